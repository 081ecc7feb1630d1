package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.Intrinsics;

/**
 * Returns in the scanner's frame, in time order.
 *
 * @param time Unix seconds on the scanner's clock
 * @param xyz three coordinates a return
 * @param line unsigned; all zero when the lines are not known
 * @param middle of the scanner's log, about which its clock drifts
 */
public record Returns(double[] time, float[] xyz, byte[] line, double middle) {
    static Returns of(int size, double middle) {
        return new Returns(new double[size], new float[3 * size], new byte[size], middle);
    }

    public int size() {
        return time.length;
    }

    static Returns join(List<Returns> parts, double middle) {
        Returns all = of(parts.stream().mapToInt(Returns::size).sum(), middle);
        int at = 0;
        for (Returns part : parts) {
            part.copy(0, all, at, part.size());
            at += part.size();
        }
        return all;
    }

    private void copy(int from, Returns target, int to, int count) {
        System.arraycopy(time, from, target.time, to, count);
        System.arraycopy(xyz, 3 * from, target.xyz, 3 * to, 3 * count);
        System.arraycopy(line, from, target.line, to, count);
    }

    /** About so many of them, drawn at random so as not to beat with the scan pattern. */
    public Returns downsampled(int count) {
        SplittableRandom random = new SplittableRandom(1);
        int[] kept = IntStream.range(0, size())
                .filter(i -> random.nextInt(size()) < count)
                .toArray();
        Returns few = of(kept.length, middle);
        for (int i = 0; i < kept.length; i++) {
            copy(kept[i], few, i, 1);
        }
        return few;
    }

    /** A copy with a scanner's intrinsics applied. */
    public Returns corrected(Intrinsics intrinsics) {
        Returns copy = new Returns(new double[size()], xyz.clone(), line, middle);
        Arrays.setAll(copy.time, i -> intrinsics.steady(time[i], middle));
        new BeamModel(intrinsics).correct(copy.xyz, line, 0, size());
        return copy;
    }

    public Vec3 position(int i) {
        return new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
    }

    public double medianRange() {
        return Quantile.median(
                IntStream.range(0, size()).mapToDouble(i -> position(i).norm()).toArray());
    }
}
