package org.plumbline.export.internal.place;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A few thousand points from five of one scanner's scans a second, in the trajectory's frame. The latest asked for are kept. */
public final class ThinnedScans {
    /** Seconds from one to the next. */
    public static final double PERIOD = 0.2;

    private static final int POINTS = 16_000;
    private static final int CACHED = 128;

    private final ScanPoses poses;
    private final int[] scans;
    private final double[] times;
    private final @Nullable Cached[] cache = new Cached[CACHED];

    private record Cached(int index, double[] xyz) {}

    ThinnedScans(ScanPoses poses) {
        this.poses = poses;
        scans = poses.every(PERIOD);
        times = Arrays.stream(scans).mapToDouble(poses::middle).toArray();
    }

    public int size() {
        return scans.length;
    }

    public double time(int index) {
        return times[index];
    }

    /** The one that is nearest to a time. There must be some. */
    public int nearest(double time) {
        int before = Trajectory.intervalOf(times, time);
        return before + 1 < times.length && times[before + 1] - time < time - times[before] ? before + 1 : before;
    }

    /** Three coordinates a point, shuffled, so that any first part is an even sample too. Noise is left out. */
    public double[] points(int index) {
        Cached cached = cache[index % CACHED];
        if (cached == null || cached.index != index) {
            cached = new Cached(index, read(scans[index]));
            cache[index % CACHED] = cached;
        }
        return cached.xyz;
    }

    private double[] read(int number) {
        Scan scan = poses.scans.read(number);
        Deskew deskew = poses.deskew(number);
        double[] xyz = new double[3 * Math.min(POINTS, scan.count())];
        int at = 0;
        for (int rank = 0; rank < xyz.length / 3; rank++) {
            int point = scan.shuffled(rank);
            if (!scan.isNoise(point)) {
                deskew.place(scan, point, xyz, at);
                at += 3;
            }
        }
        return at == xyz.length ? xyz : Arrays.copyOf(xyz, at);
    }
}
