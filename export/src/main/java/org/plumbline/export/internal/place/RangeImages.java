package org.plumbline.export.internal.place;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** One scanner's range images, of a scan every half second. They are made on demand, and a few seconds' worth are kept. */
final class RangeImages {
    private static final double PERIOD = 0.5;
    private static final int EACH_WAY = 8;
    /** Seconds that the images around a time reach each way, when the scanner has no gap. */
    static final double WINDOW = (EACH_WAY + 1) * PERIOD;

    private static final int CACHED = 64;
    private final ScanPoses poses;
    private final int[] scans;
    private final double[] times;
    private final @Nullable Cached[] cache = new Cached[CACHED];

    private record Cached(int index, RangeImage image) {}

    RangeImages(ScanPoses poses) {
        this.poses = poses;
        scans = poses.every(PERIOD);
        times = Arrays.stream(scans).mapToDouble(poses::start).toArray();
    }

    /** Has the images before and after a time vote on some points, if they are within so many seconds of it. */
    void vote(double time, double within, double[] xyz, byte[] through, byte[] found) {
        int middle = Trajectory.intervalOf(times, time);
        for (int index = Math.max(0, middle + 1 - EACH_WAY);
                index < Math.min(scans.length, middle + 1 + EACH_WAY);
                index++) {
            double apart = Math.abs(times[index] - time);
            if (apart > PERIOD / 2 && apart <= within) {
                image(index).vote(xyz, through, found);
            }
        }
    }

    /** No lock is needed: two threads would make equal images. */
    private RangeImage image(int index) {
        Cached cached = cache[index % CACHED];
        if (cached == null || cached.index != index) {
            int scan = scans[index];
            cached = new Cached(
                    index,
                    new RangeImage(
                            poses.origin(poses.middle(scan)), poses.deskew(scan).place(poses.scans.read(scan))));
            cache[index % CACHED] = cached;
        }
        return cached.image;
    }
}
