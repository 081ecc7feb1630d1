package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How far apart each two surveys lie on the planes that both saw. Surveys count from zero, and the earlier comes first. */
public final class Overlaps {
    /** Metres in a bin of the histograms. */
    private static final double STEP = 2e-4;

    private static final int BINS = 500;

    record Gap(int first, int second, double metres) {}

    private final Map<List<Integer>, int[]> histograms = new HashMap<>();

    void add(Gap gap) {
        histograms
                .computeIfAbsent(List.of(gap.first, gap.second), pair -> new int[BINS])[
                (int) Math.min(BINS - 1, gap.metres / STEP)]++;
    }

    private int[] histogram(int first, int second) {
        return histograms.getOrDefault(List.of(first, second), new int[0]);
    }

    public int planes(int first, int second) {
        return Arrays.stream(histogram(first, second)).sum();
    }

    /** The metres that a share of the gaps lie below; NaN when they share no plane. */
    public double gap(int first, int second, double share) {
        int[] counts = histogram(first, second);
        double left = share * planes(first, second);
        for (int bin = 0; bin < counts.length; left -= counts[bin++]) {
            if (counts[bin] > left) {
                return STEP * (bin + left / counts[bin]);
            }
        }
        return Double.NaN;
    }
}
