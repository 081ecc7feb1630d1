package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.View;

class ScannerWearTest {
    private final SplittableRandom random = new SplittableRandom(5);

    @Test
    void lineErrorsHaveTheirSizesAndNoMean() {
        LineErrors errors = new LineErrors(1000, random);
        Vec3 nominal = new Vec3(0.48, 0.64, 0.6);
        Sample elevation = new Sample();
        Sample azimuth = new Sample();
        Sample range = new Sample();
        for (int line = 0; line < 1000; line++) {
            Vec3 actual = errors.trueDirection(line, nominal);
            elevation.add(Math.toDegrees(Math.asin(actual.z()) - Math.asin(0.6)));
            azimuth.add(Math.toDegrees(Math.atan2(actual.y(), actual.x()) - Math.atan2(4, 3)));
            range.add(errors.range(line));
        }
        assertEquals(0.06, elevation.rms(), 0.004);
        assertEquals(0.07, azimuth.rms(), 0.005);
        assertEquals(0.009, range.rms(), 0.0006);
        assertEquals(0, elevation.mean(), 1e-4);
        assertEquals(0, azimuth.mean(), 1e-4);
        assertEquals(0, range.mean(), 1e-12);
    }

    private double groundError(SurfaceErrors surfaces, Vec3 point, double incidenceDegrees) {
        double angle = Math.toRadians(incidenceDegrees);
        Vec3 along = new Vec3(Math.sin(angle), 0, -Math.cos(angle));
        return surfaces.rangeError(new Hit(point.plus(along, -5), along, 5, null), random);
    }

    private Vec3 somewhere() {
        return new Vec3(random.nextDouble(-500, 500), random.nextDouble(-500, 500), 0);
    }

    @Test
    void reliefIsFineAndStaysInPlace() {
        SurfaceErrors floor = new SurfaceErrors(Scene.BUILDING, random);
        Sample height = new Sample();
        Sample near = new Sample();
        Sample far = new Sample();
        for (int i = 0; i < 5000; i++) {
            Vec3 point = somewhere();
            double here = groundError(floor, point, 0);
            assertEquals(here, groundError(floor, point, 0));
            height.add(here);
            near.add(groundError(floor, point.plus(new Vec3(0.02, 0, 0)), 0) - here);
            far.add(groundError(floor, point.plus(new Vec3(0, 1, 0)), 0) - here);
        }
        assertEquals(0, height.mean(), 2e-4);
        assertEquals(0.003, height.rms(), 2e-4);
        assertTrue(near.rms() < 5e-4);
        assertEquals(0.003 * Math.sqrt(2), far.rms(), 3e-4);
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "60, -0.004", "80, -0.017"})
    void rangesReadShortAtGrazingIncidence(double degrees, double bias) {
        SurfaceErrors floor = new SurfaceErrors(Scene.BUILDING, random);
        Sample error = new Sample();
        for (int i = 0; i < 20_000; i++) {
            error.add(groundError(floor, somewhere(), degrees));
        }
        assertEquals(bias, error.mean(), 5e-4);
    }

    @Test
    void grassCoversPartOfTheGround() {
        SurfaceErrors field = new SurfaceErrors(Scene.FIELD, random);
        Sample grass = new Sample();
        for (int i = 0; i < 10_000; i++) {
            Vec3 point = somewhere();
            double height = -groundError(field, point, 0);
            if (height != -groundError(field, point, 0)) {
                grass.add(height);
            }
        }
        assertEquals(0.4, grass.count() / 1e4, 0.03);
        assertEquals(0.025, grass.mean(), 0.001);
        assertEquals(Math.hypot(0.05 / Math.sqrt(12), 0.003), grass.sigma(), 0.001);
    }

    /** The hall's pillar has a face at y = -3.8 and x from -2.6 to -1.4. Rays pass its west edge and end on the floor. */
    @ParameterizedTest
    @CsvSource({"0.5, 0, 0.5", "0.5, 0.003, 0.16", "0.5, 0.05, 0", "1.6, 0, 0"})
    void aBeamOnAnEdgeMixesSurfacesThatAreClose(double height, double radiansInside, double share) {
        Vec3 from = new Vec3(-2.6, -4.8, height + 0.5);
        World.View view = new World(Scenario.handheld().withScene(Scene.BUILDING)).new View(from, 60);
        Vec3 along = new Vec3(1e-7 + radiansInside * Math.hypot(1, 0.5), 1, -0.5).unit();
        Hit front = view.cast(from, along, 0, random);
        assertNotNull(front);
        assertEquals(Math.hypot(1, 0.5), front.range(), 0.01);
        double gap = 2 * height * Math.hypot(1, 0.5);
        int mixed = 0;
        double sum = 0;
        for (int i = 0; i < 4000; i++) {
            double error = MixedReturns.rangeError(view, from, front, 0, random);
            assertTrue(error >= 0 && error < 1.1 * gap);
            mixed += error > 0 ? 1 : 0;
            sum += error;
        }
        assertEquals(share, mixed / 4000.0, 0.025);
        assertEquals(share * gap / 2, sum / 4000, 0.02);
    }

    @ParameterizedTest
    @CsvSource({"HANDHELD_LOOP, 0.04, 0.12", "LEVEL_LINE, 0.01, 0.03", "CAR, 0.04, 0.25", "DRONE_STRIPS, 0.002, 0.05"})
    void theCarrierHidesTheSameShareOfEveryScan(Motion motion, double least, double most) {
        Scenario ideal = (motion == Motion.DRONE_STRIPS ? Scenario.drone() : Scenario.car())
                .withMotion(motion)
                .withScene(Scene.FIELD)
                .withSeconds(3);
        List<Scan> scans = ideal.worn().simulate().scans();
        double share = nearShare(scans.get(0));
        assertTrue(least < share && share < most, "share " + share);
        assertEquals(share, nearShare(scans.get(29)), 0.01);
        assertEquals(0, nearShare(ideal.simulate().scans().get(0)));
    }

    private static double nearShare(Scan scan) {
        return IntStream.range(0, scan.count())
                        .filter(i -> scan.rangeSquared(i) < 4)
                        .count()
                / 4000.0;
    }

    @Test
    void theClockDriftsAboutTheMiddleOfTheLog() {
        List<Scan> scans = Scenario.handheld()
                .worn()
                .withScene(Scene.BUILDING)
                .withSeconds(400)
                .withImu(null)
                .withExtrinsics(Scenario.extrinsics(Vec3.ZERO, Vec3.ZERO, 0.02))
                .simulate()
                .scans();
        assertEquals(0.025, Truth.START - scans.get(0).time(), 1e-6);
        assertEquals(0.02, Truth.START + 200 - scans.get(2000).time(), 1e-6);
        assertEquals(0.016, Truth.START + 360 - scans.get(3600).time(), 1e-6);
    }

    @Test
    void wornPointsLieACentimetreOrSoFromTheSurfacesAndAFewFarOff() {
        Recording recording = Scenario.handheld()
                .worn()
                .withSeconds(8)
                .withLidar(Lidar.spinning(16).withRangeNoise(0))
                .simulate();
        Truth truth = recording.truth();
        Trajectory poses = truth.trajectory();
        Sample close = new Sample();
        int mixed = 0;
        for (Scan scan : recording.scans()) {
            double[] placed = Deskew.of(scan, poses, truth.extrinsics()).place(scan);
            for (int i = 0; i < scan.count(); i++) {
                double distance = truth.surfaceDistance(Vec3.at(placed, 3 * i));
                if (scan.rangeSquared(i) > 1 && distance < 0.15) {
                    close.add(distance);
                } else if (scan.rangeSquared(i) > 1) {
                    mixed++;
                }
            }
        }
        assertEquals(0.018, close.rms(), 0.008);
        assertTrue(mixed > 0 && mixed < close.count() / 200, mixed + " of " + close.count());
    }

    @Test
    void scansDependOnTheSeedAndNotOnOrderOrThreads() {
        Scenario scenario = Scenario.car().worn().withVegetation().withTraffic().withSeconds(1);
        List<Scan> inOrder = List.copyOf(scenario.simulate().scans());
        List<Scan> afresh = scenario.simulate().scans();
        List<Scan> backwards = IntStream.range(0, 10)
                .parallel()
                .mapToObj(i -> afresh.get(9 - i))
                .toList();
        for (int i = 0; i < 10; i++) {
            assertArrayEquals(inOrder.get(i).xyz(), backwards.get(9 - i).xyz());
        }
        assertFalse(Arrays.equals(
                inOrder.get(0).xyz(),
                scenario.withSeed(2).simulate().scans().get(0).xyz()));
    }
}
