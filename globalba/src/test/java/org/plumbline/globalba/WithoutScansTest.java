package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** IMU and GNSS alone give a smoothed INS trajectory. */
class WithoutScansTest {
    private static final Scenario DRIVE = Scenario.car().withSeconds(60);

    @TempDir
    Path folder;

    private static Recording drive(Gnss gnss) {
        return DRIVE.withGnss(gnss).simulate().withScans(List.of());
    }

    @Test
    void givesPositionAndAttitudeAtTheImusRate() {
        Adjusted result = Adjusted.afterIngest(drive(Gnss.RTK), folder);
        Trajectory path = result.path();
        result.assertClean();
        result.assertWithin(199, 215, path.size() / (path.end() - path.start()), "poses a second");
        result.assertWithin(0, 0.06, result.worstError(), "worst error");
        result.assertWithin(0.3, 2, result.errorInSigmas(0, 60), "error in sigmas");
        double worstTurn = IntStream.range(0, path.size())
                .mapToDouble(i -> So3.between(
                                path.pose(i).rotation(),
                                result.truth().pose(path.time(i)).rotation())
                        .norm())
                .max()
                .orElseThrow();
        result.assertWithin(0, 0.5, Math.toDegrees(worstTurn), "worst attitude error in degrees");
    }

    @Test
    void bridgesAnOutageWithSigmasThatGrowInsideIt() {
        Adjusted result = Adjusted.afterIngest(drive(Gnss.RTK.withOutage(20, 40)), folder);
        result.assertClean();
        result.assertWithin(0, 0.15, result.worstError(), "worst error");
        result.assertWithin(
                1.5 * Math.max(result.sigmaAt(10), result.sigmaAt(50)), 0.2, result.sigmaAt(30), "sigma in mid-outage");
        result.assertWithin(0.3, 2, result.errorInSigmas(20, 40), "error in sigmas");
    }

    @Test
    void rejectsAFalseFix() {
        Adjusted result =
                Adjusted.afterIngest(drive(Gnss.RTK.withFalseFix(28, 32, new Vec3(0.25, -0.15, 0.3))), folder);
        result.assertWithin(0, 0.06, result.worstError(), "worst error");
        result.assertWithin(19, 21, result.rejected().length, "rejected fixes");
    }

    @Test
    void estimatesTheNoiseThatTheRigDoesNotGive() {
        Recording recording = drive(Gnss.RTK.withOutage(25, 35));
        Rig rig = recording.rig();
        Adjusted result = Adjusted.afterIngest(recording.withRig(rig.withImu(null)), folder);
        assertTrue(result.warning("no IMU noise").contains("estimated"));
        result.assertWithin(0, 0.08, result.worstError(), "worst error");
        result.assertWithin(0.3, 2, result.errorInSigmas(0, 60), "error in sigmas");
    }

    @Test
    void distrustsTheHeadingOfASteadyStraightRun() {
        Adjusted result = Adjusted.afterIngest(
                DRIVE.withMotion(Motion.LEVEL_LINE)
                        .withSeconds(20)
                        .withGnss(Gnss.RTK)
                        .simulate()
                        .withScans(List.of()),
                folder);
        assertFalse(result.summary().trusted());
        assertTrue(result.warning("heading").contains("turns"));
    }

    @Test
    void doesNotTakeAWalkerForACar() {
        Adjusted result = Adjusted.afterIngest(
                Scenario.handheld()
                        .withSeconds(45)
                        .withGnss(Gnss.RTK.withOutage(18, 28))
                        .simulate()
                        .withScans(List.of()),
                folder);
        assertTrue(result.summary().lines().stream().noneMatch(line -> line.contains("as a car does")));
        result.assertWithin(0, 0.08, result.worstError(), "worst error");
        result.assertWithin(0.3, 2, result.errorInSigmas(0, 45), "error in sigmas");
    }
}
