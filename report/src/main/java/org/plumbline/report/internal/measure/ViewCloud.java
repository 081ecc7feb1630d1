package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.vision.ColourSample;

/**
 * A cloud that is thinned evenly, for the 3D view. Its points are in no order, so the first of them are a fair sample too.
 *
 * @param values of each point, in three bytes from the highest: intensity, time and class, or red, green and blue
 * @param spacing metres between its points, where it was thinned
 */
public record ViewCloud(double[] xyz, int[] values, double spacing) {
    /** In all of a page's clouds. */
    public static final int POINTS = 600_000;

    private static final double FINEST = 0.02;

    /** A prime. Stepping through the points by it, round and round, mixes all times. */
    private static final long STRIDE = 15_485_863;

    /** Without a terrain model the points have no class. */
    public static ViewCloud of(CloudSample sample, @Nullable Terrain terrain, int most) {
        double[] xyz = sample.after();
        double duration = Math.max(
                1e-3,
                sample.views().isEmpty()
                        ? 0
                        : sample.views().get(sample.views().size() - 1).time());
        // In time order, so that the model's blocks are read in turn.
        int[] values = new int[sample.size()];
        Arrays.setAll(
                values,
                i -> sample.intensity(i) << 16
                        | (int) (255 * Math.max(0, sample.view(i).time()) / duration) << 8
                        | (terrain == null ? 0 : terrain.classOf(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2])));
        return thinned(xyz, 3, sample.size(), i -> values[i], most);
    }

    /** Each survey of a merge has the same share of the points. */
    public static ViewCloud ofMember(CloudPlacement placement, int members, Workers workers) {
        return of(CloudSample.draw(placement, null, workers), null, POINTS / members);
    }

    public static ViewCloud of(ColourSample sample) {
        double[] rows = sample.values();
        return thinned(
                rows,
                ColourSample.STRIDE,
                rows.length / ColourSample.STRIDE,
                i -> (int) rows[ColourSample.STRIDE * i + 3],
                POINTS);
    }

    /** Keeps a point in each cube, of cubes that grow until few enough are left. */
    private static ViewCloud thinned(double[] rows, int stride, int count, IntUnaryOperator value, int most) {
        int[] kept = IntStream.range(0, count)
                .map(i -> (int) (i * STRIDE % count))
                .filter(i -> Double.isFinite(rows[stride * i] + rows[stride * i + 1] + rows[stride * i + 2]))
                .toArray();
        double spacing = FINEST;
        while (kept.length > most) {
            spacing *= Math.max(1.15, Math.min(3, (double) kept.length / most));
            VoxelIndex cubes = new VoxelIndex(kept.length);
            int left = 0;
            for (int i : kept) {
                if (cubes.add(VoxelIndex.key(rows[stride * i], rows[stride * i + 1], rows[stride * i + 2], 1 / spacing))
                        == left) {
                    kept[left++] = i;
                }
            }
            kept = Arrays.copyOf(kept, left);
        }
        double[] xyz = new double[3 * kept.length];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(rows, stride * kept[i], xyz, 3 * i, 3);
        }
        return new ViewCloud(xyz, Arrays.stream(kept).map(value).toArray(), spacing);
    }

    public int size() {
        return values.length;
    }
}
