package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Draws a bounded sample from a survey of any length, dense enough where it is drawn to show planes. */
public final class Sampler {
    /** Nearer returns are mostly from the carrier itself. */
    private static final double NEAREST = 1;
    /** Nearer than this, returns crowd, and are thinned in proportion. */
    private static final double CROWDED = 12;
    /** Poses further apart than this leave a gap in the trajectory. */
    static final double LONGEST_STEP = 1.2;

    private static final int SCOUTED_SCANS = 400;
    private static final int SCOUTED_RETURNS = 200;

    private final Scans scans;
    private final Trajectory trajectory;
    private final Extrinsics extrinsics;

    public Sampler(Scans scans, Trajectory trajectory, Extrinsics extrinsics) {
        this.scans = scans;
        this.trajectory = trajectory;
        this.extrinsics = extrinsics;
    }

    /** Whether a trajectory has poses close around a time. */
    public static boolean covers(Trajectory trajectory, double time) {
        int i = trajectory.indexAt(time);
        return trajectory.size() > 1
                && time >= trajectory.start()
                && time <= trajectory.end()
                && trajectory.time(i + 1) - trajectory.time(i) <= LONGEST_STEP;
    }

    /** At most about so many returns, from the sites that were seen in the most ways. */
    public Returns draw(int budget, Workers workers) {
        int scouted = Math.min(scans.size(), SCOUTED_SCANS);
        Sites sites = new Sites();
        workers.stream(
                scouted,
                k -> {
                    int index = (int) ((k + 0.5) * scans.size() / scouted);
                    return Map.entry(
                            index,
                            pick(index, Math.min(1, (double) SCOUTED_RETURNS / scans.count(index)), point -> true));
                },
                scout -> sites.add(
                        scout.getValue(),
                        worldFromLidar(scout.getKey()),
                        Math.max(1, (double) scans.count(scout.getKey()) / SCOUTED_RETURNS) * scans.size() / scouted));
        double share = Math.min(1, budget / Math.max(1, sites.choose()));
        return Returns.join(
                workers.map(scans.size(), index -> {
                    Pose worldFromLidar = worldFromLidar(index);
                    return pick(index, share, point -> sites.chosen(worldFromLidar.times(point)));
                }),
                scans.middle());
    }

    private Pose worldFromLidar(int index) {
        return trajectory
                .at(scans.time(index) + scans.duration(index) / 2 + extrinsics.timeOffset())
                .times(extrinsics.bodyFromSensor());
    }

    private Returns pick(int index, double share, Predicate<Vec3> wanted) {
        Scan scan = scans.read(index);

        int[] points = candidates(scan, share, new SplittableRandom(index));
        long[] byTime = new long[points.length];
        int count = 0;
        for (int i : points) {
            if (usable(scan, i, wanted)) {
                byTime[count++] = (long) Float.floatToIntBits(scan.offset()[i]) << 32 | i;
            }
        }
        Arrays.sort(byTime, 0, count);
        return gather(scan, byTime, count);
    }

    /** About a share of a scan's points, at random steps, with fewer of the near ones. */
    private static int[] candidates(Scan scan, double share, SplittableRandom random) {
        int[] points = new int[64];
        int count = 0;
        for (double at = random.nextDouble() / share;
                at < scan.count();
                at += 1 + 2 * (1 / share - 1) * random.nextDouble()) {
            int i = (int) at;
            double range = Math.sqrt(scan.rangeSquared(i));
            // An echo that another follows came from a leaf, a wire or an edge.
            boolean last = (scan.returns()[i] & 15) >= (scan.returns()[i] >> 4 & 15);
            if (last && !scan.isNoise(i) && range > NEAREST && range > CROWDED * random.nextDouble()) {
                points = count < points.length ? points : Arrays.copyOf(points, 2 * count);
                points[count++] = i;
            }
        }
        return Arrays.copyOf(points, count);
    }

    private boolean usable(Scan scan, int i, Predicate<Vec3> wanted) {
        float[] xyz = scan.xyz();
        return wanted.test(new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]))
                && covers(trajectory, scan.time() + scan.offset()[i] + extrinsics.timeOffset());
    }

    /** The points whose numbers are the keys' low halves. */
    private Returns gather(Scan scan, long[] keys, int count) {
        Returns returns = Returns.of(count, scans.middle());
        for (int k = 0; k < count; k++) {
            int i = (int) keys[k];
            returns.time()[k] = scan.time() + scan.offset()[i];
            System.arraycopy(scan.xyz(), 3 * i, returns.xyz(), 3 * k, 3);
            returns.line()[k] = (byte) scan.lineOf(i);
        }
        return returns;
    }
}
