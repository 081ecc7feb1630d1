package org.plumbline.estimation.internal.features;

import boofcv.factory.feature.detect.intensity.FactoryIntensityPointAlg;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the best Shi-Tomasi corner in each cell of a grid, so that features cover the whole picture. */
final class Corners {
    private static final int RADIUS = 3;

    /** The least mean square of the gradient in a corner's weaker direction, in grey levels a pixel. */
    private static final double WEAKEST = 1.5;

    private final GrayF32 image;
    private final int cell;

    /** The pixels that are too near a feature for another. */
    private final boolean[] taken;

    /** For about so many cells. */
    Corners(GrayF32 image, int cells) {
        this.image = image;
        cell = Math.max(Patch.RADIUS, (int) Math.sqrt((double) image.width * image.height / cells));
        taken = new boolean[image.width * image.height];
    }

    /** Keeps new corners away from a feature. */
    void occupy(double x, double y) {
        int reach = 2 * cell / 3;
        for (int row = Math.max(0, (int) y - reach); row <= Math.min(image.height - 1, (int) y + reach); row++) {
            Arrays.fill(
                    taken,
                    row * image.width + Math.max(0, (int) x - reach),
                    row * image.width + Math.min(image.width, (int) x + reach + 1),
                    true);
        }
    }

    private record Corner(int x, int y, float strength) {}

    /** Patches at new corners, the strongest first. */
    List<Patch> find(PicturePyramid picture, int most) {
        GrayF32 strength = image.createSameShape();
        FactoryIntensityPointAlg.shiTomasi(RADIUS, false, GrayF32.class)
                .process(picture.byX[0], picture.byY[0], strength);
        List<Corner> found = new ArrayList<>();
        int margin = Patch.RADIUS + 3;
        for (int top = margin; top < image.height - margin; top += cell) {
            for (int left = margin; left < image.width - margin; left += cell) {
                found.add(strongest(
                        strength,
                        left,
                        top,
                        Math.min(left + cell, image.width - margin),
                        Math.min(top + cell, image.height - margin)));
            }
        }
        found.sort(Comparator.comparingDouble(corner -> -corner.strength));
        List<Patch> patches = new ArrayList<>();
        for (Corner corner : found) {
            if (patches.size() < most
                    && corner.strength > WEAKEST * (2 * RADIUS + 1) * (2 * RADIUS + 1)
                    && !taken[corner.y * image.width + corner.x]) {
                occupy(corner.x, corner.y);
                patches.add(new Patch(image, corner.x, corner.y));
            }
        }
        return patches;
    }

    private Corner strongest(GrayF32 strength, int left, int top, int right, int bottom) {
        int best = 0;
        float most = 0;
        for (int y = top; y < bottom; y++) {
            for (int at = y * image.width + left; at < y * image.width + right; at++) {
                if (strength.data[at] > most && !taken[at]) {
                    most = strength.data[at];
                    best = at;
                }
            }
        }
        return new Corner(best % image.width, best / image.width, most);
    }
}
