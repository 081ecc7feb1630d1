package org.plumbline.ingest.internal.kitti;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.ingest.internal.pictures.PictureFiles;
import org.plumbline.ingest.internal.read.CameraSink;
import org.plumbline.ingest.internal.read.Sink;

/** A drive's {@code image_00} to {@code image_03}, with the calibration one folder up. */
final class KittiCameras {
    private static final String CAMERAS = "calib_cam_to_cam.txt";
    private static final String SCANNER = "calib_velo_to_cam.txt";

    private KittiCameras() {}

    private static List<Path> folders(Path drive) {
        return IntStream.range(0, 4)
                .mapToObj(i -> drive.resolve("image_0" + i))
                .filter(folder -> Files.isDirectory(folder.resolve("data")))
                .toList();
    }

    private static List<Path> pictures(Path folder) throws IOException {
        return KittiDriveFormat.numbered(folder, ".(" + PictureFiles.EXTENSIONS + ")");
    }

    private static Path above(Path drive, String name) {
        return drive.toAbsolutePath().normalize().resolveSibling(name);
    }

    static List<Path> files(Path drive) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path folder : folders(drive)) {
            files.addAll(pictures(folder));
            files.addAll(List.of(folder.resolve("timestamps.txt"), above(drive, CAMERAS), above(drive, SCANNER)));
        }
        return files.stream().distinct().filter(Files::exists).toList();
    }

    static void read(Path drive, String scans, Sink sink) throws IOException {
        boolean calibrated = Files.exists(above(drive, CAMERAS)) && Files.exists(above(drive, SCANNER));
        for (Path folder : folders(drive)) {
            String name = String.valueOf(folder.getFileName());
            if (!sink.cameras().wants(name, calibrated)) {
                sink.cameras().skipped(name);
            } else if (!Files.exists(folder.resolve("timestamps.txt"))) {
                sink.warn(name + " has no timestamps.txt, so its pictures are left out");
            } else {
                double[] times = KittiDriveFormat.times(folder.resolve("timestamps.txt"));
                List<Path> files = pictures(folder);
                PictureFiles.read(
                        name,
                        files.stream()
                                .map(file -> new PictureFiles.Timed(file, KittiDriveFormat.timeOf(file, times)))
                                .toList(),
                        sink);
                try {
                    if (calibrated) {
                        calibrate(drive, name, firstSize(files), scans, sink.cameras());
                    }
                } catch (InputException e) {
                    // The scans do not need these files, nor does a camera that the rig names.
                    sink.cameras().unusableLens(name, String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private static @Nullable PictureSize firstSize(List<Path> files) throws IOException {
        for (Path file : files) {
            try {
                return PictureFiles.picture(file).size();
            } catch (DamagedPicture counted) {
                // It was warned of when the pictures were read.
            }
        }
        return null;
    }

    /** Pictures of the sensor's own size are raw, and the others rectified. All is stated from camera 00. */
    private static void calibrate(Path drive, String name, @Nullable PictureSize size, String scans, CameraSink sink) {
        CalibrationText text = new CalibrationText(above(drive, CAMERAS));
        String id = name.substring("image".length());
        boolean raw = size(text, "S" + id).equals(size);
        Lens lens;
        Pose cameraFromFirst;
        if (raw) {
            double[] k = text.numbers("K" + id, 9);
            double[] d = text.numbers("D" + id, 5);
            lens = Lens.of(Lens.Model.PINHOLE, k[0], k[4], k[2], k[5], d[0], d[1], d[2], d[3], d[4]);
            cameraFromFirst = text.pose("R" + id, "T" + id);
        } else {
            double[] p = text.numbers("P_rect" + id, 12);
            lens = Lens.of(Lens.Model.PINHOLE, p[0], p[5], p[2], p[6]);
            cameraFromFirst =
                    text.pose("R_rect_00", new Vec3((p[3] - p[2] * p[11]) / p[0], (p[7] - p[6] * p[11]) / p[5], p[11]));
        }
        if (!Camera.isFocalLength(lens.fx()) || !Camera.isFocalLength(lens.fy())) {
            throw text.refusal("focal lengths in pixels for " + name);
        }
        Pose firstFromLidar = new CalibrationText(above(drive, SCANNER)).pose("R", "T");
        sink.lens(name, CAMERAS + " for " + name, lens, raw ? size : size(text, "S_rect" + id));
        sink.mountingOnScanner(
                name, scans, cameraFromFirst.times(firstFromLidar).inverse());
    }

    private static PictureSize size(CalibrationText text, String key) {
        double[] size = text.numbers(key, 2);
        return new PictureSize((int) size[0], (int) size[1]);
    }
}
