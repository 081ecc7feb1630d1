package org.plumbline.estimation.internal.features;

import java.util.Arrays;

/**
 * What was tracked in one picture.
 *
 * @param picture its index among its camera's
 * @param time on the camera's clock
 * @param ids of the features, rising. A feature keeps its own for as long as it is tracked
 * @param pixels two coordinates a feature, in the picture's own pixels
 */
public record Features(int picture, double time, int[] ids, float[] pixels) {
    public int size() {
        return ids.length;
    }

    /** A feature's place in the arrays; negative if it is not here. */
    public int indexOf(int id) {
        return Arrays.binarySearch(ids, id);
    }
}
