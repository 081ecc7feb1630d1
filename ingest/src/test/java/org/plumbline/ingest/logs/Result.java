package org.plumbline.ingest.logs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.Ingest;
import org.plumbline.ingest.IngestOptions;

/** An ingest, and its tables read back. */
public record Result(Summary summary, Store store) {
    public static Result of(Path folder, IngestOptions options) {
        Workspace workspace = Workspace.at(folder.resolve("result"));
        return new Result(Ingest.run(workspace, options, Execution.defaults().withThreads(2)), Store.open(workspace));
    }

    public static Result of(Path folder, List<Message> log) throws IOException {
        return of(folder, bag(folder, log));
    }

    public static IngestOptions bag(Path folder, List<Message> log) throws IOException {
        return IngestOptions.of(List.of(Container.BAG.write(folder.resolve("log.bag"), log)));
    }

    public Path file(String name) {
        return store.file(Stage.INGEST, name);
    }

    public List<Scan> scans() {
        return scans(0);
    }

    public List<Scan> scans(int scanner) {
        try (ScanTable scans = new ScanTable(file(ScanTable.fileOf(scanner)))) {
            return IntStream.range(0, scans.size()).mapToObj(scans::read).toList();
        }
    }

    public ImuLog imu() {
        return ImuLog.read(file(ImuLog.FILE));
    }

    public List<Fix> fixes() {
        return Fix.read(file(Fix.FILE));
    }

    public Trajectory trajectory() {
        return Trajectory.read(file(Trajectory.FILE));
    }

    public Rig rig() {
        return RigFile.read(file(RigFile.NAME));
    }

    /** Holds the warnings, but for the one that there is no rig, to one phrase each. */
    public void assertWarns(String... phrases) {
        List<String> warnings = summary.warnings().stream()
                .filter(warning -> !warning.contains("no --rig"))
                .toList();
        assertEquals(phrases.length, warnings.size(), warnings::toString);
        for (String phrase : phrases) {
            assertTrue(
                    warnings.stream().anyMatch(warning -> warning.contains(phrase)), phrase + " is not in " + warnings);
        }
    }

    public void assertSays(String... phrases) {
        for (String phrase : phrases) {
            assertTrue(summary.lines().toString().contains(phrase), phrase + " is not in " + summary.lines());
        }
    }

    /** Holds the scans to the walk's, on the IMU's clock. */
    public void assertScansOfWalk(int count, double tolerance) {
        assertScansOfWalk(0, count, tolerance);
    }

    public void assertScansOfWalk(int scanner, int count, double tolerance) {
        List<Scan> scans = scans(scanner);
        double[][] points = Walk.points();
        double offset = rig().scanner(scanner).extrinsics().timeOffset();
        assertEquals(count, scans.size());
        for (int k = 0; k < count; k++) {
            Scan scan = scans.get(k);
            assertEquals(points.length, scan.count());
            for (int i = 0; i < points.length; i++) {
                assertEquals(Walk.scanTime(k) + points[i][4], scan.time() + offset + scan.offset()[i], tolerance);
                assertArrayEquals(
                        Arrays.copyOf(points[i], 3),
                        new double[] {scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2]},
                        1e-6);
                assertEquals(257 * (int) points[i][3], Short.toUnsignedInt(scan.intensity()[i]));
            }
        }
    }

    public void assertImuOfWalk(int count, double tolerance) {
        ImuLog imu = imu();
        assertEquals(count, imu.size());
        for (int i = 0; i < count; i++) {
            assertEquals(Walk.START + 0.01 * i, imu.time()[i], tolerance);
            assertEquals(0, Vec3.at(imu.gyro(), 3 * i).distance(Walk.gyro(0.01 * i)), 1e-9);
            assertEquals(0, Vec3.at(imu.accel(), 3 * i).distance(Walk.accel(0.01 * i)), 1e-9);
        }
    }

    public static void assertRefused(
            Class<? extends RuntimeException> kind, Path folder, IngestOptions options, String... phrases) {
        String message = assertThrows(kind, () -> of(folder, options)).getMessage();
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
    }
}
