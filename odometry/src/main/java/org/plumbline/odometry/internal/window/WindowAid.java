package org.plumbline.odometry.internal.window;

import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;

/** Another sensor's measurements between the keyframes of a {@link SlidingWindow}. */
public interface WindowAid {
    /** The window has a new keyframe. */
    void addKeyframe();

    /** All measurements, at the present estimate. */
    SchurTerm linearise(Ordering ordering);

    /** Gives up the measurements that involve the oldest keyframe, linearised for the last time. */
    SchurTerm marginaliseOldest(Ordering ordering);
}
