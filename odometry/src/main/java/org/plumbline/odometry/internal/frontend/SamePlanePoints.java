package org.plumbline.odometry.internal.frontend;

import org.plumbline.core.internal.geometry.Vec3;

/**
 * Map points of several keyframes, one from each, that lie on one plane. Each map point belongs to one such set and so is
 * counted once: that keeps the covariance honest.
 */
public final class SamePlanePoints {
    final Keyframe[] keyframes;
    final int[] points;
    /** Each point's robust weight at the last linearisation. */
    final float[] robustWeight;

    private final int lastNumber;
    int size;
    private int firstNumber = Integer.MAX_VALUE;
    private int newestNumber = -1;

    /** A set that may take points of so many keyframes from one on. */
    public SamePlanePoints(int first, int span) {
        keyframes = new Keyframe[span];
        points = new int[span];
        robustWeight = new float[span];
        lastNumber = first + span - 1;
    }

    /**
     * How many keyframes a new set may span. When all start together, as at the log's start, their spans are staggered:
     * if all ended together too, nothing would tie the keyframes on either side.
     */
    public static int span(int window, int serial, boolean allStartTogether) {
        return allStartTogether ? 2 + serial % (window - 1) : window;
    }

    /** Whether a point of a keyframe may still join. */
    public boolean isOpenTo(Keyframe keyframe) {
        return keyframe.number <= lastNumber && newestNumber < keyframe.number;
    }

    public void add(Keyframe keyframe, int point) {
        keyframes[size] = keyframe;
        points[size] = point;
        robustWeight[size] = 1;
        firstNumber = Math.min(firstNumber, keyframe.number);
        newestNumber = keyframe.number;
        size++;
    }

    int returns() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            count += keyframes[i].map.count(points[i]);
        }
        return count;
    }

    double seconds() {
        return keyframes[size - 1].state().time() - keyframes[0].state().time();
    }

    public int size() {
        return size;
    }

    public int firstNumber() {
        return firstNumber;
    }

    public int newestNumber() {
        return newestNumber;
    }
    /** Whether no later keyframe than this one can join. */
    public boolean endsWith(Keyframe keyframe) {
        return keyframe.number >= lastNumber;
    }
    /** The newest point, in the world. */
    public Vec3 head() {
        Keyframe newest = keyframes[size - 1];
        return newest.worldFromMap().times(newest.map.position(points[size - 1]));
    }
}
