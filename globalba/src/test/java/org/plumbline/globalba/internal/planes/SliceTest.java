package org.plumbline.globalba.internal.planes;

import org.plumbline.estimation.internal.solver.Vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.solver.ConjugateGradient;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class SliceTest {
    private static final double STEP = 1e-3;
    private final Recording walk = Scenario.handheld().withSeconds(2).simulate();
    private final Trajectory given = walk.truth().trajectory();
    private final Schedule schedule = new Schedule(
            new int[0], new double[] {Truth.START, Truth.START + 0.1, Truth.START + 0.25, Truth.START + 0.4}, false);

    private Estimate estimate() {
        return new Estimate(schedule.bounds(), given, walk.rig(), false, false);
    }

    /** Where a point in the scanner's frame lands after a step in one unknown. */
    private Vec3 placed(Vec3 point, double time, int column, double by) {
        Estimate estimate = estimate();
        double[] step = new double[estimate.unknowns()];
        step[column] = by;
        estimate.move(step);
        return new CorrectedTrajectory(given, false, 30)
                .path(estimate)
                .at(time + estimate.extrinsics.timeOffset())
                .times(estimate.extrinsics.bodyFromLidar())
                .times(point);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 11})
    void itsTwistMovesAPointAsEachUnknownDoes(int number) {
        Estimate estimate = estimate();
        Slice slice = Slice.of(
                number, schedule, estimate, given, new ExtrinsicsAtNodes(schedule, estimate.extrinsics, given));
        Vec3 point = new Vec3(4, -3, 1);
        double time = schedule.timeIn(number, 0.5);
        for (int column = 0; column < estimate.modelColumn(); column++) {
            double[] unit = new double[estimate.modelColumn()];
            unit[column] = 1;
            double[] twist = new double[6];
            slice.twistOf(unit, twist, 0);
            Vec3 predicted = Vec3.at(twist, 0).cross(placed(point, time, 0, 0)).plus(Vec3.at(twist, 3));
            Vec3 actual = placed(point, time, column, STEP)
                    .minus(placed(point, time, column, -STEP))
                    .times(0.5 / STEP);
            assertEquals(0, predicted.distance(actual), 1e-6 + 0.02 * actual.norm(), "unknown " + column);
        }
    }

    @Test
    void itsPullIsTheTransposeOfItsTwist() {
        Estimate estimate = estimate();
        Slice slice =
                Slice.of(9, schedule, estimate, given, new ExtrinsicsAtNodes(schedule, estimate.extrinsics, given));
        Random random = new Random(1);
        double[] step = random.doubles(estimate.modelColumn()).toArray();
        double[] wrench = random.doubles(6).toArray();
        double[] twist = new double[6];
        double[] pull = new double[step.length];
        slice.twistOf(step, twist, 0);
        slice.addPull(wrench.clone(), 0, pull);
        assertEquals(Vectors.dot(twist, wrench), Vectors.dot(pull, step), 1e-12);
    }
}
