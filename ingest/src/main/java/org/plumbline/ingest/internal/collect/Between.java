package org.plumbline.ingest.internal.collect;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.clean.Series;

/** An instant between two rows of a sorted series, or at the nearer end when it lies outside. */
record Between(Series series, int before, int after, double share) {
    static Between of(Series series, double time) {
        int before = 0;
        int after = series.size() - 1;
        while (after - before > 1) {
            int middle = (before + after) >>> 1;
            if (series.time(middle) <= time) {
                before = middle;
            } else {
                after = middle;
            }
        }
        double span = series.time(after) - series.time(before);
        double share = span > 0 ? (time - series.time(before)) / span : 0;
        return new Between(series, before, after, Math.max(0, Math.min(1, share)));
    }

    /** Seconds from the one row to the other. */
    double span() {
        return series.time(after) - series.time(before);
    }

    Vec3 vector(int column) {
        return series.vector(before, column)
                .times(1 - share)
                .plus(series.vector(after, column).times(share));
    }
}
