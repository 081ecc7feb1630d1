package org.plumbline.estimation.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

class PlaneFitTest {
    private final Random random = new Random(3);

    private List<Vec3> cloud(Vec3 sigmas) {
        Pose place = Draws.pose(random);
        return Stream.generate(() -> place.times(Draws.vector(random, 1).times(sigmas)))
                .limit(40)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 0",
        "1, 0.5, 0.01",
        "5, 0.05, 0.005",
        "0.05, 0.05, 0.002",
        "30, 20, 0.01",
        "1, 0.2, 0.2",
        "1, 1, 1"
    })
    void agreesWithAnEigendecomposition(double length, double width, double thickness) {
        PlaneFit fit = new PlaneFit();
        for (int trial = 0; trial < 50; trial++) {
            List<Vec3> points = cloud(new Vec3(length, width, thickness));
            Vec3 centre = points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
            Mat3 scatter = points.stream()
                    .map(p -> Mat3.outer(p.minus(centre), p.minus(centre)))
                    .reduce(Mat3.ZERO, Mat3::plus)
                    .times(1.0 / points.size());
            var eigen = DecompositionFactory_DDRM.eig(3, true, true);
            assertTrue(eigen.decompose(DMatrixRMaj.wrap(3, 3, Draws.numbers(scatter))));
            List<Integer> order = Stream.of(0, 1, 2)
                    .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                    .toList();

            assertTrue(fit.fit(Draws.moments(points), 0));
            double[] found = {fit.variance, fit.width, fit.length};
            for (int i = 0; i < 3; i++) {
                assertEquals(eigen.getEigenvalue(order.get(i)).real, found[i], 1e-5 * found[i] + 1e-12);
            }
            assertEquals(1, Math.abs(fit.normal().dot(Vec3.at(eigen.getEigenVector(order.get(0)).data, 0))), 1e-9);
            Draws.assertNear(centre, fit.centroid(), 1e-12);
            Vec3 above = centre.plus(fit.normal(), 2).plus(fit.normal().perpendicular());
            assertEquals(2, fit.distance(above.x(), above.y(), above.z()), 1e-12);
        }
    }

    @Test
    void nothingAPointAndALineSpanNoPlane() {
        Vec3 point = new Vec3(1, 2, 3);
        for (List<Vec3> points :
                List.of(List.<Vec3>of(), List.of(point), List.of(point, point, point), cloud(new Vec3(2, 0, 0)))) {
            assertFalse(new PlaneFit().fit(Draws.moments(points), 0));
        }
    }
}
