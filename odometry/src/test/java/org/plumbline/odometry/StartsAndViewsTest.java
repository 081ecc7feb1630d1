package org.plumbline.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Scenario;

/** Sound logs of every kind are tracked with nothing to tune. */
class StartsAndViewsTest {
    private static final Scenario WALK = Scenario.handheld().withSeconds(5);

    @TempDir
    Path folder;

    private void assertTracked(Scenario scenario, Estimator estimator, double metres) {
        Tracked run = Tracked.of(scenario, estimator, folder);
        run.assertFollows(metres);
        run.assertLevel(0.5);
        run.assertNoWarning();
    }

    @EachInertialEstimator
    void startsAtRest(Estimator estimator) {
        assertTracked(WALK.withHalt(0, 2), estimator, 0.02);
    }

    @EachInertialEstimator
    void startsAtSpeed(Estimator estimator) {
        assertTracked(Scenario.car().withSeconds(5), estimator, 0.05);
    }

    @EachInertialEstimator
    void startsTilted(Estimator estimator) {
        assertTracked(WALK.withBodyTurned(new Vec3(25, -40, 70)), estimator, 0.02);
    }

    @EachInertialEstimator
    void startsUpsideDown(Estimator estimator) {
        assertTracked(WALK.withBodyTurned(new Vec3(180, 0, 0)), estimator, 0.02);
    }

    @EachInertialEstimator
    void followsANarrowViewThatNeverRepeats(Estimator estimator) {
        Tracked run = Tracked.of(WALK.withLidar(Lidar.cone()), estimator, folder);
        run.assertFollows(0.03);
    }

    @EachInertialEstimator
    void followsAWideViewOf128Lines(Estimator estimator) {
        assertTracked(WALK.withSeconds(3).withLidar(new Lidar(128, 90, 16_384, 60, 0.01)), estimator, 0.02);
    }

    @EachInertialEstimator
    void ignoresLeavesAndPassingCars(Estimator estimator) {
        assertTracked(WALK.withMotion(Motion.HANDHELD_LINE).withVegetation().withTraffic(), estimator, 0.02);
    }

    @ParameterizedTest
    @EnumSource(names = {"BA_LINS", "MSC_LIO"})
    void standsStillForMinutesWithoutDrift(Estimator estimator) {
        Tracked run = Tracked.of(WALK.withSeconds(120).withHalt(0, 121).withPoints(800), estimator, folder);
        run.assertFollows(0.005);
        Trajectory path = run.trajectory();
        for (int i = 0; i < path.size(); i += 100) {
            assertEquals(0, path.position(i).distance(path.position(0)), 0.01, "metres moved");
            assertEquals(
                    0,
                    Math.toDegrees(
                            So3.between(path.pose(0).rotation(), path.pose(i).rotation())
                                    .norm()),
                    0.05,
                    "degrees turned");
        }
    }
}
