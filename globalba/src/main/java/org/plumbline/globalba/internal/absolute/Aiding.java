package org.plumbline.globalba.internal.absolute;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.gnss.internal.ppk.Ppk;
import org.plumbline.gnss.internal.ppk.SolvedEpoch;

/**
 * Alternates PPK with one adjustment. The trajectory helps to choose the integers, and PPK gives back what the phases say
 * with those integers and without the trajectory. So the adjustment counts each measurement once.
 */
public final class Aiding {
    private static final int MOST_ROUNDS = 5;
    /** The share by which the fixed double differences must change for another round to be worth its time. */
    private static final double SETTLED = 0.01;

    private final PpkSurvey survey;
    private final GnssFixes gnss;
    private final Estimate estimate;
    private Ppk latest;
    private int rounds;
    private boolean settled;

    public Aiding(PpkSurvey survey, GnssFixes gnss, Estimate estimate) {
        this.survey = survey;
        this.gnss = gnss;
        this.estimate = estimate;
        latest = survey.alone;
    }

    /** Solves PPK afresh along a path with sigmas, unless nothing more can fix. True if the adjustment must go on. */
    public boolean refix(Supplier<Trajectory> withSigmas) {
        if (settled) {
            return false;
        }
        Trajectory path = withSigmas.get();
        Ppk next = survey.solve(new AntennaPath(path, estimate, latest.frame()).asAid(latest));
        boolean changed = change(latest, next) > SETTLED;
        settled = !changed || ++rounds == MOST_ROUNDS;
        if (changed || rounds == 0) {
            latest = next;
            Map<Boolean, List<SolvedEpoch>> partial = next.epochs().stream()
                    .collect(Collectors.partitioningBy(each ->
                            each.quality() != Fix.Quality.FIXED && each.phases().differences() > 0));
            gnss.replace(
                    Objects.requireNonNull(partial.get(false)).stream()
                            .map(next::fix)
                            .toList(),
                    PartialFix.of(
                            Objects.requireNonNull(partial.get(true)),
                            next.frame(),
                            Objects.requireNonNull(path.frame())),
                    path);
            return true;
        }
        return false;
    }

    /** The share of the fixed double differences that are new, or that have moved. */
    private static double change(Ppk before, Ppk after) {
        double changed = 0;
        double all = 1;
        for (int i = 0; i < after.epochs().size(); i++) {
            SolvedEpoch.Phases old = before.epochs().get(i).phases();
            SolvedEpoch.Phases now = after.epochs().get(i).phases();
            changed += old.chiSquare(now.position()) > PpkSurvey.DISAGREES
                    ? now.differences()
                    : Math.max(0, now.differences() - old.differences());
            all += now.differences();
        }
        return changed / all;
    }

    /** A path whose sigmas count the error that all of PPK's epochs share, which the adjustment cannot see. */
    public Trajectory widened(Trajectory path) {
        Trajectory.Builder wider = new Trajectory.Builder();
        for (int i = 0; i < path.size(); i++) {
            wider.add(path.time(i), path.pose(i), latest.widened(path.positionSigma(i)), path.attitudeSigma(i));
        }
        return wider.build(path.frame());
    }

    /** Makes this adjustment's result the survey's. The path has sigmas. */
    public void accept(Trajectory path) {
        survey.accept(latest, new AntennaPath(path, estimate, latest.frame()));
    }
}
