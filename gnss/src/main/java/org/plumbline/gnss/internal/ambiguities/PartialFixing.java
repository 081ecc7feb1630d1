package org.plumbline.gnss.internal.ambiguities;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.solver.Dense;

/**
 * Fixes those double-differenced ambiguities on which the best integer candidate and all of its rivals agree. An ambiguity
 * that is too weak to search, or that fits no integer, is left out, and the rest are tried again.
 */
public final class PartialFixing {
    /** The χ² by which a candidate must be worse than the best to be no rival. */
    private static final double MARGIN = 20;
    /** Nor is it ruled out unless its χ² is so many times the best's: the ratio test. */
    private static final double RATIO = 2;
    /** Cycles of sigma, given all the others, above which an ambiguity cannot be fixed. */
    private static final double WEAKEST = 0.2;
    /** Cycles of ambiguity dilution above which the best candidate is too often wrong, however alone it stands. */
    private static final double MOST_DILUTION = 0.2;

    private static final int MOST_MISFITS = 2;

    private PartialFixing() {}

    /** The ambiguities that can be fixed, by their index. The floats are in cycles. */
    public static Map<Integer, Long> fix(double[] floats, DMatrixRMaj covariance) {
        int[] tried = Dense.range(0, floats.length);
        for (int misfits = 0; tried.length > 0 && misfits <= MOST_MISFITS; ) {
            DMatrixRMaj part = Dense.pick(covariance, tried, tried);
            DMatrixRMaj information = Dense.inverse(part);
            int[] strong = keep(tried, i -> information.get(i, i) * WEAKEST * WEAKEST > 1);
            if (strong.length < tried.length) {
                tried = strong;
                continue;
            }
            double[] values = Arrays.stream(tried).mapToDouble(i -> floats[i]).toArray();
            List<Lambda.Candidate> candidates = candidates(values, part);
            if (candidates.isEmpty()) {
                tried = withoutWorst(tried, 1 + tried.length / 8, i -> part.get(i, i));
            } else if (candidates.get(0).chiSquare() > tried.length + 4 * Math.sqrt(2.0 * tried.length)) {
                double[] misfit = misfits(values, information, candidates.get(0));
                tried = withoutWorst(tried, 1, i -> misfit[i]);
                misfits++;
            } else {
                return agreed(tried, candidates);
            }
        }
        return new TreeMap<>();
    }

    private static List<Lambda.Candidate> candidates(double[] floats, DMatrixRMaj covariance) {
        Lambda lambda = new Lambda(floats, covariance);
        return lambda.dilution() < MOST_DILUTION
                ? lambda.search(best -> Math.max(RATIO * best, best + MARGIN * Math.max(1, best / floats.length)))
                : List.of();
    }

    private static Map<Integer, Long> agreed(int[] tried, List<Lambda.Candidate> candidates) {
        Map<Integer, Long> fixed = new TreeMap<>();
        long[] best = candidates.get(0).integers();
        IntStream.range(0, tried.length)
                .filter(i -> candidates.stream().allMatch(rival -> rival.integers()[i] == best[i]))
                .forEach(i -> fixed.put(tried[i], best[i]));
        return fixed;
    }

    /** How many sigmas each ambiguity lies from its integer, when all the others are fixed. */
    private static double[] misfits(double[] floats, DMatrixRMaj information, Lambda.Candidate best) {
        double[] misfits = new double[floats.length];
        Arrays.setAll(misfits, i -> floats[i] - best.integers()[i]);
        DMatrixRMaj weighted = Dense.times(information, Dense.column(misfits));
        Arrays.setAll(misfits, i -> Math.abs(weighted.get(i)) / Math.sqrt(information.get(i, i)));
        return misfits;
    }

    private static int[] keep(int[] tried, IntPredicate place) {
        return IntStream.range(0, tried.length).filter(place).map(i -> tried[i]).toArray();
    }

    private static int[] withoutWorst(int[] tried, int count, IntToDoubleFunction badness) {
        double limit =
                IntStream.range(0, tried.length).mapToDouble(badness).sorted().toArray()[tried.length - count];
        return keep(tried, i -> badness.applyAsDouble(i) < limit);
    }
}
