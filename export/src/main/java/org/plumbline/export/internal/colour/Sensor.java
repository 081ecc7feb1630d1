package org.plumbline.export.internal.colour;

import java.io.Serializable;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * A camera as colouring sees it: with its pictures reduced to the detail that a cloud can show.
 *
 * @param index the camera's in the rig
 * @param lens for the reduced pictures
 * @param reduction recorded pixels along the side of a reduced one
 */
record Sensor(int index, Lens lens, int reduction, int width, int height, DirectionGrid grid) implements Serializable {
    /** Pixels along the side of a block, over which brightness is measured. */
    static final int BLOCK = 4;

    /** Pixels a radian: finer than any scanner's beam. */
    private static final double LONGEST_FOCAL = 1200;

    private static final double MOST_PIXELS = 2.4e6;

    static Sensor of(int index, Lens recorded, int width, int height) {
        double excess = Math.max(recorded.fx() / LONGEST_FOCAL, Math.sqrt((double) width * height / MOST_PIXELS));
        int side = (int) Math.min(Math.ceil(excess), Math.min(width, height));
        Lens lens = recorded.scaled(1.0 / side);
        return new Sensor(
                index, lens, side, width / side, height / side, DirectionGrid.of(lens, width / side, height / side));
    }

    /** The block that holds a pixel, row by row. The last ones take in what is left over. */
    int blockOf(double[] pixel) {
        int columns = width / BLOCK;
        return Math.min((int) (pixel[1] + 0.5) / BLOCK, height / BLOCK - 1) * columns
                + Math.min((int) (pixel[0] + 0.5) / BLOCK, columns - 1);
    }

    /** Whether a pixel is in the picture, or at most so many pixels outside it. */
    boolean holds(double[] pixel, double margin) {
        return holds(width, height, pixel, margin);
    }

    static boolean holds(int width, int height, double[] pixel, double margin) {
        return pixel[0] + 0.5 >= -margin
                && pixel[0] + 0.5 < width + margin
                && pixel[1] + 0.5 >= -margin
                && pixel[1] + 0.5 < height + margin;
    }

    /** The square of a pixel's distance from the picture's middle, from 0 to 1 in the corners. */
    double offCentre(double column, double row) {
        double u = 2 * column + 1 - width;
        double v = 2 * row + 1 - height;
        return (u * u + v * v) / ((double) width * width + (double) height * height);
    }
}
