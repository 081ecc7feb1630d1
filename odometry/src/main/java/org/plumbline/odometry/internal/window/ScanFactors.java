package org.plumbline.odometry.internal.window;

import org.plumbline.odometry.internal.frontend.ScanEquations;

/** The measurements between keyframe maps that a {@link SlidingWindow} optimises. */
public interface ScanFactors {
    /** Associates the window's newest keyframe with the others. */
    void findCorrespondences();

    /** All measurements, at the present estimate. */
    ScanEquations linearise();

    /** Gives up the measurements that involve the oldest keyframe, linearised for the last time. */
    ScanEquations marginaliseOldest();
}
