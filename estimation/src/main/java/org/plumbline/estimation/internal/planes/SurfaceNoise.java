package org.plumbline.estimation.internal.planes;

import java.io.Serializable;
import java.util.Arrays;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.PlaneFit;

/**
 * How thick a true plane looks to this scanner in this scene, by range and by how squarely it is hit: the median over the
 * flat patches seen so far. Every threshold on planes is a multiple of it, which leaves the user nothing to tune.
 */
public final class SurfaceNoise implements Serializable {
    private static final long serialVersionUID = 1;

    /** Voxel grids are turned by this, which keeps floors and walls from lying along their faces. */
    public static final Mat3 GRID_FROM_WORLD = So3.ofEuler(new Vec3(0.52, -0.43, 0.31));

    private static final double THINNEST = 0.002;
    private static final double BINS_PER_E = 12;
    private static final int BINS = 56;
    /** Four classes of incidence for each of five ranges; then the four for all ranges; then all together. */
    private static final int ANY_RANGE = 20;

    private static final int CLASSES = ANY_RANGE + 4;
    private static final int ENOUGH = 12;
    private final double[][] counts = new double[CLASSES + 1][BINS];
    private final double[] variance = new double[CLASSES + 1];

    public SurfaceNoise() {
        Arrays.fill(variance, 0.02 * 0.02);
    }

    /** The side of a voxel that suits a scene, from the median range: 0.6 m in a corridor, 1.2 m in a street. */
    public static double voxelFor(double medianRange) {
        return Math.max(0.3, Math.min(2, 0.5 * Math.cbrt(medianRange)));
    }

    /**
     * Whether points spread over enough of a voxel, and thinly enough, to give a normal. A plane through the scanner is
     * refused: one line of a spinning scanner draws such a plane on anything, even leaves.
     */
    public static boolean isFlat(PlaneFit fit, double voxel, double cosine) {
        return fit.width > 0.008 * voxel * voxel && fit.width > 8 * fit.variance && cosine > 0.02;
    }

    private static int classOf(double range, double cosine) {
        int far = range < 5 ? 0 : range < 12 ? 1 : range < 25 ? 2 : range < 50 ? 3 : 4;
        return 4 * far + (cosine < 0.15 ? 0 : cosine < 0.35 ? 1 : cosine < 0.65 ? 2 : 3);
    }

    /** Counts a flat patch with its variance along the normal. */
    public void observe(double range, double cosine, double thickness) {
        int bin = (int) Math.max(0, Math.min(BINS - 1, BINS_PER_E / 2 * Math.log(thickness / (THINNEST * THINNEST))));
        counts[classOf(range, cosine)][bin]++;
        counts[ANY_RANGE + classOf(0, cosine)][bin]++;
        counts[CLASSES][bin]++;
    }

    /** Takes up what has been observed, and then keeps a share of those counts for the next time. */
    public void update(double kept) {
        for (int c = CLASSES; c >= 0; c--) {
            double total = Arrays.stream(counts[c]).sum();
            if (total >= ENOUGH) {
                variance[c] = median(counts[c], total);
            } else if (c < ANY_RANGE) {
                variance[c] = variance[ANY_RANGE + c % 4];
            }
            for (int bin = 0; bin < BINS; bin++) {
                counts[c][bin] *= kept;
            }
        }
    }

    private static double median(double[] bins, double total) {
        int bin = 0;
        double below = 0;
        while (below + bins[bin] < total / 2) {
            below += bins[bin++];
        }
        return THINNEST * THINNEST * Math.exp(2 * (bin + (total / 2 - below) / bins[bin]) / BINS_PER_E);
    }

    /** The usual variance along the normal. */
    public double expected(double range, double cosine) {
        return variance[classOf(range, cosine)];
    }

    /** The median thickness of all flat patches, as a sigma in metres. */
    public double thickness() {
        return Math.sqrt(variance[CLASSES]);
    }
}
