package org.plumbline.calib.internal.cloud;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;

/**
 * Returns in the scanner's frame, in time order.
 *
 * @param time Unix seconds on the scanner's clock
 * @param xyz three coordinates a return
 */
public record Returns(double[] time, float[] xyz) {
    public int size() {
        return time.length;
    }

    static Returns join(List<Returns> parts) {
        int size = parts.stream().mapToInt(Returns::size).sum();
        Returns all = new Returns(new double[size], new float[3 * size]);
        int at = 0;
        for (Returns part : parts) {
            System.arraycopy(part.time, 0, all.time, at, part.size());
            System.arraycopy(part.xyz, 0, all.xyz, 3 * at, 3 * part.size());
            at += part.size();
        }
        return all;
    }

    /** About so many of them, drawn at random so as not to beat with the scan pattern. */
    public Returns thinned(int count) {
        SplittableRandom random = new SplittableRandom(1);
        int[] kept = IntStream.range(0, size())
                .filter(i -> random.nextInt(size()) < count)
                .toArray();
        Returns few = new Returns(new double[kept.length], new float[3 * kept.length]);
        for (int i = 0; i < kept.length; i++) {
            few.time[i] = time[kept[i]];
            System.arraycopy(xyz, 3 * kept[i], few.xyz, 3 * i, 3);
        }
        return few;
    }

    public double medianRange() {
        return Quantile.median(
                IntStream.range(0, size()).mapToDouble(i -> range(i)).toArray());
    }

    private double range(int i) {
        return Math.sqrt(xyz[3 * i] * xyz[3 * i] + xyz[3 * i + 1] * xyz[3 * i + 1] + xyz[3 * i + 2] * xyz[3 * i + 2]);
    }
}
