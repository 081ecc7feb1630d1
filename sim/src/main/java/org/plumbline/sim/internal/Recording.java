package org.plumbline.sim.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.PictureTable;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanWriter;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.geodesy.internal.points.GroundPoint;

/**
 * What the sensors recorded. A test edits it through the copies, then writes it as a workspace or as files.
 *
 * @param rig as the user believes it to be
 * @param scansByScanner in the rig's order, each on its own clock
 * @param trajectory the poses that come with the inputs, if any
 * @param poses what kind they are
 * @param picturesByCamera in the rig's order, each on its own clock
 */
public record Recording(
        Truth truth,
        Rig rig,
        List<List<Scan>> scansByScanner,
        @Nullable ImuLog imu,
        List<Fix> fixes,
        @Nullable Trajectory trajectory,
        Survey.Poses poses,
        List<GroundPoint> control,
        List<Pictures> picturesByCamera) {
    public static final String BAG = "survey.bag";
    public static final String SBET = "sbet_survey.out";

    /** Of the first scanner. */
    public List<Scan> scans() {
        return scans(0);
    }

    public List<Scan> scans(int scanner) {
        return scansByScanner.get(scanner);
    }

    /** Of the first camera, before they are compressed. */
    public Pictures pictures() {
        return picturesByCamera.get(0);
    }

    public Recording withPictures(int camera, Pictures other) {
        List<Pictures> all = new ArrayList<>(picturesByCamera);
        all.set(camera, other);
        return new Recording(truth, rig, scansByScanner, imu, fixes, trajectory, poses, control, List.copyOf(all));
    }

    /** As from a rig that has no scanner. */
    public Recording withoutScanners() {
        return new Recording(
                truth,
                rig.withScanners(Rig.IDENTITY.scanners()),
                List.of(List.of()),
                imu,
                fixes,
                trajectory,
                poses,
                control,
                picturesByCamera);
    }

    public Recording withRig(Rig other) {
        return new Recording(truth, other, scansByScanner, imu, fixes, trajectory, poses, control, picturesByCamera);
    }

    /** For the first scanner. */
    public Recording withScans(List<Scan> other) {
        return withScans(0, other);
    }

    public Recording withScans(int scanner, List<Scan> other) {
        List<List<Scan>> all = new ArrayList<>(scansByScanner);
        all.set(scanner, other);
        return new Recording(truth, rig, List.copyOf(all), imu, fixes, trajectory, poses, control, picturesByCamera);
    }

    /** Without the scans that one scanner began between two times, in seconds from {@link Truth#START}. */
    public Recording withDropout(int scanner, double from, double to) {
        double zero = Truth.START - truth.extrinsics(scanner).timeOffset();
        return withScans(
                scanner,
                scans(scanner).stream()
                        .filter(scan -> scan.time() < zero + from || scan.time() >= zero + to)
                        .toList());
    }

    /** As from a first scanner whose beams all point so many degrees higher than it states. */
    public Recording withBeamsRaised(double degrees) {
        return withScans(scans().stream()
                .map(scan -> lowered(scan, Math.toRadians(degrees)))
                .toList());
    }

    private static Scan lowered(Scan scan, double radians) {
        float[] xyz = scan.xyz().clone();
        for (int i = 0; i < xyz.length; i += 3) {
            double range = Math.sqrt(scan.rangeSquared(i / 3));
            double azimuth = Math.atan2(xyz[i + 1], xyz[i]);
            double elevation = Math.asin(xyz[i + 2] / range) - radians;
            xyz[i] = (float) (range * Math.cos(elevation) * Math.cos(azimuth));
            xyz[i + 1] = (float) (range * Math.cos(elevation) * Math.sin(azimuth));
            xyz[i + 2] = (float) (range * Math.sin(elevation));
        }
        return Scan.of(scan.time(), xyz, scan.offset(), scan.intensity()).withLines(scan.line());
    }

    public Recording withImu(@Nullable ImuLog other) {
        return new Recording(truth, rig, scansByScanner, other, fixes, trajectory, poses, control, picturesByCamera);
    }

    public Recording withFixes(List<Fix> other) {
        return new Recording(truth, rig, scansByScanner, imu, other, trajectory, poses, control, picturesByCamera);
    }

    public Recording withTrajectory(@Nullable Trajectory other, Survey.Poses kind) {
        return new Recording(truth, rig, scansByScanner, imu, fixes, other, kind, control, picturesByCamera);
    }

    public Recording withControl(List<GroundPoint> points) {
        return new Recording(truth, rig, scansByScanner, imu, fixes, trajectory, poses, points, picturesByCamera);
    }

    /** Makes a workspace in a new or empty folder, as if ingest had read this recording. */
    public Workspace ingest(Path folder) {
        Workspace workspace = Workspace.at(folder);
        Store store = Store.create(workspace);
        store.discard(Stage.INGEST);
        store.run(Stage.INGEST, Map.of("source", "simulation"), output -> {
            Map<String, String> facts = new TreeMap<>(Map.of("rig_source", "file"));
            for (int camera = 0; camera < picturesByCamera.size(); camera++) {
                new JpegFiles(picturesByCamera.get(camera)).writeTable(output.file(PictureTable.fileOf(camera)));
                facts.put("cameras", Integer.toString(camera + 1));
            }
            new Survey(poses, facts).write(output.file(Survey.FILE));
            RigFile.write(output.file(RigFile.NAME), rig);
            for (int scanner = 0;
                    scanner < scansByScanner.size() && !scans(scanner).isEmpty();
                    scanner++) {
                try (ScanWriter out = new ScanWriter(output.file(ScanTable.fileOf(scanner)))) {
                    scans(scanner).forEach(out::write);
                }
            }
            if (imu != null) {
                imu.write(output.file(ImuLog.FILE));
            }
            if (!fixes.isEmpty()) {
                Fix.write(output.file(Fix.FILE), fixes);
            }
            if (trajectory != null) {
                trajectory.write(output.file(Trajectory.FILE));
            }
            if (!control.isEmpty()) {
                GroundPoint.write(output.file(GroundPoint.CONTROL_FILE), control);
            }
        });
        return workspace;
    }

    /** Writes {@link #BAG}, {@code rig.yaml} and, with an INS, {@link #SBET} and its smrmsg. Returns the bag. */
    public Path writeFiles(Path folder) {
        try {
            Files.createDirectories(folder);
            RigFile.write(folder.resolve(RigFile.NAME), rig);
            RosMessages.writeBag(folder.resolve(BAG), this);
            if (trajectory != null && poses == Survey.Poses.INS) {
                SbetWriter.write(folder.resolve(SBET), folder.resolve("smrmsg_survey.out"), trajectory);
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(folder, e);
        }
        return folder.resolve(BAG);
    }
}
