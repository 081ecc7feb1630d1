package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.differences.Difference;
import org.plumbline.gnss.internal.differences.DifferencedEpoch;
import org.plumbline.gnss.internal.differences.Differencer;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.results.PpkTables;

/** A survey's PPK solution. A long log is solved in windows that overlap, so time is linear and memory bounded. */
public final class Ppk {
    /** The epochs that a window gives, and those on either side that only help it. */
    private static final int CORE = 6000;

    private static final int OVERLAP = 600;
    /** The most times at which the satellites are listed. */
    private static final int MOST_LISTINGS = 4000;
    /** The horizontal error that no model removes: metres, a share of the baseline, and metres at most. The vertical is twice that. */
    private static final double LEAST_LEFT = 0.002;

    private static final double SHARE_LEFT = 1e-6;
    private static final double MOST_LEFT = 0.012;

    private final LocalFrame frame;
    private final List<SolvedEpoch> epochs = new ArrayList<>();
    private final List<PpkTables.SatelliteRow> satellites = new ArrayList<>();
    private Vec3 shared = Vec3.ZERO;

    private Ppk(LocalFrame frame) {
        this.frame = frame;
    }

    /** It has no epochs if the receivers never saw a satellite together. */
    public static Ppk solve(RawGnss raw, Aid aid, Progress progress) {
        Ppk result = new Ppk(Differencer.frame(raw));
        double apart = Math.max(1, (raw.rover().end() - raw.rover().start()) / MOST_LISTINGS);
        List<DifferencedEpoch> pending = new ArrayList<>();
        Differencer.forEach(raw, epoch -> {
            pending.add(epoch);
            if (pending.size() == CORE + 2 * OVERLAP) {
                result.add(pending, pending.size() - OVERLAP, aid, apart);
                pending.subList(0, CORE).clear();
                progress.update("PPK", result.epochs.size(), raw.rover().epochs());
            }
        });
        if (!pending.isEmpty()) {
            result.add(pending, pending.size(), aid, apart);
        }
        progress.update("PPK", raw.rover().epochs(), raw.rover().epochs());
        return result;
    }

    private void add(List<DifferencedEpoch> pending, int to, Aid aid, double apart) {
        int from = epochs.isEmpty() ? 0 : OVERLAP;
        WindowSolver.Result result = WindowSolver.solve(new Window(pending, frame), aid);
        Model model = result.model();
        epochs.addAll(Positions.of(model, from, to));
        double delay = Math.min(MOST_LEFT, LEAST_LEFT + SHARE_LEFT * model.window.baseline.norm());
        shared = byAxis(Math::max, shared, byAxis(Math::hypot, new Vec3(delay, delay, 2 * delay), result.neglected()));
        for (int k = from; k < to; k++) {
            double time = GpsTime.toUnix(model.window.time(k));
            if (satellites.isEmpty()
                    || time - satellites.get(satellites.size() - 1).time() > 0.99 * apart) {
                model.window.measurements.get(k).stream()
                        .collect(Collectors.groupingBy(
                                each -> each.difference.satellite(), TreeMap::new, Collectors.toList()))
                        .values()
                        .forEach(signals -> satellites.add(row(time, signals, model.noise)));
            }
        }
    }

    private static PpkTables.SatelliteRow row(double time, List<Measurement> signals, Noise noise) {
        Difference first = signals.get(0).difference;
        return new PpkTables.SatelliteRow(
                time,
                first.satellite().toString(),
                (Math.toDegrees(Math.atan2(
                                        first.direction().x(), first.direction().y()))
                                + 360)
                        % 360,
                Math.toDegrees(Math.asin(first.sine())),
                Collections.min(signals.stream().map(each -> use(each, noise)).toList()),
                signals.stream()
                        .filter(each -> each.arc != null)
                        .mapToDouble(each -> each.phaseResidual)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private static PpkTables.Use use(Measurement each, Noise noise) {
        if (each.arc != null && Positions.fits(each, noise)) {
            return each.isFixed() ? PpkTables.Use.FIXED : PpkTables.Use.FLOAT;
        }
        return Math.abs(each.codeResidual) < Positions.OUTLIER * Math.sqrt(noise.codeVariance(each))
                ? PpkTables.Use.CODE
                : PpkTables.Use.REJECTED;
    }

    /** East, north and up at the base's antenna. */
    public LocalFrame frame() {
        return frame;
    }

    public List<SolvedEpoch> epochs() {
        return epochs;
    }

    public List<PpkTables.SatelliteRow> satellites() {
        return satellites;
    }

    /**
     * A sigma with the error that all epochs share, which no averaging lessens: the atmosphere and the antennas' phase
     * centres that are not modelled. The epochs' own sigmas lack it.
     */
    public Vec3 widened(Vec3 sigma) {
        return byAxis(Math::hypot, sigma, shared);
    }

    private static Vec3 byAxis(DoubleBinaryOperator operator, Vec3 a, Vec3 b) {
        return new Vec3(
                operator.applyAsDouble(a.x(), b.x()),
                operator.applyAsDouble(a.y(), b.y()),
                operator.applyAsDouble(a.z(), b.z()));
    }

    /** How many epochs are fixed. */
    public long fixed() {
        return epochs.stream()
                .filter(each -> each.quality() == Fix.Quality.FIXED)
                .count();
    }

    /** An epoch as the adjustment takes it. */
    public Fix fix(SolvedEpoch epoch) {
        return new Fix(GpsTime.toUnix(epoch.time()), frame.geodetic(epoch.position()), epoch.sigma(), epoch.quality());
    }
}
