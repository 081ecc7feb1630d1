package org.plumbline.globalba.internal.absolute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * Which fixes to believe, and how far. Long stretches are trusted from the start; the others only once the solution
 * without them agrees.
 */
public final class GnssFixes {
    /** Floats state far too small a sigma. */
    private static final double FLOAT_DOUBT = 3;

    private static final double LONG_STRETCH = 15;
    /** Sigmas beyond which a stretch is false. */
    private static final double FALSE = 5;

    private final Estimate estimate;
    private final LocalFrame frame;
    List<FixStretch> stretches;
    List<PartialFix> partial = List.of();

    /** Whether the best fixes are precise enough for their slow error to be a state. */
    boolean precise;

    public GnssNoise noise = GnssNoise.FIRST;
    /** How many times worse the fixes are than they claim. */
    double understatement = 1;

    /** A path with the sigmas that the fixes now in use give it. They are costly, and hardly change from round to round. */
    private @Nullable Trajectory withSigmas;

    public GnssFixes(List<Fix> all, Estimate estimate, Trajectory path) {
        this.estimate = estimate;
        frame = Objects.requireNonNull(path.frame());
        List<Fix> fixes = all.stream().filter(fix -> isDuring(fix.time())).toList();
        stretches = FixStretch.cut(fixes, fix -> offset(fix, path));

        precise = isPrecise(fixes);
        double longest = stretches.stream()
                .filter(each -> each.best)
                .mapToDouble(FixStretch::seconds)
                .max()
                .orElse(0);
        for (int i = 0; i < stretches.size(); i++) {
            FixStretch stretch = stretches.get(i);
            stretch.used = stretch.best
                    && stretch.seconds() >= Math.min(LONG_STRETCH, longest / 2)
                    && !jumpsFromLonger(i, i - 1)
                    && !jumpsFromLonger(i, i + 1);
        }
    }

    private boolean isDuring(double time) {
        return estimate.covers(time);
    }

    /** Takes a new solution in place of the old. The stretches that agree with a path, which has sigmas, are used at once. */
    void replace(List<Fix> all, List<PartialFix> partialFixes, Trajectory path) {
        List<Fix> fixes = all.stream().filter(fix -> isDuring(fix.time())).toList();
        stretches = FixStretch.cut(fixes, fix -> offset(fix, path));
        stretches.forEach(stretch -> stretch.used = misfit(stretch, path, path) < FALSE);
        partial = partialFixes.stream().filter(fix -> isDuring(fix.time())).toList();
        precise = isPrecise(fixes);
        withSigmas = path;
    }

    /** Whether the best of some fixes are good to centimetres. Floats only claim to be. */
    public static boolean isCarrierPhase(List<Fix> fixes) {
        return isPrecise(
                fixes.stream().filter(fix -> fix.quality() != Fix.Quality.FLOAT).toList());
    }

    private static boolean isPrecise(List<Fix> fixes) {
        return Quantile.of(fixes.stream().mapToDouble(fix -> fix.sigma().x()).toArray(), 0.1) < 0.1;
    }

    /** Fits the noise to the residuals of the precise fixes in use. */
    public void learnNoise(Trajectory path) {
        List<GnssNoise.Residual> residuals = new ArrayList<>();
        for (FixStretch stretch : stretches) {
            for (Fix fix : precise && stretch.best && stretch.used ? stretch.fixes : List.<Fix>of()) {
                Vec3 sigma = sigma(fix, stretch);
                residuals.add(new GnssNoise.Residual(
                        fix.time(), offset(fix, path).times(new Vec3(1 / sigma.x(), 1 / sigma.y(), 1 / sigma.z()))));
            }
        }
        if (!residuals.isEmpty()) {
            noise = GnssNoise.fit(residuals, understatement);
        }
    }

    private boolean jumpsFromLonger(int i, int neighbour) {
        if (neighbour < 0 || neighbour == stretches.size()) {
            return false;
        }
        FixStretch other = stretches.get(neighbour);
        return other.best
                && other.seconds() > stretches.get(i).seconds()
                && stretches.get(Math.max(i, neighbour)).start()
                                - stretches.get(Math.min(i, neighbour)).end()
                        <= FixStretch.BREAK;
    }

    /** The fix less the path's antenna. */
    Vec3 offset(Fix fix, Trajectory path) {
        return frame.local(fix.place())
                .minus(path.at(fix.time() + estimate.gnssTimeOffset()).times(estimate.antenna()));
    }

    Vec3 sigma(Fix fix, FixStretch stretch) {
        return fix.sigma()
                .times(
                        stretch.best && fix.quality() != Fix.Quality.FLOAT
                                ? understatement
                                : Math.max(understatement, FLOAT_DOUBT))
                .plus(Vec3.all(1e-4));
    }

    /** Admits the stretches that agree with a path, and drops the one in use that disagrees most. True if that changed anything. */
    public boolean judge(Trajectory path, Supplier<Trajectory> findSigmas) {
        if (withSigmas == null && stretches.stream().anyMatch(stretch -> !stretch.used && !stretch.dropped)) {
            withSigmas = findSigmas.get();
        }
        double understatedBefore = understatement;
        ToDoubleFunction<FixStretch> misfit =
                stretch -> misfit(stretch, path, Objects.requireNonNullElse(withSigmas, path));
        List<FixStretch> used =
                stretches.stream().filter(stretch -> stretch.used).toList();
        List<FixStretch> admitted = stretches.stream()
                .filter(stretch -> !stretch.used && !stretch.dropped && misfit.applyAsDouble(stretch) < FALSE)
                .toList();
        Optional<FixStretch> worst = used.stream()
                .filter(stretch -> misfit.applyAsDouble(stretch) > FALSE
                        && 2 * stretch.fixes.size()
                                < used.stream()
                                        .mapToInt(each -> each.fixes.size())
                                        .sum())
                .max(Comparator.comparingDouble(misfit));
        admitted.forEach(stretch -> stretch.used = true);
        worst.ifPresent(stretch -> {
            stretch.used = false;
            stretch.dropped = true;
        });
        if (worst.isEmpty()) {
            double typical = Quantile.median(used.stream()
                    .filter(stretch -> stretch.best)
                    .flatMap(stretch -> stretch.fixes.stream())
                    .mapToDouble(fix -> inSigmas(offset(fix, path), fix.sigma(), Vec3.ZERO))
                    .toArray());
            understatement = typical > 2 ? typical / 1.5 : 1;
        }
        if (worst.isPresent() || !admitted.isEmpty() || understatement != understatedBefore) {
            withSigmas = null;
        }
        return worst.isPresent() || admitted.stream().anyMatch(stretch -> stretch.best);
    }

    /** A stretch's median offset in sigmas; for one that is not in use, the path's own sigmas count too. */
    private double misfit(FixStretch stretch, Trajectory path, Trajectory sigmas) {
        return Quantile.median(stretch.fixes.stream()
                .mapToDouble(fix -> inSigmas(
                        offset(fix, path),
                        sigma(fix, stretch),
                        stretch.used ? Vec3.ZERO : sigmas.positionSigma(sigmas.indexAt(fix.time()))))
                .toArray());
    }

    private static double inSigmas(Vec3 offset, Vec3 sigma, Vec3 more) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(offset.get(axis) / Math.hypot(sigma.get(axis) + 1e-4, more.get(axis)), 2))
                .sum());
    }
}
