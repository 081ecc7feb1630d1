package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.differences.ShiftAndClock;

/**
 * Cuts the phases into arcs. From one epoch to the next all phases must agree on one shift of the antenna and of the clock,
 * with each other, with the Doppler and with the aid. One that does not has slipped, or comes by a reflection.
 */
final class Slips {
    /** Sigmas beyond which a change of phase is a slip. */
    private static final double LIMIT = 4;
    /** Phases whose misfits are this near the worst cannot be told from it. */
    private static final double ALIKE = 0.9;
    /** Metres of noise in a clear phase's change, and what a second adds to it. */
    private static final double NOISE = 0.004;

    private static final double WANDER = 0.002;
    /** In m/s³. It limits how well two Dopplers give the way between them. */
    private static final double JERK = 20;
    /** Metres a second by which an aid may drift. */
    private static final double DRIFT = 0.05;

    private static final double LONGEST_GAP = 31;
    /** Fewer epochs cannot show that an arc follows the antenna. */
    private static final int SHORTEST_ARC = 3;

    private Slips() {}

    /** The change of one signal's phase since the last epoch, with the antenna's shift from its rough positions left in. */
    private record Change(Measurement before, Measurement now, double metres, double variance) {}

    /** Gives the measurements their arcs, and returns those in the order of their starts. */
    static List<Arc> cut(Window window, Aid aid) {
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k < window.size(); k++) {
            if (k > 0 && window.time(k) - window.time(k - 1) < LONGEST_GAP) {
                unbroken(window, k, aid).forEach(change -> change.now.arc = change.before.arc);
            }
            for (Measurement each : window.measurements.get(k)) {
                if (each.arc == null && each.difference.hasPhase()) {
                    each.arc = new Arc(k, each.difference);
                    arcs.add(each.arc);
                }
                if (each.arc != null) {
                    each.arc.measurements.add(each);
                }
            }
        }
        Predicate<Arc> tooShort = arc -> arc.measurements.size() < Math.min(SHORTEST_ARC, window.size());
        arcs.stream().filter(tooShort).forEach(arc -> arc.measurements.forEach(each -> each.arc = null));
        arcs.removeIf(tooShort);
        arcs.forEach(Arc::guessCycles);
        return arcs;
    }

    private static List<Change> unbroken(Window window, int k, Aid aid) {
        double seconds = window.time(k) - window.time(k - 1);
        List<Change> phases = new ArrayList<>();
        List<Change> dopplers = new ArrayList<>();
        Vec3 roughShift = window.rough(k).minus(window.rough(k - 1));
        for (Measurement now : window.measurements.get(k)) {
            for (Measurement before : window.measurements.get(k - 1)) {
                if (now.isSameSignal(before)) {
                    phaseChange(before, now, seconds).ifPresent(phases::add);
                    dopplerChange(before, now, seconds, roughShift).ifPresent(dopplers::add);
                }
            }
        }
        Aid.Prior from = aid.at(window.time(k - 1));
        Aid.Prior to = aid.at(window.time(k));
        Known known = from != null && to != null
                ? new Known(to.position().minus(from.position()).minus(roughShift), 2 * NOISE + DRIFT * seconds)
                : byDoppler(dopplers, seconds);
        return agreeing(phases, known);
    }

    private static Optional<Change> phaseChange(Measurement before, Measurement now, double seconds) {
        double metres = now.difference.phase() - before.difference.phase();
        return Double.isNaN(metres)
                        || now.difference.slipped()
                        || now.difference.halfCycle() != before.difference.halfCycle()
                ? Optional.empty()
                : Optional.of(new Change(
                        before, now, metres, NOISE * NOISE * now.spread * before.spread + WANDER * WANDER * seconds));
    }

    private static Optional<Change> dopplerChange(
            Measurement before, Measurement now, double seconds, Vec3 roughShift) {
        double metres = (now.difference.rate() + before.difference.rate()) / 2 * seconds + now.gradient.dot(roughShift);
        return Double.isNaN(metres)
                ? Optional.empty()
                : Optional.of(new Change(
                        before, now, metres, Math.pow(Noise.RATE * seconds, 2) * now.spread * before.spread));
    }

    /** The shift as it is known without the phases. */
    private record Known(Vec3 shift, double sigma) {
        static final Known ROUGHLY = new Known(Vec3.ZERO, 100);
    }

    private static Known byDoppler(List<Change> dopplers, double seconds) {
        List<Change> agreeing = agreeing(dopplers, Known.ROUGHLY);
        if (agreeing.isEmpty()) {
            return Known.ROUGHLY;
        }
        ShiftAndClock.Solution fit = fit(agreeing, Known.ROUGHLY);
        Mat3 covariance = fit.covariance();
        return new Known(
                fit.shift(),
                Math.sqrt(covariance.xx() + covariance.yy() + covariance.zz()) + JERK * Math.pow(seconds, 3) / 12);
    }

    /** Baarda's data snooping: drops the worst until the rest fit, then takes back those that the rest clearly vouch for. */
    private static List<Change> agreeing(List<Change> all, Known known) {
        List<Change> kept = new ArrayList<>(all);
        List<Change> dropped = new ArrayList<>();
        while (!kept.isEmpty()) {
            ShiftAndClock.Solution fit = fit(kept, known);
            double worst =
                    kept.stream().mapToDouble(each -> misfit(each, fit)).max().orElseThrow();
            if (worst < LIMIT) {
                dropped.stream().filter(each -> isVouchedFor(each, fit)).forEach(kept::add);
                break;
            }
            kept.removeIf(each -> !(misfit(each, fit) < ALIKE * worst) && dropped.add(each));
        }
        return kept;
    }

    private static ShiftAndClock.Solution fit(List<Change> changes, Known known) {
        ShiftAndClock fit = new ShiftAndClock();
        fit.addShift(known.shift, 1 / (known.sigma * known.sigma));
        changes.forEach(each -> fit.add(each.now.gradient, each.metres, 1 / each.variance));
        return fit.solve();
    }

    /** A residual over its own sigma, which is small where the fit has followed the measurement. */
    private static double misfit(Change change, ShiftAndClock.Solution fit) {
        double variance = change.variance - fit.varianceOfRange(change.now.gradient);
        return Math.abs(change.metres - fit.range(change.now.gradient))
                / Math.sqrt(Math.max(1e-4 * change.variance, variance));
    }

    private static boolean isVouchedFor(Change change, ShiftAndClock.Solution fit) {
        double sigma = Math.sqrt(change.variance + fit.varianceOfRange(change.now.gradient));
        return 2 * LIMIT * sigma < change.now.difference.wavelength()
                && Math.abs(change.metres - fit.range(change.now.gradient)) < (LIMIT - 1) * sigma;
    }
}
