package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.results.PpkTables;
import org.plumbline.report.internal.measure.PpkFigures;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** Raw GNSS: which epochs fixed with and without aiding, which satellites served, and how well their phases fit. */
final class PpkChapter {
    private static final String FIXED = "#1a9a6c";
    private static final String FLOAT = "#f2b01e";
    private static final String CODE = "#7fa6d9";
    private static final String UNSOLVED = "#d8dde3";
    private static final int COLUMNS = Plot.WIDTH - Plot.LEFT - Plot.RIGHT;
    private static final int MOST_DOTS = 4000;

    private final PpkFigures ppk;
    private final double origin;
    private final Axis time;

    /** The epoch that each column of pixels shows; none in a gap. */
    private final List<Optional<PpkTables.EpochRow>> columns;

    private PpkChapter(PpkFigures ppk, TrajectoryFigures track) {
        this.ppk = ppk;
        origin = track.poses().start();
        time = Axis.linear("Seconds since " + Formatting.instant(origin), 0, track.duration());
        List<PpkTables.EpochRow> epochs = ppk.tables().epochs();
        double[] times =
                epochs.stream().mapToDouble(epoch -> epoch.time() - origin).toArray();
        double interval = times.length < 2
                ? 1
                : new Statistics(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1])).median();
        columns = IntStream.range(0, COLUMNS)
                .mapToObj(column -> {
                    double at = timeOf(column + 0.5);
                    int found = Arrays.binarySearch(times, at + 0.5 * interval);
                    int nearest = found < 0 ? -found - 2 : found;
                    return nearest >= 0 && at - times[nearest] <= interval
                            ? Optional.of(epochs.get(nearest))
                            : Optional.<PpkTables.EpochRow>empty();
                })
                .toList();
    }

    static void write(Html page, PpkFigures ppk, TrajectoryFigures track) {
        PpkChapter chapter = new PpkChapter(ppk, track);
        page.element("h2", "PPK");
        chapter.epochs(page);
        chapter.satellites(page);
    }

    static String colour(PpkTables.Use use) {
        return switch (use) {
            case FIXED -> FIXED;
            case FLOAT -> FLOAT;
            case CODE -> CODE;
            case REJECTED -> "#c0262d";
        };
    }

    private static String colour(Fix.Quality quality) {
        return switch (quality) {
            case FIXED -> FIXED;
            case FLOAT -> FLOAT;
            case CODE -> CODE;
        };
    }

    private double timeOf(double column) {
        return time.high() * column / COLUMNS;
    }

    private void epochs(Html page) {
        Map<String, Function<PpkTables.EpochRow, Fix.Quality>> solutions = new LinkedHashMap<>();
        solutions.put("From the satellites alone", PpkTables.EpochRow::alone);
        if (ppk.aidingShows()) {
            solutions.put("Aided by the trajectory", PpkTables.EpochRow::aided);
        }
        List<List<String>> rows = new ArrayList<>();
        List<Html> drawings = new ArrayList<>();
        solutions.forEach((name, solution) -> {
            rows.add(List.of(
                    name,
                    share(ppk.count(solution, Fix.Quality.FIXED)),
                    share(ppk.count(solution, Fix.Quality.FLOAT)),
                    share(ppk.count(solution, Fix.Quality.CODE)),
                    share(ppk.unsolved())));
            drawings.add(status(name, solution));
        });
        drawings.add(counts());
        page.table(
                        List.of(
                                "The rover's " + Formatting.count(ppk.roverEpochs()) + " epochs",
                                "Fixed",
                                "Float",
                                "Code",
                                "No solution"),
                        rows)
                .figure(
                        "An epoch is fixed when the ambiguities of its carrier phases are resolved to whole cycles."
                                + (ppk.aidingShows() ? "" : " No other sensor changed any epoch's status."),
                        drawings.toArray(Html[]::new));
    }

    private String share(long epochs) {
        return Formatting.count(epochs) + " (" + percent((double) epochs / ppk.roverEpochs()) + ")";
    }

    static String percent(double share) {
        return Formatting.fixed(100 * share, 1) + " %";
    }

    private Html status(String title, Function<PpkTables.EpochRow, Fix.Quality> solution) {
        Plot plot = Plot.wide(title, time, Axis.linear("", 0, 1), 22);
        List<String> colours = columns.stream()
                .map(epoch -> epoch.map(solution).map(PpkChapter::colour).orElse(UNSOLVED))
                .toList();
        int from = 0;
        for (int to = 1; to <= COLUMNS; to++) {
            if (to == COLUMNS || !colours.get(to).equals(colours.get(from))) {
                plot.band(timeOf(from), timeOf(to), colours.get(from));
                from = to;
            }
        }
        plot.key("no solution", UNSOLVED);
        plot.key("code", CODE);
        plot.key("float", FLOAT);
        plot.key("fixed", FIXED);
        return plot.draw();
    }

    private Html counts() {
        int most = ppk.tables().epochs().stream()
                .mapToInt(PpkTables.EpochRow::satellites)
                .max()
                .orElse(0);
        Plot plot = Plot.wide("Satellites", time, Axis.linear("Count", -0.5, Math.max(5, most + 1)), 130);
        plot.line(line(PpkTables.EpochRow::satellites), "#2560a8", 1.6);
        plot.line(line(PpkTables.EpochRow::fixedSatellites), FIXED, 1.6);
        plot.key("with a fixed ambiguity", FIXED);
        plot.key("seen by rover and base", "#2560a8");
        return plot.draw();
    }

    private List<Vec3> line(ToDoubleFunction<PpkTables.EpochRow> value) {
        return IntStream.range(0, COLUMNS)
                .mapToObj(i -> new Vec3(
                        timeOf(i + 0.5),
                        columns.get(i).map(value::applyAsDouble).orElse(Double.NaN),
                        0))
                .toList();
    }

    private void satellites(Html page) {
        List<PpkTables.SatelliteRow> rows = ppk.tables().satellites();
        if (rows.isEmpty()) {
            return;
        }
        List<PpkTables.SatelliteRow> phases =
                rows.stream().filter(row -> Double.isFinite(row.residual())).toList();
        double most = Statistics.of(phases, row -> row.use() == PpkTables.Use.REJECTED ? 0 : Math.abs(row.residual()))
                .quantile(0.995);
        Axis residual =
                Axis.linear("Millimetres", -1200 * (most > 0.005 ? most : 0.005), 1200 * (most > 0.005 ? most : 0.005));
        Plot byElevation = new Plot(
                "Phase residuals",
                Axis.linear("Elevation in degrees", 0, 90),
                residual,
                Plot.WIDTH / 2.0 - Plot.LEFT - Plot.RIGHT,
                380);
        Plot byTime = Plot.wide("Phase residuals", time, residual, 160);
        dots(byElevation, phases, PpkTables.SatelliteRow::elevation);
        dots(byTime, phases, row -> row.time() - origin);
        for (PpkTables.Use use :
                List.of(PpkTables.Use.REJECTED, PpkTables.Use.CODE, PpkTables.Use.FLOAT, PpkTables.Use.FIXED)) {
            byElevation.key(use.name().toLowerCase(Locale.ROOT), colour(use));
        }
        page.figure(
                        "A satellite's colour is the best that its signals gave. A rejected one did not fit, most likely because it was reflected, and may lie off the scale.",
                        new Html()
                                .open("div", "class", "pair")
                                .add(SkyPlot.of(rows))
                                .add(byElevation.draw())
                                .close("div"),
                        byTime.draw())
                .table(
                        List.of("System", "Satellites", "Time fixed", "Time rejected", "RMS residual of fixed phases"),
                        ppk.systems().stream()
                                .map(each -> List.of(
                                        each.system().label(),
                                        Formatting.count(each.satellites()),
                                        percent(each.fixedShare()),
                                        percent(each.rejectedShare()),
                                        Formatting.length(each.residuals().rms())))
                                .toList());
    }

    /** Rows repeat the satellites in turn, so a steady stride could show only some of them. The golden ratio's does not. */
    private static void dots(
            Plot plot, List<PpkTables.SatelliteRow> rows, ToDoubleFunction<PpkTables.SatelliteRow> across) {
        List<PpkTables.SatelliteRow> shown = IntStream.range(0, rows.size())
                .filter(i -> (i * 0.6180339887498949 % 1) * rows.size() < MOST_DOTS)
                .mapToObj(rows::get)
                .toList();
        for (PpkTables.Use use : PpkTables.Use.values()) {
            plot.dots(
                    shown.stream()
                            .filter(row -> row.use() == use)
                            .map(row -> new Vec3(across.applyAsDouble(row), 1000 * row.residual(), 0))
                            .toList(),
                    colour(use),
                    2);
        }
    }
}
