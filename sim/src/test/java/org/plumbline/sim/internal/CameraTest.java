package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.RigFile;

class CameraTest {
    private static final SimulatedCamera SMALL = SimulatedCamera.fisheye()
            .withWidth(160)
            .withExtrinsics(Scenario.extrinsics(new Vec3(-92, 1, -60), new Vec3(0.1, 0.02, 0.05), 0.3))
            .uncalibrated();

    private final Recording recording = Scenario.handheld()
            .withSeconds(0.4)
            .withCamera(SMALL)
            .withDarkness(0.3, 0.4)
            .simulate();

    private Pose cameraFromWorld(int picture) {
        Extrinsics mounting = recording.truth().camera(0).extrinsics();
        return recording
                .truth()
                .pose(recording.pictures().time(picture) + mounting.timeOffset())
                .times(mounting.bodyFromSensor())
                .inverse();
    }

    /** Null outside the picture. */
    private @Nullable Vec3 colourAt(Picture picture, Pose cameraFromWorld, Vec3 world) {
        Vec3 seen = cameraFromWorld.times(world);
        double[] pixel = new double[2];
        if (!recording.truth().camera(0).lens().project(seen.x(), seen.y(), seen.z(), pixel)
                || Math.min(pixel[0], pixel[1]) < 0
                || pixel[0] > picture.width() - 1
                || pixel[1] > picture.height() - 1) {
            return null;
        }
        int at = 3 * (int) (Math.round(pixel[1]) * picture.width() + Math.round(pixel[0]));
        return new Vec3(
                picture.samples()[at] & 0xff, picture.samples()[at + 1] & 0xff, picture.samples()[at + 2] & 0xff);
    }

    @Test
    void scannedPointsShowTheirSurfacesColourAndKeepTheirBrightnessFromPictureToPicture() {
        Truth truth = recording.truth();
        Picture first = recording.pictures().read(0);
        Picture later = recording.pictures().read(2);
        Scan scan = recording.scans().get(0);
        DoubleSummaryStatistics right = new DoubleSummaryStatistics();
        DoubleSummaryStatistics change = new DoubleSummaryStatistics();
        DoubleSummaryStatistics texture = new DoubleSummaryStatistics();
        double before = 0;
        for (int i = 0; i < scan.count(); i++) {
            Vec3 point = truth.pose(scan.time() + scan.offset()[i])
                    .times(truth.extrinsics().bodyFromSensor())
                    .times(new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2]));
            Vec3 seen = colourAt(first, cameraFromWorld(0), point);
            Vec3 again = colourAt(later, cameraFromWorld(2), point);
            if (seen != null && again != null) {
                right.accept(seen.unit().distance(truth.colour(point).unit()) < 0.03 ? 1 : 0);
                change.accept(Math.abs(seen.norm() - again.norm()));
                texture.accept(Math.abs(seen.norm() - before));
                before = seen.norm();
            }
        }
        assertTrue(right.getCount() > 300 && right.getAverage() > 0.9, right.toString());
        assertTrue(change.getAverage() < 0.5 * texture.getAverage(), change + " against " + texture);
    }

    @Test
    void theWorkspaceHoldsThePicturesAsJpegAndTheRigAsStated(@TempDir Path folder) {
        Store store = Store.open(recording.withoutScanners().ingest(folder));
        Camera stated =
                RigFile.read(store.file(Stage.INGEST, RigFile.NAME)).cameras().get(0);
        assertEquals(2, recording.truth().rayError(0, stated), 1);
        assertEquals(0, recording.truth().rayError(0, recording.truth().camera(0)));
        try (PictureTables tables = PictureTables.open(store)) {
            assertEquals(4, tables.get(0).size());
            assertEquals(recording.pictures().time(1), tables.get(0).time(1));
            byte[] cast = recording.pictures().readGrey(1).samples();
            byte[] stored = tables.get(0).readGrey(1).samples();
            assertTrue(IntStream.range(0, cast.length)
                            .map(i -> Math.abs((cast[i] & 0xff) - (stored[i] & 0xff)))
                            .average()
                            .orElseThrow()
                    < 3);
            byte[] dark = tables.get(0).readGrey(3).samples();
            assertTrue(IntStream.range(0, dark.length).allMatch(i -> (dark[i] & 0xff) < 5));
        }
    }
}
