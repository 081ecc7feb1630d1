package org.plumbline.estimation.internal.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;

/** Lays an odometry onto the GNSS track by a rigid fit (SVD) on the best fixes. */
public final class Georeference {
    /** Radians of doubt in the heading beyond which the fixes cannot orient the survey. */
    private static final double WIDEST_HEADING = Math.toRadians(10);

    private Georeference() {}

    /**
     * The path in a local east-north-up frame, with the rough sigmas of the fit; or nothing, and a warning that says why.
     *
     * @param level whether the path's z axis is known to point up
     */
    public static Optional<Trajectory> of(
            Trajectory path, List<Fix> all, Vec3 antenna, boolean level, Consumer<String> warn) {
        List<Fix> during = all.stream()
                .filter(fix -> fix.time() >= path.start() && fix.time() <= path.end())
                .toList();
        if (during.isEmpty()) {
            return refuse(
                    warn,
                    Text.format(
                            "the GNSS fixes miss the trajectory's times: they run from %+.1f s to %+.1f s of its start, and it lasts %.1f s. Check the date, and GPS time against UTC",
                            all.get(0).time() - path.start(),
                            all.get(all.size() - 1).time() - path.start(),
                            path.end() - path.start()));
        }
        List<Fix> fixes = during.stream().filter(Fix.bestOf(during)).toList();
        if (headingSigma(path, fixes) > WIDEST_HEADING / 10) {
            fixes = headingSigma(path, during) < headingSigma(path, fixes) ? during : fixes;
        }
        if (headingSigma(path, fixes) > WIDEST_HEADING) {
            return refuse(
                    warn,
                    Text.format(
                            "the GNSS fixes cannot give a heading: %d of them, good to %.2f m, spread over only %.2f m (RMS). Walk or drive at least %.0f m with a fix",
                            fixes.size(),
                            sigma(fixes),
                            spread(path, fixes),
                            Math.ceil(4 * sigma(fixes) / WIDEST_HEADING)));
        }
        LocalFrame frame = new LocalFrame(fixes.get(0).place());
        List<Vec3> own =
                fixes.stream().map(fix -> path.at(fix.time()).times(antenna)).toList();
        List<Vec3> theirs = fixes.stream().map(fix -> frame.local(fix.place())).toList();
        Pose fit = trimmedFit(own, theirs, level);
        double miss = Quantile.median(misses(fit, own, theirs));
        if (miss > 1 + 10 * sigma(fixes) + 0.1 * spread(path, fixes)) {
            return refuse(
                    warn,
                    Text.format(
                            "the GNSS track has another shape than the odometry's: at the best fit they lie %.1f m apart. Check that both are of the same survey and clock, and that latitude and longitude are not swapped",
                            miss));
        }
        if (!level) {
            warn.accept(
                    "With no IMU, the GNSS track alone levels the survey. Along a straight track that leaves the roll as the first scan had it.");
        }
        double sigma = sigma(fixes);
        double spread = spread(path, fixes);
        Trajectory.Builder placed = new Trajectory.Builder();
        for (int i = 0; i < path.size(); i++) {
            placed.add(
                    path.time(i),
                    fit.times(path.pose(i)),
                    Vec3.all(Math.hypot(miss, sigma)),
                    Vec3.all(Math.hypot(miss, sigma) / spread));
        }
        return Optional.of(placed.build(frame));
    }

    private static Optional<Trajectory> refuse(Consumer<String> warn, String reason) {
        warn.accept("The result is not georeferenced: " + reason + ".");
        return Optional.empty();
    }

    private static double sigma(List<Fix> fixes) {
        return Quantile.median(
                fixes.stream().mapToDouble(fix -> fix.sigma().x()).toArray());
    }

    private static double spread(Trajectory path, List<Fix> fixes) {
        List<Vec3> places =
                fixes.stream().map(fix -> path.at(fix.time()).position()).toList();
        Vec3 centre = Vec3.mean(places);
        return Math.sqrt(places.stream()
                .mapToDouble(place -> Math.pow(place.distance(centre), 2))
                .average()
                .orElse(0));
    }

    private static double headingSigma(Trajectory path, List<Fix> fixes) {
        return fixes.size() < 3 ? Math.PI : sigma(fixes) / spread(path, fixes);
    }

    private static double[] misses(Pose fit, List<Vec3> own, List<Vec3> theirs) {
        return IntStream.range(0, own.size())
                .mapToDouble(i -> fit.times(own.get(i)).distance(theirs.get(i)))
                .toArray();
    }

    /** Fits again and again without the fixes that lie far off. */
    private static Pose trimmedFit(List<Vec3> own, List<Vec3> theirs, boolean level) {
        Pose fit = fit(own, theirs, level);
        for (int round = 0; round < 5; round++) {
            double[] misses = misses(fit, own, theirs);
            double limit = 3 * Quantile.median(misses);
            List<Integer> kept = IntStream.range(0, misses.length)
                    .filter(i -> misses[i] <= limit)
                    .boxed()
                    .toList();
            fit = fit(
                    kept.stream().map(own::get).toList(),
                    kept.stream().map(theirs::get).toList(),
                    level);
        }
        return fit;
    }

    /** The rigid fit of places to others. The verticals count as one more pair: overwhelming when the path is level, a tie-breaker when it is not. */
    public static Pose fit(List<Vec3> own, List<Vec3> theirs, boolean level) {
        Vec3 from = Vec3.mean(own);
        Vec3 to = Vec3.mean(theirs);
        Mat3 correlation = IntStream.range(0, own.size())
                .mapToObj(i -> Mat3.outer(theirs.get(i).minus(to), own.get(i).minus(from)))
                .reduce(Mat3.ZERO, Mat3::plus);
        double size = correlation.row(0).norm() + correlation.row(1).norm();
        Mat3 rotation = So3.bestFit(correlation.plus(Mat3.outer(Vec3.UP, Vec3.UP), level ? 1e5 * size : 0.01 * size));
        return new Pose(rotation, to.minus(rotation.times(from)));
    }
}
