package org.plumbline.estimation.internal.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * The cloud's sharpness against a single scan's, which owes next to nothing to the trajectory. At moments all over the
 * survey, other scans must lie on one scan's planes about as closely as its own points do.
 */
public final class SharpnessCheck {
    public static final String NAME = "sharpness";

    private static final int MOMENTS = 16;
    private static final int FEWEST_MOMENTS = 3;

    /** The share of the moments that may be blurred: a mover can spoil one. */
    private static final double MOST_BLURRED = 0.25;

    /** Another scan may lie so many of the single scan's sigmas off, and so many metres more. */
    private static final double SIGMAS = 3;

    private static final double METRES = 0.03;

    /** Seconds to the next scans that are compared. */
    private static final double SOON = 0.25;

    private static final double LATER = 1.2;

    /** A return to a place comes so many seconds away or more, and within so many metres. */
    private static final double REVISIT_SECONDS = 20;

    private static final double REVISIT_METRES = 5;

    /** The sigma of one scan's planes, and how far the worst of the other scans lay from them. Metres. */
    private record Moment(double thickness, double gap) {}

    private SharpnessCheck() {}

    /** With {@code revisits}, a later pass by the same place must agree too: odometry alone does not promise that. */
    public static Check of(Scans scans, Trajectory path, Extrinsics extrinsics, boolean revisits, Workers workers) {
        int[] covered = IntStream.range(0, scans.size())
                .filter(i -> scans.time(i) + extrinsics.timeOffset() >= path.start() - 0.01
                        && scans.time(i) + scans.duration(i) + extrinsics.timeOffset() <= path.end() + 0.01)
                .toArray();
        int count = Math.max(0, Math.min(MOMENTS, covered.length - 1));
        List<Moment> moments = workers
                .map(count, k -> {
                    int scan = covered[(int) ((k + 0.5) * (covered.length - 1) / count)];
                    return moment(scans, scan, covered, path, extrinsics, revisits);
                })
                .stream()
                .filter(moment -> !Double.isNaN(moment.gap))
                .toList();
        if (moments.size() < Math.min(FEWEST_MOMENTS, Math.max(1, count))) {
            return Check.untested(NAME, "The scans show too few flat surfaces to test the cloud's sharpness.");
        }
        long blurred = moments.stream()
                .filter(moment -> moment.gap > SIGMAS * moment.thickness + METRES)
                .count();
        return Check.of(
                NAME,
                blurred <= MOST_BLURRED * moments.size(),
                Text.format(
                        "Other scans lie on a single scan's surfaces, which are %.3f m thick, at %d of %d places tested.",
                        Quantile.median(
                                moments.stream().mapToDouble(Moment::thickness).toArray()),
                        moments.size() - blurred,
                        moments.size()),
                "Most likely the track has gone astray, or the rig's boresight or time offset is wrong.");
    }

    private static Moment moment(
            Scans scans, int scan, int[] covered, Trajectory path, Extrinsics extrinsics, boolean revisits) {
        ScanPlanes planes = new ScanPlanes(scans.read(scan), path, extrinsics);
        double time = scans.time(scan);
        List<Integer> others = new ArrayList<>();
        for (double seconds : new double[] {SOON, LATER}) {
            int other = Math.min(covered[covered.length - 1], scans.firstFrom(time + seconds));
            if (!others.contains(other)) {
                others.add(other);
            }
        }
        if (revisits) {
            Vec3 here = path.at(time + extrinsics.timeOffset()).position();
            IntToDoubleFunction distance = i ->
                    path.at(scans.time(i) + extrinsics.timeOffset()).position().distance(here);
            IntStream.of(covered)
                    .filter(i -> Math.abs(scans.time(i) - time) > REVISIT_SECONDS
                            && distance.applyAsDouble(i) < REVISIT_METRES)
                    .boxed()
                    .min(Comparator.comparingDouble(distance::applyAsDouble))
                    .ifPresent(others::add);
        }
        return new Moment(
                planes.thickness(),
                others.stream()
                        .mapToDouble(other ->
                                planes.gapTo(scans.read(other), scans.time(other) - time < 2 * SOON && other > scan))
                        .filter(gap -> !Double.isNaN(gap))
                        .max()
                        .orElse(Double.NaN));
    }
}
