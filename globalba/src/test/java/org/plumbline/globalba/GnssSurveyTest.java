package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;
import org.plumbline.sim.internal.Truth;

/** Scans, an IMU and fixes that fail in the ways that real ones do. */
class GnssSurveyTest {
    /** Over new ground all the way, so that no loop helps. */
    private static final Scenario WALK = Scenario.handheld()
            .withMotion(Motion.HANDHELD_LINE)
            .withSeconds(24)
            .withLidar(Lidar.spinning(16).withReach(20).withPoints(800));

    private static final Vec3 WRONG_AMBIGUITY = new Vec3(0.25, -0.15, 0.3);

    @TempDir
    Path folder;

    private Adjusted adjust(Gnss gnss) {
        return adjust(gnss, 24);
    }

    private Adjusted adjust(Gnss gnss, double seconds) {
        return Adjusted.afterOdometry(WALK.withSeconds(seconds).withGnss(gnss).simulate(), folder);
    }

    @Test
    void placesTheBodyOnTheEarthThroughTheAntennasLeverArm() {
        Adjusted result = adjust(Gnss.RTK.withAntenna(new Vec3(-0.5, 0.3, 1.2)));
        result.assertClean();
        assertEquals(0, result.rejected().length);
        result.assertWithin(0, 0.04, result.worstError(), "worst error");
        result.assertWithin(0.3, 2, result.errorInSigmas(0, 24), "error in sigmas");
    }

    @Test
    void holdsCentimetresThroughAnOutageWithSigmasNoSmallerInsideIt() {
        Scenario sparse =
                WALK.withSeconds(100).withLidar(Lidar.spinning(16).withReach(12).withPoints(400));
        Adjusted result = Adjusted.afterOdometry(
                sparse.withGnss(Gnss.RTK.withOutage(16, 84)).simulate(), folder);
        result.assertClean();
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
        result.assertWithin(
                0.9 * Math.max(result.sigmaAt(12), result.sigmaAt(88)),
                0.05,
                result.sigmaAt(50),
                "sigma in mid-outage");
        result.assertWithin(0.3, 2, result.errorInSigmas(16, 84), "error in sigmas");
    }

    @Test
    void floatsDoNotBendThePath() {
        Adjusted result = adjust(Gnss.RTK.withFloats(7, 17));
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
        result.assertWithin(0, 0.04, result.worstError(), "worst error");
        assertTrue(Arrays.stream(result.rejected()).allMatch(time -> time > 6.9 && time < 17.1));
    }

    @Test
    void rejectsAFalseFixInAnOutage() {
        assertRejects(
                adjust(Gnss.RTK
                        .withOutage(7, 10)
                        .withFalseFix(10, 14, WRONG_AMBIGUITY)
                        .withOutage(14, 17)),
                10,
                14);
    }

    @Test
    void rejectsAFalseFixAmidGoodOnes() {
        assertRejects(adjust(Gnss.RTK.withFalseFix(10, 14, WRONG_AMBIGUITY)), 10, 14);
    }

    @Test
    void rejectsAFalseFixOfOneWavelength() {
        assertRejects(adjust(Gnss.RTK.withFalseFix(10, 14, new Vec3(0.08, 0.05, 0.16))), 10, 14);
    }

    @Test
    void rejectsAFalseFirstFix() {
        assertRejects(adjust(Gnss.RTK.withOutage(-1, 1).withFalseFix(1, 5, WRONG_AMBIGUITY)), 1, 5);
    }

    private static void assertRejects(Adjusted result, double from, double to) {
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
        double[] rejected = result.rejected();
        result.assertWithin(19, 21, rejected.length, "rejected fixes");
        assertEquals(from, rejected[0], 0.21);
        assertEquals(to, rejected[rejected.length - 1], 0.41);
        assertTrue(result.warning("rejected as false").contains("m off"));
    }

    @Test
    void carriesThePositionBackToAStartWithNoFix() {
        Adjusted result = adjust(Gnss.RTK.withOutage(-1, 10), 30);
        result.assertClean();
        assertEquals(Truth.START, result.path().start(), 0.2);
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
        result.assertWithin(result.sigmaAt(20), 0.05, result.sigmaAt(0), "sigma at the start");
        result.assertWithin(0.2, 2, result.errorInSigmas(0, 10), "error in sigmas");
    }

    @Test
    void keepsItsShapeOnMetreLevelFixesAndSaysMetres() {
        Adjusted result = adjust(Gnss.CODE, 36);
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
        result.assertWithin(1, 5, result.sigmaAt(18), "sigma");
        result.assertWithin(0.2, 2, result.errorInSigmas(0, 36), "error in sigmas");
    }

    /** Bare walls say nothing of the way along them, so there the IMU alone bridges the outage. */
    @Test
    void ownsUpToTheErrorAlongABareCorridor() {
        Adjusted result = Adjusted.afterOdometry(
                WALK.withScene(Scene.CORRIDOR)
                        .withSeconds(90)
                        .withPoints(400)
                        .withGnss(Gnss.RTK.withOutage(16, 74))
                        .simulate(),
                folder);
        result.assertWithin(0, 0.15, result.worstError(), "worst error");
        result.assertWithin(
                1.5 * Math.max(result.sigmaAt(8), result.sigmaAt(82)), 0.15, result.sigmaAt(45), "sigma in mid-outage");
        result.assertWithin(0.3, 2, result.errorInSigmas(16, 74), "error in sigmas");
        assertEquals(0, result.rejected().length);
    }

    @Test
    void takesUpAFewGoodFixesAfterAnOutage() {
        Adjusted result = adjust(Gnss.RTK.withOutage(16, 37), 40);
        result.assertClean();
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
    }
}
