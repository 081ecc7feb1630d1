package org.plumbline.odometry.internal.lmbao;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Deskew;

/** A scan in the sliding window. Its points are kept raw, and placed again whenever its state changes. */
final class WindowScan {
    final Features features;
    /** The state that it came with. */
    final ScanState guess;

    final int count;
    /** Three world coordinates a point. */
    final double[] world;
    /** The landmark that tracks each point. */
    final @Nullable Landmark[] landmarks;
    /** Each tracked point's robust weight, from 0 to 1. */
    final double[] weights;

    ScanDegeneracy constraints = ScanDegeneracy.NONE_FREE;
    private ScanState state;

    WindowScan(Features features, ScanState state) {
        this.features = features;
        this.state = state;
        guess = state;
        count = features.scan().count();
        world = new double[3 * count];
        landmarks = new Landmark[count];
        weights = new double[count];
        place(state);
    }

    ScanState state() {
        return state;
    }

    void place(ScanState changed) {
        state = changed;
        Deskew sweep = new Deskew(changed.duration(), changed::after);
        for (int i = 0; i < count; i++) sweep.place(features.scan(), i, world, 3 * i);
    }

    /** The landmark of a point, unless it has none or that has been deleted. */
    @Nullable
    Landmark landmark(int point) {
        Landmark landmark = landmarks[point];
        return landmark == null || landmark.deleted ? null : landmark;
    }

    double offset(int point) {
        return features.scan().offset()[point];
    }

    /** From the scanner to a point at its instant, along the world's axes. */
    Vec3 arm(int point) {
        return Vec3.at(world, 3 * point)
                .minus(state.worldFromLidar().position())
                .plus(state.velocity(), -offset(point));
    }
}
