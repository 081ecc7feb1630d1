package org.plumbline.globalba.internal.planes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class SliceTest {
    private static final double STEP = 1e-3;

    private final Recording walk = Scenario.handheld().withSeconds(2).simulate();
    private final Trajectory given = walk.truth().trajectory();
    private final Scanner scanner = walk.rig().scanner(0);
    private final Schedule schedule = new Schedule(
            List.of(),
            new double[] {Truth.START, Truth.START + 0.1, Truth.START + 0.25, Truth.START + 0.4},
            List.of(new Schedule.Clock(scanner, Truth.START + 1, false)),
            Pieces.ONE);
    private final Ordering ordering = estimate()
            .ordering()
            .add(Keys.extrinsics(0))
            .add(Keys.clockDrift(0))
            .add(Keys.elevationOffset(0));

    private Estimate estimate() {
        Estimate estimate = new Estimate(schedule.bounds(), given, walk.rig(), false, false);
        estimate.values.put(Keys.extrinsics(0), scanner.extrinsics());
        estimate.values.put(Keys.clockDrift(0), 0.0);
        estimate.values.put(Keys.elevationOffset(0), 0.0);
        return estimate;
    }

    private Slice slice(int number) {
        return Slice.of(
                number, schedule, estimate(), scanner, given, new ExtrinsicsAtNodes(schedule, 0, scanner, given));
    }

    /** Where a point in the scanner's frame lands after a step in one unknown. */
    private Vec3 placed(Vec3 point, double time, int column, double by) {
        Estimate estimate = estimate();
        double[] step = new double[ordering.size()];
        step[column] = by;
        estimate.values.retract(ordering, step);
        Extrinsics extrinsics = estimate.values.get(Keys.extrinsics(0));
        double drift = estimate.values.get(Keys.clockDrift(0)) * (time - Truth.START - 1);
        return new CorrectedTrajectory(given, false, 30)
                .path(estimate)
                .at(time + extrinsics.timeOffset() + drift)
                .times(extrinsics.bodyFromSensor())
                .times(point);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 11})
    void itsTwistMovesAPointAsEachUnknownDoes(int number) {
        Slice slice = slice(number);
        Vec3 point = new Vec3(4, -3, 1);
        double time = schedule.timeIn(0, scanner, number, 0.5);
        for (int column = 0; column < ordering.size(); column++) {
            double[] unit = new double[ordering.size()];
            unit[column] = 1;
            double[] twist = new double[Slice.MOTION];
            slice.motionOf(unit, slice.columns(ordering), twist, 0);
            Vec3 predicted = Vec3.at(twist, 0).cross(placed(point, time, 0, 0)).plus(Vec3.at(twist, 3));
            Vec3 actual = placed(point, time, column, STEP)
                    .minus(placed(point, time, column, -STEP))
                    .times(0.5 / STEP);
            assertEquals(0, predicted.distance(actual), 1e-6 + 0.02 * actual.norm(), "unknown " + column);
        }
    }

    @Test
    void itsGradientIsTheTransposeOfItsMotion() {
        Slice slice = slice(9);
        Random random = new Random(1);
        double[] step = random.doubles(ordering.size()).toArray();
        double[] byMotion = random.doubles(Slice.MOTION).toArray();
        double[] motion = new double[Slice.MOTION];
        double[] gradient = new double[step.length];
        slice.motionOf(step, slice.columns(ordering), motion, 0);
        slice.addGradient(byMotion.clone(), 0, slice.columns(ordering), gradient);
        assertEquals(Vectors.dot(motion, byMotion), Vectors.dot(gradient, step), 1e-12);
    }
}
