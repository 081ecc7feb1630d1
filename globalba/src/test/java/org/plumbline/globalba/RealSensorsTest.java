package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Imu;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Sensors that err as real ones do leave the result level, and within its sigmas. */
class RealSensorsTest {
    private static final int SURVEYS = 10;
    private static final Scenario WALK = Scenario.handheld().withSeconds(16).withPoints(2000);

    @TempDir
    Path folder;

    @Test
    void errorsAgreeWithTheSigmas() {
        double positions = 0;
        double mountings = 0;
        int determined = 0;
        for (int seed = 1; seed <= SURVEYS; seed++) {
            Random random = new Random(seed);
            Supplier<Vec3> any = () -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Adjusted result = Adjusted.afterOdometry(
                    WALK.withSeed(seed)
                            .withGnss(Gnss.RTK)
                            .withExtrinsicsError(any.get().times(0.4), any.get().times(0.02), 0.004)
                            .worn()
                            .simulate(),
                    folder.resolve("survey" + seed));
            assertTrue(result.summary().trusted(), result.summary()::toString);
            positions += Math.pow(result.errorInSigmas(0, 16), 2) / SURVEYS;
            double[] error = result.rig().extrinsics().minus(result.truth().extrinsics());
            List<Double> sigmas = Objects.requireNonNull(result.rig().scanner(0).sigmas());
            List<Double> held = Json.numbers(result.summary().figures().get("mounting_undetermined"));
            for (int i = 0; i < Extrinsics.SIZE; i++) {
                result.assertWithin(-4, 4, error[i] / sigmas.get(i), "error in sigmas of unknown " + i);
                if (!held.contains((double) i)) {
                    mountings += Math.pow(error[i] / sigmas.get(i), 2);
                    determined++;
                }
            }
        }
        String ratios = "positions " + Math.sqrt(positions) + ", mounting " + Math.sqrt(mountings / determined);
        System.out.println("RMS of error over sigma: " + ratios);
        assertTrue(determined > 6 * SURVEYS, determined + " determined");
        assertEquals(1, Math.sqrt(positions), 0.5, ratios);
        assertEquals(0.9, Math.sqrt(mountings / determined), 0.45, ratios);
    }

    @Test
    void findsTheElevationOffsetOfTheBeams() {
        Recording drive = Scenario.car().withSeconds(6).simulate();
        Adjusted result = Adjusted.afterOdometry(drive.withBeamsRaised(0.25), folder.resolve("off"));
        assertEquals(
                0.25,
                Math.toDegrees(
                        result.rig().scanner(0).intrinsics().elevationOffset().value()),
                0.01);
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        assertEquals(
                0,
                Adjusted.afterOdometry(drive, folder.resolve("true"))
                        .rig()
                        .scanner(0)
                        .intrinsics()
                        .elevationOffset()
                        .value());
    }

    /** Nothing but the accelerometers shows the roll, so fixes that sag by a few centimetres must not be met by rolling. */
    @Test
    void aNearlyStraightRunStaysLevel() {
        Recording run = WALK.withMotion(Motion.LEVEL_LINE)
                .withImu(Imu.MEMS.withBiases(Vec3.ZERO, Vec3.ZERO).withLowPass(15))
                .withGnss(Gnss.RTK)
                .withHalt(7, 8)
                .worn()
                .simulate();
        Adjusted result = Adjusted.afterOdometry(run, folder);
        assertTrue(result.summary().trusted(), result.summary()::toString);
        Trajectory path = result.path();
        int middle = path.size() / 2;
        Vec3 up = run.truth().pose(path.time(middle)).rotation().row(2);
        result.assertWithin(
                0, 0.2, Math.toDegrees(up.distance(path.pose(middle).rotation().row(2))), "tilt");
    }

    @Test
    void aStatedNoiseThatIsFarTooLowIsRaised() {
        Recording recording = WALK.withSeconds(8).simulate();
        Rig rig = recording.rig();
        ImuNoise tiny = new ImuNoise(1e-6, 1e-5, 1e-7, 1e-6);
        Adjusted result =
                Adjusted.afterOdometry(recording.withRig(rig.withImu(tiny).withAntenna(null)), folder);
        List<Double> noise = Json.numbers(result.summary().figures().get("imu_noise"));
        assertEquals(1.2, noise.get(0) / Imu.MEMS.noise().gyro(), 0.4);
        result.assertWithin(0, 0.003, result.shapeError(), "shape error");
    }

    /** Code fixes err alike for a minute, so one every five seconds says about as much as all of them. */
    @Test
    void sparseCodeFixesShareTheirWeight() {
        Recording all = WALK.withMotion(Motion.HANDHELD_LINE)
                .withSeconds(46)
                .withPoints(400)
                .withGnss(Gnss.CODE)
                .simulate();
        List<Fix> sparse = IntStream.range(0, all.fixes().size())
                .filter(i -> i % 25 == 1)
                .mapToObj(all.fixes()::get)
                .toList();
        double sigma = Adjusted.afterOdometry(all.withFixes(sparse), folder).sigmaAt(23);
        assertEquals(1, sigma / sparse.get(0).sigma().norm(), 0.25);
    }

    @Test
    void floatsAloneAreNotBelievedAsFixes() {
        Recording recording =
                WALK.withSeconds(10).withPoints(800).withGnss(Gnss.RTK).simulate();
        List<Fix> floats = recording.fixes().stream()
                .map(fix -> new Fix(fix.time(), fix.place(), fix.sigma(), Fix.Quality.FLOAT))
                .toList();
        double fixed =
                Adjusted.afterOdometry(recording, folder.resolve("fixed")).sigmaAt(5);
        double floating = Adjusted.afterOdometry(recording.withFixes(floats), folder.resolve("float"))
                .sigmaAt(5);
        assertTrue(floating > 2 * fixed, floating + " against " + fixed);
    }

    @Test
    void manyRejectedFixesMakeTheResultUntrustedAndItStatesNoAccuracy() {
        Gnss halfFalse = Gnss.RTK.withFalseFix(2, 6, new Vec3(0, 0, 0.4)).withFalseFix(17, 23, new Vec3(0.2, 0, -0.3));
        Adjusted result = Adjusted.afterOdometry(
                WALK.withSeconds(24).withPoints(800).withGnss(halfFalse).simulate(), folder);
        assertFalse(result.summary().trusted(), result.summary()::toString);
        assertTrue(result.warning("GNSS fixes were rejected.").contains("Check"));
        assertTrue(result.summary().lines().stream().noneMatch(line -> line.contains("good to")));
    }
}
