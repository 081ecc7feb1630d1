package org.plumbline.export.internal.colour;

import java.io.Serializable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Lens;

/**
 * A camera as colouring sees it. Its pictures are reduced to the detail that a cloud can show, and are cut into square
 * blocks of nearly a degree, which are the pixels of their depth maps.
 *
 * @param index the camera's in the rig
 * @param lens for the reduced pictures
 * @param reduction recorded pixels along the side of a reduced one
 * @param block reduced pixels along the side of a block
 * @param widest the cosine of the largest angle from the axis that is in the picture
 */
record Sensor(int index, Lens lens, int reduction, int width, int height, int block, double widest)
        implements Serializable {
    /** Pixels a radian: finer than any scanner's beam. */
    private static final double LONGEST_FOCAL = 1200;

    private static final double MOST_PIXELS = 2.4e6;
    private static final double BLOCK_RADIANS = 0.013;

    static Sensor of(int index, Lens recorded, int width, int height) {
        double excess = Math.max(recorded.fx() / LONGEST_FOCAL, Math.sqrt((double) width * height / MOST_PIXELS));
        int reduction = (int) Math.min(Math.ceil(excess), Math.min(width, height));
        Lens lens = recorded.scaled(1.0 / reduction);
        int block = (int) Math.max(1, Math.round(lens.fx() * BLOCK_RADIANS));
        double widest = 1;
        for (int corner = 0; corner < 4; corner++) {
            Vec3 ray = recorded.bearing(corner % 2 == 0 ? 0 : width, corner < 2 ? 0 : height);
            widest = Math.min(widest, ray == null ? -1 : ray.z());
        }
        return new Sensor(index, lens, reduction, width / reduction, height / reduction, block, widest);
    }

    int columns() {
        return (width + block - 1) / block;
    }

    int rows() {
        return (height + block - 1) / block;
    }

    /** The block that holds a pixel. */
    int blockOf(double[] pixel) {
        return (int) (pixel[1] + 0.5) / block * columns() + (int) (pixel[0] + 0.5) / block;
    }

    /** Whether a pixel is in the picture, or at most so many pixels outside it. */
    boolean holds(double[] pixel, double margin) {
        return pixel[0] + 0.5 >= -margin
                && pixel[0] + 0.5 < width + margin
                && pixel[1] + 0.5 >= -margin
                && pixel[1] + 0.5 < height + margin;
    }

    /** The square of a pixel's distance from the picture's middle, from 0 to 1 in the corners. */
    double offCentre(double[] pixel) {
        double u = 2 * pixel[0] + 1 - width;
        double v = 2 * pixel[1] + 1 - height;
        return (u * u + v * v) / ((double) width * width + (double) height * height);
    }
}
