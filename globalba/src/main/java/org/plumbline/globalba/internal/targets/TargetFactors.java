package org.plumbline.globalba.internal.targets;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;

/** The targets in one adjustment: each holds the centre of its disc along all three axes. */
public final class TargetFactors {
    /** Metres: the sigma of a listed coordinate at first, and the least and most that the residuals may make of it. */
    private static final double FIRST_SIGMA = 0.01;

    private static final double LEAST_SIGMA = 0.005;
    private static final double MOST_SIGMA = 0.025;

    /** Sigmas beyond which a coordinate is wrong. */
    private static final double WRONG = 5;

    final TargetSurvey survey;
    private double sigma = FIRST_SIGMA;

    /** With the discs where a rig and the survey's starting path put them. */
    public TargetFactors(TargetSurvey survey, RigScans scans) {
        this.survey = survey;
        follow(scans, survey.start());
        for (Sighting each : survey.sightings()) {
            each.used = false;
            each.dropped = false;
        }
        // Positions vouch for the path, so a target that is far from its disc must wait, even if it is the only one.
        double allowed = survey.keepsFixes() ? TargetSurvey.allowed(survey.start()) : Double.POSITIVE_INFINITY;
        Screening.of(survey.sightings().stream()
                .filter(each -> each.residual().norm() < allowed)
                .toList());
    }

    /** Fits the discs again. */
    public void follow(RigScans scans, Trajectory path) {
        survey.sightings().forEach(each -> each.seen.follow(scans, path));
    }

    /** Whether any target is in use. */
    public boolean pulls() {
        return !used().isEmpty();
    }

    List<Sighting> used() {
        return survey.sightings().stream().filter(each -> each.used).toList();
    }

    private double sigma(Sighting one) {
        return Math.hypot(sigma, one.seen.disc().sigma());
    }

    /** A disc moves with the body that saw it. One that stands out from the others loses weight, by Cauchy's loss. */
    public void linearise(Estimate estimate, Consumer<Factor> factors) {
        double usual = Quantile.median(
                used().stream().mapToDouble(each -> each.residual().norm()).toArray());
        for (Sighting each : used()) {
            Disc disc = each.seen.disc();
            int k = estimate.intervalAt(disc.time());
            Factor factor = new Factor(3, Keys.pose(k), Keys.pose(k + 1));
            estimate.setPointJacobian(disc.centre(), k, disc.time(), factor, 0);
            each.residual().into(factor.residual(), 0);
            factor.whiten(
                    0,
                    Vec3.all(sigma(each)
                            * Math.hypot(1, each.residual().norm() / (WRONG * Math.max(sigma(each), usual)))));
            factors.accept(factor);
        }
    }

    /**
     * Learns the list's noise, admits the targets that agree with a path, and drops the one in use that disagrees most. True if
     * that calls for another round.
     */
    public boolean judge(Supplier<Trajectory> findSigmas) {
        List<Sighting> used = used();
        if (used.size() >= 3) {
            // The survey's position and heading have taken up four of the residuals' degrees of freedom.
            double[] residuals = used.stream()
                    .flatMap(each -> each.residual().toList().stream())
                    .mapToDouble(Math::abs)
                    .toArray();
            double scatter = Quantile.MAD_TO_SIGMA
                    * Quantile.median(residuals)
                    * Math.sqrt(residuals.length / (residuals.length - 4.0));
            sigma = Math.max(LEAST_SIGMA, Math.min(MOST_SIGMA, scatter));
        }
        List<Sighting> waiting = survey.sightings().stream()
                .filter(each -> !each.used && !each.dropped && !each.target.check())
                .toList();
        boolean changed = false;
        if (!waiting.isEmpty()) {
            Trajectory path = findSigmas.get();
            for (Sighting each : waiting) {
                each.used = misfit(
                                each,
                                path.positionSigma(path.indexAt(each.seen.disc().time())))
                        < WRONG;
                changed |= each.used;
            }
        }
        Optional<Sighting> worst = used.stream()
                .filter(this::isOff)
                .max(Comparator.comparingDouble(each -> misfit(each, Vec3.ZERO)))
                .filter(each -> survey.keepsFixes() || Screening.canSpare(used, each));
        worst.ifPresent(each -> {
            each.used = false;
            each.dropped = true;
        });
        return changed || worst.isPresent();
    }

    private boolean isOff(Sighting one) {
        return misfit(one, Vec3.ZERO) > WRONG;
    }

    /** A residual in sigmas, with those of the path added. */
    private double misfit(Sighting one, Vec3 more) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(one.residual().get(axis) / Math.hypot(sigma(one), more.get(axis)), 2))
                .sum());
    }

    /** Those in use must fit, and be most of the control that was seen. Empty when there is no control. */
    public Optional<Check> check() {
        long control =
                survey.sightings().stream().filter(each -> !each.target.check()).count();
        long fitting = used().stream().filter(each -> !isOff(each)).count();
        return control < 3
                ? Optional.empty()
                : Optional.of(
                        Check.of(
                                "targets",
                                fitting == used().size() && 2 * fitting > control,
                                Text.format(
                                        "The cloud lies on %d of the %d control targets that were seen.",
                                        fitting, control),
                                "Check their coordinates, --crs and the units. With only three, a wrong one cannot be told from the others."));
    }
}
