package org.plumbline.ingest.internal.euroc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.estimation.internal.rig.CalibrationFiles;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.imutext.ImuTextFormat;
import org.plumbline.ingest.internal.pictures.PictureFiles;
import org.plumbline.ingest.internal.read.CameraSink;
import org.plumbline.ingest.internal.read.Folders;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.LogRows;

/** A {@code mav0} folder, or the one that holds it: {@code imu0} and {@code cam0}, {@code cam1} and so on, each with a {@code data.csv} and a {@code sensor.yaml}. */
public final class EurocFolderFormat implements Format {
    private static final String IMU = "imu0";
    private static final String LIST = "data.csv";
    private static final Pattern NAME = Pattern.compile("(?i)[\\w.+-]+\\.(" + PictureFiles.EXTENSIONS + ")");
    private static final String SENSOR = "sensor.yaml";

    @Override
    public String name() {
        return "euroc-folder";
    }

    private static Path root(Path input) {
        return Files.isDirectory(input.resolve("mav0")) ? input.resolve("mav0") : input;
    }

    /** Those of the sensors' folders that have their list. */
    private static List<Path> sensors(Path input) {
        return Stream.concat(
                        Stream.of(IMU), IntStream.range(0, Rig.MOST_CAMERAS).mapToObj(i -> "cam" + i))
                .map(root(input)::resolve)
                .filter(folder -> Files.isRegularFile(folder.resolve(LIST)))
                .toList();
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.folder() && !sensors(probe.path()).isEmpty();
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path sensor : sensors(input)) {
            Stream.of(LIST, SENSOR)
                    .map(sensor::resolve)
                    .filter(Files::isRegularFile)
                    .forEach(files::add);
            if (Files.isDirectory(sensor.resolve("data"))) {
                files.addAll(Folders.files(sensor.resolve("data")));
            }
        }
        return files;
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        Pose imuFromBody = Pose.IDENTITY;
        for (Path sensor : sensors(input)) {
            Path calibration = sensor.resolve(SENSOR);
            if (!sensor.endsWith(IMU)) {
                readCamera(sensor, imuFromBody, sink);
                continue;
            }
            sink.part(sensor.resolve(LIST));
            new ImuTextFormat().read(sensor.resolve(LIST), sink);
            sink.part(input);
            if (Files.isRegularFile(calibration)) {
                imuFromBody = CalibrationFiles.eurocMounting(calibration).inverse();
                sink.imuNoise("", CalibrationFiles.eurocNoise(calibration));
            }
        }
    }

    private static void readCamera(Path folder, Pose imuFromBody, Sink sink) throws IOException {
        String name = String.valueOf(folder.getFileName());
        Path calibration = folder.resolve(SENSOR);
        CameraSink cameras = sink.cameras();
        if (!cameras.wants(name, Files.isRegularFile(calibration))) {
            cameras.skipped(name);
            return;
        }
        if (Files.isRegularFile(calibration)) {
            try {
                Camera camera = CalibrationFiles.eurocCamera(name, calibration);
                cameras.lens(name, name + "/" + SENSOR, camera.lens(), camera.size());
                cameras.mountingOnImu(
                        name, "", imuFromBody.times(camera.extrinsics().bodyFromSensor()));
            } catch (InputException e) {
                // The rig may name this camera, and then the file is not needed.
                cameras.unusableLens(name, String.valueOf(e.getMessage()));
            }
        }
        sink.part(folder.resolve(LIST));
        PictureFiles.read(name, pictures(folder, sink), sink);
    }

    /** A row has a time in nanoseconds, and a file's name in {@code data}. */
    private static List<PictureFiles.Timed> pictures(Path folder, Sink sink) {
        List<PictureFiles.Timed> pictures = new ArrayList<>();
        try (TextFile text = TextFile.open(folder.resolve(LIST))) {
            TextTable table = TextTable.fromRow(
                            text,
                            row -> row.peek(0) >= 0 && NAME.matcher(row.text(1)).matches())
                    .orElseThrow(
                            () -> new InputException(
                                    text.file(),
                                    "lists no pictures. Each row needs a time in nanoseconds, and then the name of a JPEG or PNG file"));
            table.preamble().stream()
                    .filter(line -> NAME.matcher(line).find())
                    .forEach(line -> sink.warn("the row " + Words.quoted(line) + " has no time, and is left out"));
            LogRows.read(
                    table,
                    sink,
                    row -> {
                        if (!NAME.matcher(row.text(1)).matches()) {
                            throw row.refusal(1, "is not the name of a JPEG or PNG file");
                        }
                        return new PictureFiles.Timed(folder.resolve("data").resolve(row.text(1)), row.number(0) / 1e9);
                    },
                    pictures::add);
        }
        return pictures;
    }
}
