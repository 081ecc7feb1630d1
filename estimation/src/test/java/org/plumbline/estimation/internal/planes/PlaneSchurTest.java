package org.plumbline.estimation.internal.planes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.graph.FiniteDifferences;

/** The quadratic against the cost itself: half the weighted squared distances from a plane fitted anew after every step. */
class PlaneSchurTest {
    private static final int CLUSTERS = 3;
    private static final int UNKNOWNS = 6 * CLUSTERS;

    private final Random random = new Random(7);
    private final PlaneSchur term = new PlaneSchur(UNKNOWNS);

    private record Piece(List<Vec3> points, Vec3 pivot, double weight) {}

    private record Quadratic(double[] gradient, double[] hessian) {}

    private List<Piece> pieces(double noise) {
        Pose place = Draws.pose(random);
        return IntStream.range(0, CLUSTERS)
                .mapToObj(k -> new Piece(
                        Stream.generate(() -> place.times(Draws.vector(random, 1)
                                        .times(new Vec3(1, 0.7, noise))
                                        .plus(new Vec3(k, k * k, k * noise))))
                                .limit(12)
                                .toList(),
                        Draws.vector(random, 3),
                        1 + k))
                .toList();
    }

    private static PlaneFit refit(List<Piece> pieces, double[] step) {
        double[] moments = new double[Moments.SIZE];
        for (int k = 0; k < CLUSTERS; k++) {
            Piece piece = pieces.get(k);
            Pose motion = new Pose(Mat3.IDENTITY, piece.pivot).moved(Vec3.at(step, 6 * k), Vec3.at(step, 6 * k + 3));
            piece.points.stream()
                    .map(p -> motion.times(p.minus(piece.pivot)))
                    .forEach(p -> Moments.addWeighted(moments, 0, p.x(), p.y(), p.z(), piece.weight));
        }
        PlaneFit fit = new PlaneFit();
        assertTrue(fit.fit(moments, 0));
        return fit;
    }

    private static double[] cost(List<Piece> pieces, double[] step) {
        return new double[] {
            refit(pieces, step).variance
                    * pieces.stream()
                            .mapToDouble(p -> p.weight * p.points.size())
                            .sum()
                    / 2
        };
    }

    /** Linearised on a plane that is so many metres and radians off the best. */
    private Quadratic linearise(List<Piece> pieces, double off) {
        PlaneFit fit = refit(pieces, new double[UNKNOWNS]);
        Vec3 centre = fit.centroid().plus(fit.normal().perpendicular(), 0.8).plus(fit.normal(), off);
        double[] plane = new double[PlaneSchur.PLANE];
        PlaneSchur.describe(
                centre, fit.normal().plus(fit.normal().perpendicular(), off).unit(), plane, 0);
        double[][] lower = new double[UNKNOWNS][UNKNOWNS];
        double[] gradient = new double[UNKNOWNS];
        double[] cluster = new double[PlaneSchur.CLUSTER];
        term.begin(plane, 0);
        for (int k = 0; k < CLUSTERS; k++) {
            Piece piece = pieces.get(k);
            PlaneSchur.cluster(
                    plane,
                    Draws.moments(
                            piece.points.stream().map(p -> p.minus(centre)).toList()),
                    0,
                    piece.weight,
                    cluster);
            term.add(cluster, piece.pivot);
            term.addOwn(lower, 6 * k);
            term.addGradient(cluster, gradient, 6 * k);
            if (k == 1) {
                // The same coupling in its general form: the twist's own columns, listed backwards.
                term.couple(
                        IntStream.range(0, 36)
                                .mapToDouble(i -> i / 6 + i % 6 == 5 ? 1 : 0)
                                .toArray(),
                        new int[] {11, 10, 9, 8, 7, 6});
            } else {
                term.couple(6 * k);
            }
        }
        term.eliminate(lower, gradient);
        return new Quadratic(
                gradient,
                IntStream.range(0, UNKNOWNS * UNKNOWNS)
                        .mapToDouble(
                                i -> lower[Math.max(i / UNKNOWNS, i % UNKNOWNS)][Math.min(i / UNKNOWNS, i % UNKNOWNS)])
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-5", "1e-4, 1e-3"})
    void theGradientIsThatOfTheRefittedCost(double off, double tolerance) {
        for (int trial = 0; trial < 5; trial++) {
            List<Piece> pieces = pieces(0.02);
            FiniteDifferences.assertJacobian(
                    linearise(pieces, off).gradient, step -> cost(pieces, step), UNKNOWNS, 1e-4, j -> tolerance);
        }
    }

    /** Gauss-Newton leaves out terms in proportion to the residuals, so this plane is a thin one. */
    @Test
    void theEliminatedHessianIsThatOfTheRefittedCost() {
        for (int trial = 0; trial < 2; trial++) {
            List<Piece> pieces = pieces(1e-5);
            UnaryOperator<double[]> gradient = at -> IntStream.range(0, UNKNOWNS)
                    .mapToDouble(i -> FiniteDifferences.column(
                            step -> cost(
                                    pieces,
                                    IntStream.range(0, UNKNOWNS)
                                            .mapToDouble(j -> at[j] + step[j])
                                            .toArray()),
                            UNKNOWNS,
                            i,
                            5e-4)[0])
                    .toArray();
            FiniteDifferences.assertJacobian(linearise(pieces, 0).hessian, gradient, UNKNOWNS, 5e-4, j -> 2e-4);
        }
    }

    /** Anything else would pass for knowledge of the yaw and the position. */
    @Test
    void movingAllClustersAsOneCostsNothing() {
        List<Piece> pieces = pieces(0.02);
        Quadratic quadratic = linearise(pieces, 0.01);
        Vec3 turn = Draws.vector(random, 1);
        Vec3 shift = Draws.vector(random, 1);
        DMatrixRMaj step = new DMatrixRMaj(UNKNOWNS, 1);
        for (int k = 0; k < CLUSTERS; k++) {
            turn.into(step.data, 6 * k);
            shift.plus(turn.cross(pieces.get(k).pivot)).into(step.data, 6 * k + 3);
        }
        assertEquals(0, CommonOps_DDRM.dot(DMatrixRMaj.wrap(UNKNOWNS, 1, quadratic.gradient), step), 1e-9);
        assertArrayEquals(
                new double[UNKNOWNS],
                CommonOps_DDRM.mult(DMatrixRMaj.wrap(UNKNOWNS, UNKNOWNS, quadratic.hessian), step, null).data,
                1e-8);
    }
}
