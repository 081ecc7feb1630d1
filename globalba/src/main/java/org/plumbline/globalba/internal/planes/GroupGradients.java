package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * Sorts the planes' residuals into groups that share their errors, and sums each group's gradient by the slices' motions. There
 * are two ways to group: by blocks of ground, which share their grass and relief, and by bands of elevation in the
 * scanner's frame, which share their beams.
 */
final class GroupGradients {
    /** Groups of each kind. */
    static final int GROUPS = 8;

    /** The side of a block of ground, in median ranges. */
    private static final double BLOCK = 1;

    /** For the blocks of ground, then for the bands. */
    final double[][] gradients;

    private final List<Slice> slices;
    private final Layout layout;
    private final PlaneProduct product;
    private int[] bands = new int[0];

    /** The side of a block in metres, and the sines of the elevations that part each scanner's bands. */
    record Layout(double block, List<double[]> sines) {
        static Layout of(List<? extends Scans> scanners, double medianRange) {
            return new Layout(
                    BLOCK * medianRange, scanners.stream().map(Layout::bands).toList());
        }

        /** Bands that hold as many points each. */
        private static double[] bands(Scans scans) {
            double[] sines = IntStream.range(0, 5)
                    .mapToObj(k -> scans.read((int) ((k + 0.5) * scans.size() / 5)))
                    .flatMapToDouble(scan -> IntStream.range(0, Math.min(500, scan.count()))
                            .map(scan::shuffled)
                            .filter(i -> scan.isScenery(i, PointSample.FARTHEST))
                            .mapToDouble(i -> scan.xyz()[3 * i + 2] / Math.sqrt(scan.rangeSquared(i))))
                    .toArray();
            return IntStream.range(1, GROUPS)
                    .mapToDouble(k -> Quantile.of(sines, (double) k / GROUPS))
                    .toArray();
        }
    }

    /** For the residuals that are left when the slices have moved by some motions. */
    GroupGradients(List<Slice> slices, Layout layout, double[] motions) {
        this.slices = slices;
        this.layout = layout;
        product = new PlaneProduct(motions, Slice.MOTION * slices.size(), 1);
        gradients = new double[2 * GROUPS][motions.length];
    }

    void add(int[] data) {
        double[] place = new double[3];
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            PlaneList.unpack(data, head + PlaneList.PLANE, place);
            Vec3 centre = Vec3.at(place, 0);
            if (bands.length < data[head]) {
                bands = new int[2 * data[head]];
            }
            int present = 0;
            for (int i = 0; i < data[head]; i++) {
                Slice slice = slices.get(data[head + PlaneList.HEAD + i * PlaneList.ENTRY]);
                int found = Arrays.binarySearch(
                        layout.sines.get(slice.scanner()),
                        centre.minus(slice.origin()).unit().dot(slice.axis()));
                bands[i] = found < 0 ? -found - 1 : found;
                present |= 1 << bands[i];
            }
            product.findResiduals(data, head);
            long block = VoxelIndex.key(centre.x(), centre.y(), 0, 1 / layout.block) * 0x9E3779B97F4A7C15L;
            product.addResiduals(data, head, i -> true, gradients[(int) ((block >>> 33) % GROUPS)]);
            for (int band = 0; band < GROUPS; band++) {
                int own = band;
                if ((present >> band & 1) != 0) {
                    product.addResiduals(data, head, i -> bands[i] == own, gradients[GROUPS + band]);
                }
            }
        }
    }
}
