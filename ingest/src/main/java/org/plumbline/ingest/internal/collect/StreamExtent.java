package org.plumbline.ingest.internal.collect;

import org.plumbline.ingest.internal.read.StripBatch;

/** What belongs to no stream: the span of the record times or of a strip's points, and the count of stored points. */
public final class StreamExtent {
    private double start = Double.NaN;
    private double end = Double.NaN;
    private long cloudPoints;
    private long stripPoints;

    StreamExtent() {}

    public void include(double time) {
        if (Double.isFinite(time)) {
            start = time >= start ? start : time;
            end = time <= end ? end : time;
        }
    }

    void stored(int points) {
        cloudPoints += points;
    }

    void strip(StripBatch batch) {
        stripPoints += batch.count();
        for (double time : batch.time()) {
            include(time);
        }
    }

    /** NaN when there are no times. */
    public double start() {
        return start;
    }

    public double end() {
        return end;
    }

    /** In raw clouds, with those that have no position. */
    public long cloudPoints() {
        return cloudPoints;
    }

    public long stripPoints() {
        return stripPoints;
    }
}
