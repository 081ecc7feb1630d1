package org.plumbline.estimation.internal.planes;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.graph.FiniteDifferences;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

class ExtrinsicsJacobianTest {
    private static final double FROM = 0.45;
    private static final double TO = 0.55;
    private static final int INSTANTS = 20;

    @Test
    void predictsHowAChangeOfExtrinsicsMovesPoints() {
        Random random = new Random(6);
        for (int trial = 0; trial < 10; trial++) {
            Pose start = Draws.pose(random);
            Vec3 rate = Draws.vector(random, 0.5);
            Vec3 velocity = Draws.vector(random, 5);
            Trajectory.Builder poses = new Trajectory.Builder();
            for (int i = 0; i <= 200; i++) {
                double t = i / 200.0;
                poses.add(t, start.moved(rate.times(t), velocity.times(t).plus(Vec3.UP, t * t)));
            }
            Trajectory path = poses.build(null);
            Extrinsics extrinsics =
                    new Extrinsics(new Pose(Draws.pose(random).rotation(), Draws.vector(random, 0.5)), 0.02);
            Vec3 pivot = start.position().plus(Draws.vector(random, 3));
            Vec3 point = pivot.plus(Draws.vector(random, 10));

            double[] twist = ExtrinsicsJacobian.over(path, extrinsics, FROM, TO, pivot);
            double[] jacobian = new double[3 * Extrinsics.SIZE];
            for (int j = 0; j < Extrinsics.SIZE; j++) {
                Vec3 motion = column(twist, 0, j).cross(point.minus(pivot)).plus(column(twist, 3, j));
                for (int i = 0; i < 3; i++) {
                    jacobian[i * Extrinsics.SIZE + j] = motion.get(i);
                }
            }
            FiniteDifferences.assertJacobian(
                    jacobian,
                    step -> Draws.numbers(placed(point, path, extrinsics, extrinsics.moved(step, 0))),
                    Extrinsics.SIZE,
                    1e-5,
                    j -> 1e-3);
        }
    }

    private static Vec3 column(double[] twist, int row, int unknown) {
        int at = row * Extrinsics.SIZE + unknown;
        return new Vec3(twist[at], twist[at + Extrinsics.SIZE], twist[at + 2 * Extrinsics.SIZE]);
    }

    /** Where a point, measured all through the span with one mounting, lands on average with another. */
    private static Vec3 placed(Vec3 point, Trajectory path, Extrinsics was, Extrinsics now) {
        Vec3 mean = Vec3.ZERO;
        for (int i = 0; i < INSTANTS; i++) {
            double time = FROM + (TO - FROM) * (i + 0.5) / INSTANTS;
            Vec3 measured = path.at(time).times(was.bodyFromSensor()).inverse().times(point);
            mean = mean.plus(
                    path.at(time + now.timeOffset() - was.timeOffset())
                            .times(now.bodyFromSensor())
                            .times(measured),
                    1.0 / INSTANTS);
        }
        return mean;
    }
}
