package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.plumbline.core.Progress;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.differences.Difference;
import org.plumbline.gnss.internal.differences.DifferencedEpoch;
import org.plumbline.gnss.internal.differences.Differencer;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.results.PpkTables;

/** A survey's PPK solution. A long log is solved in windows that overlap, so time is linear and memory bounded. */
public record Ppk(LocalFrame frame, List<SolvedEpoch> epochs, List<PpkTables.SatelliteRow> satellites) {
    /** The epochs that a window gives, and those on either side that only help it. */
    private static final int CORE = 6000;

    private static final int OVERLAP = 600;
    /** The most times at which the satellites are listed. */
    private static final int MOST_LISTINGS = 4000;

    /** It has no epochs if the receivers never saw a satellite together. */
    public static Ppk solve(RawGnss raw, Aid aid, Progress progress) {
        Ppk result = new Ppk(Differencer.frame(raw), new ArrayList<>(), new ArrayList<>());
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
        epochs.addAll(Positions.of(model, result.neglected(), from, to));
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
