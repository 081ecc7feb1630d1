package org.plumbline.globalba.internal.loops;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * A place seen from above, as in KISS-SLAM's map closures: each pixel says how much of the first few metres over the
 * ground is solid. Its corners are poles, trunks and the ends of walls, which every kind of scanner sees from any side.
 */
final class DensityImage {
    /** The side of a pixel, and the height of a layer; metres. */
    static final double CELL = 0.25;

    /** Pixels from the centre to the edge. */
    static final int RADIUS = 160;

    private static final int SIDE = 2 * RADIUS;

    /** The ground is the lowest point in a block of so many pixels a side, and in the blocks around it. */
    private static final int BLOCK = 8;

    private static final int BLOCKS = SIDE / BLOCK;

    /** The layers over the ground that count, and how many of them make a pixel solid however densely it was scanned. */
    private static final int LOWEST = 2;

    private static final int HIGHEST = 12;
    private static final int SOLID = 6;

    /** Key points are so many pixels apart at least. */
    private static final int APART = 5;

    private static final int MOST_KEY_POINTS = 60;

    /** The least corner response: about a fifth of a lone pole's. */
    private static final double FAINTEST = 1e-4;

    private final int west;
    private final int south;
    private final int[] lowest = new int[BLOCKS * BLOCKS];
    private final float[] density = new float[SIDE * SIDE];

    /** Of the keys of occupied voxels, around a centre. The z axis is up. */
    DensityImage(List<long[]> voxels, Vec3 centre) {
        west = VoxelIndex.floor(centre.x() / CELL) - RADIUS;
        south = VoxelIndex.floor(centre.y() / CELL) - RADIUS;
        Arrays.fill(lowest, Integer.MAX_VALUE);
        forEach(voxels, (pixel, z) -> lowest[block(pixel)] = Math.min(lowest[block(pixel)], z));
        int[] ground = IntStream.range(0, lowest.length).map(this::ground).toArray();
        int[] layers = new int[density.length];
        forEach(voxels, (pixel, z) -> {
            int layer = z - ground[block(pixel)];
            layers[pixel] |= layer >= LOWEST && layer <= HIGHEST ? 1 << layer : 0;
        });
        // One layer alone is a floor, a ceiling or a slope.
        for (int i = 0; i < layers.length; i++)
            density[i] = Math.max(0, Math.min(SOLID, Integer.bitCount(layers[i])) - 1) / (SOLID - 1f);
    }

    @FunctionalInterface
    private interface VoxelConsumer {
        void accept(int pixel, int z);
    }

    private void forEach(List<long[]> voxels, VoxelConsumer pixelAndHeight) {
        for (long[] keys : voxels) {
            for (long key : keys) {
                int x = VoxelIndex.coordinate(key, 0) - west;
                int y = VoxelIndex.coordinate(key, 1) - south;
                if (x >= 0 && x < SIDE && y >= 0 && y < SIDE)
                    pixelAndHeight.accept(y * SIDE + x, VoxelIndex.coordinate(key, 2));
            }
        }
    }

    private static int block(int pixel) {
        return pixel / SIDE / BLOCK * BLOCKS + pixel % SIDE / BLOCK;
    }

    private int ground(int block) {
        int ground = Integer.MAX_VALUE;
        for (int y = Math.max(0, block / BLOCKS - 1); y <= Math.min(BLOCKS - 1, block / BLOCKS + 1); y++)
            for (int x = Math.max(0, block % BLOCKS - 1); x <= Math.min(BLOCKS - 1, block % BLOCKS + 1); x++)
                ground = Math.min(ground, lowest[y * BLOCKS + x]);
        return ground;
    }

    /** The strongest corners, each at the height of the ground. */
    List<Vec3> keyPoints() {
        float[] response = cornerResponse();
        return IntStream.range(0, response.length)
                .filter(pixel -> response[pixel] > FAINTEST && isPeak(response, pixel))
                .boxed()
                .sorted(Comparator.comparingDouble(pixel -> -response[pixel]))
                .limit(MOST_KEY_POINTS)
                .map(pixel -> {
                    int row = pixel / SIDE;
                    return new Vec3(west + pixel % SIDE + 0.5, south + row + 0.5, ground(block(pixel))).times(CELL);
                })
                .toList();
    }

    /** Shi and Tomasi's: the smaller eigenvalue of the structure tensor. */
    private float[] cornerResponse() {
        float[] image = blurred(density);
        float[] xx = new float[image.length];
        float[] xy = new float[image.length];
        float[] yy = new float[image.length];
        for (int i = SIDE; i < image.length - SIDE; i++) {
            float x = (image[i + 1] - image[i - 1]) / 2;
            float y = (image[i + SIDE] - image[i - SIDE]) / 2;
            xx[i] = x * x;
            xy[i] = x * y;
            yy[i] = y * y;
        }
        float[] a = blurred(blurred(xx));
        float[] b = blurred(blurred(xy));
        float[] c = blurred(blurred(yy));
        for (int i = 0; i < a.length; i++)
            image[i] = (a[i] + c[i] - (float) Math.sqrt((a[i] - c[i]) * (a[i] - c[i]) + 4 * b[i] * b[i])) / 2;
        return image;
    }

    /** By a binomial kernel with a sigma of one pixel. */
    private static float[] blurred(float[] image) {
        return blurred(blurred(image, 1), SIDE);
    }

    private static float[] blurred(float[] in, int stride) {
        float[] out = new float[in.length];
        for (int i = 2 * stride; i < in.length - 2 * stride; i++)
            out[i] = (6 * in[i] + 4 * (in[i - stride] + in[i + stride]) + in[i - 2 * stride] + in[i + 2 * stride]) / 16;
        return out;
    }

    /** Peaks are taken inside a circle, away from the edge that cuts walls short. */
    private static boolean isPeak(float[] response, int pixel) {
        int east = pixel % SIDE - RADIUS;
        int north = pixel / SIDE - RADIUS;
        if (east * east + north * north > (RADIUS - 2 * APART) * (RADIUS - 2 * APART)) return false;
        for (int y = -APART; y <= APART; y++) {
            for (int x = -APART; x <= APART; x++) {
                int other = pixel + y * SIDE + x;
                if (response[other] > response[pixel] || (response[other] == response[pixel] && other < pixel))
                    return false;
            }
        }
        return true;
    }
}
