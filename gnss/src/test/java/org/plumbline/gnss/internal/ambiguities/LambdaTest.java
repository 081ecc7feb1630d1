package org.plumbline.gnss.internal.ambiguities;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.plumbline.estimation.internal.solver.Dense;

/** The search against trying every integer in a box, and the choice of what to fix. */
class LambdaTest {
    private static final int REACH = 5;
    private static final double MARGIN = 6;

    @Test
    void findsEveryRivalThatExhaustiveSearchFinds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int size = 1 + trial % 4;
            DMatrixRMaj covariance = correlated(size, random);
            double[] floats = random.doubles(size, -100, 100).toArray();

            List<Lambda.Candidate> found = new Lambda(floats, covariance).search(best -> best + MARGIN);

            List<Lambda.Candidate> all = exhaustive(floats, Dense.inverse(covariance));
            assertEquals(all.size(), found.size());
            for (int i = 0; i < all.size(); i++) {
                assertArrayEquals(all.get(i).integers(), found.get(i).integers());
                assertEquals(all.get(i).chiSquare(), found.get(i).chiSquare(), 1e-6);
            }
            assertEquals(
                    Math.pow(CommonOps_DDRM.det(covariance), 0.5 / size),
                    new Lambda(floats, covariance).dilution(),
                    1e-9);
        }
    }

    /** Long and thin, as a position's doubt makes it. */
    private static DMatrixRMaj correlated(int size, Random random) {
        DMatrixRMaj geometry =
                DMatrixRMaj.wrap(size, 2, random.doubles(2L * size, -0.5, 0.5).toArray());
        return CommonOps_DDRM.add(
                Dense.times(geometry, Dense.transpose(geometry)), 0.01, CommonOps_DDRM.identity(size), null);
    }

    private static List<Lambda.Candidate> exhaustive(double[] floats, DMatrixRMaj information) {
        List<Lambda.Candidate> all = new ArrayList<>();
        int side = 2 * REACH + 1;
        for (int code = 0; code < Math.pow(side, floats.length); code++) {
            long[] integers = new long[floats.length];
            DMatrixRMaj miss = new DMatrixRMaj(floats.length, 1);
            for (int i = 0, rest = code; i < floats.length; i++, rest /= side) {
                integers[i] = Math.round(floats[i]) + rest % side - REACH;
                miss.set(i, floats[i] - integers[i]);
            }
            all.add(new Lambda.Candidate(integers, CommonOps_DDRM.dot(miss, Dense.times(information, miss))));
        }
        double best =
                all.stream().mapToDouble(Lambda.Candidate::chiSquare).min().orElseThrow();
        return all.stream()
                .filter(each -> each.chiSquare() <= best + MARGIN)
                .sorted(Comparator.comparingDouble(Lambda.Candidate::chiSquare))
                .toList();
    }

    @Test
    void fixesTheSureAndLeavesTheWeakTheUndecidedAndTheMisfit() {
        double[] floats = {3.02, -7.01, 5.1, 1.48, 9.3};
        DMatrixRMaj covariance = CommonOps_DDRM.diag(0.001, 0.001, 0.25, 0.03, 0.001);

        assertEquals(Map.of(0, 3L, 1, -7L), PartialFixing.fix(floats, covariance));
    }
}
