package org.plumbline.core.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumbline.core.internal.geometry.Draws.assertNear;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class So3Test {
    /** Either side of every change of formula. */
    private static final double[] ANGLES = {
        0, 1e-12, 1e-6, 0.99e-3, 1.01e-3, 0.99e-2, 1.01e-2, 0.5, 2, 2.2, 3, Math.PI - 1e-7
    };

    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);

    private final Random random = new Random(1);

    private List<Vec3> turns() {
        return Arrays.stream(ANGLES)
                .boxed()
                .flatMap(angle -> IntStream.range(0, 12)
                        .mapToObj(i -> Draws.vector(random, 1).unit().times(angle)))
                .toList();
    }

    @Test
    void expIsTheMatrixExponentialAndLogUndoesIt() {
        for (Vec3 turn : turns()) {
            Mat3 sum = Mat3.ZERO;
            Mat3 term = Mat3.IDENTITY;
            for (int k = 1; k < 40; k++) {
                sum = sum.plus(term);
                term = term.times(Mat3.skew(turn)).times(1.0 / k);
            }
            assertNear(sum, So3.exp(turn), 1e-13);
            assertNear(turn, So3.log(sum), 1e-12);
        }
    }

    @Test
    void theRightJacobianMatchesFiniteDifferences() {
        for (Vec3 turn : turns()) {
            for (int axis = 0; axis < 3; axis++) {
                Vec3 step = Mat3.IDENTITY.column(axis).times(1e-5);
                Draws.assertNear(
                        So3.between(So3.exp(turn), So3.exp(turn.plus(step)))
                                .minus(So3.between(So3.exp(turn), So3.exp(turn.minus(step))))
                                .times(0.5e5),
                        So3.rightJacobian(turn).column(axis),
                        1e-8);
            }
        }
    }

    @Test
    void aQuaternionHoldsHalfTheAngle() {
        for (Vec3 turn : turns()) {
            double half = turn.norm() / 2;
            Vec3 v = half == 0 ? Vec3.ZERO : turn.unit().times(Math.sin(half));
            assertArrayEquals(new double[] {v.x(), v.y(), v.z(), Math.cos(half)}, So3.quaternion(So3.exp(turn)), 1e-12);
            assertNear(So3.exp(turn), So3.ofQuaternion(-3 * v.x(), -3 * v.y(), -3 * v.z(), -3 * Math.cos(half)), 1e-13);
        }
    }

    @Test
    void eulerAnglesRollFirstAndYawLast() {
        double quarter = Math.PI / 2;
        assertNear(Mat3.ofColumns(Y, Vec3.UP, X), So3.ofEuler(new Vec3(quarter, 0, quarter)), 1e-15);
        assertNear(Vec3.UP.times(-1), So3.ofEuler(new Vec3(0, quarter, 1)).times(X), 1e-15);
        for (int i = 0; i < 100; i++) {
            Vec3 angles =
                    new Vec3(random.nextDouble(-3.1, 3.1), random.nextDouble(-1.5, 1.5), random.nextDouble(-3.1, 3.1));
            assertNear(angles, So3.euler(So3.ofEuler(angles)), 1e-12);
            Mat3 locked = So3.ofEuler(new Vec3(angles.x(), Math.copySign(quarter, angles.y()), angles.z()));
            assertNear(locked, So3.ofEuler(So3.euler(locked)), 1e-12);
        }
    }

    @Test
    void aligningTurnsNoFurtherThanItMust() {
        for (int i = 0; i < 50; i++) {
            Vec3 from = Draws.vector(random, 3);
            for (Vec3 to : List.of(Draws.vector(random, 3), from.times(2), from.times(-2))) {
                Mat3 turn = So3.aligning(from, to);
                assertNear(to.unit(), turn.times(from.unit()), 1e-9);
                assertEquals(from.unit().dot(to.unit()), Math.cos(So3.log(turn).norm()), 1e-9);
            }
        }
    }

    @Test
    void aBentMatrixBecomesARotationAgain() {
        Mat3 rotation = Draws.pose(random).rotation();
        Mat3 mended = So3.normalised(rotation.plus(Mat3.outer(Draws.vector(random, 1e-3), Draws.vector(random, 1e-3))));
        assertNear(Mat3.IDENTITY, mended.times(mended.transpose()), 1e-14);
        assertNear(rotation, mended, 1e-5);
    }
}
