package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.report.internal.measure.GnssUse;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** The trajectory over time: its sigmas, the state of GNSS, and the positions' residuals. */
final class TrajectoryChapter {
    private static final List<String> COLOURS = List.of("#2560a8", "#1a9a6c", "#e07b00");
    private static final List<String> STATES = List.of("fixed", "float", "code", GnssUse.REJECTED, GnssUse.OUTAGE);
    private static final List<String> STATE_COLOURS = List.of("#1a9a6c", "#f2b01e", "#7fa6d9", "#c0262d", "#d8dde3");
    private static final int MOST_DOTS = 2000;
    private static final int MOST_STRETCHES = 20;

    private TrajectoryChapter() {}

    static String stateColour(String state) {
        return STATE_COLOURS.get(Math.max(0, STATES.indexOf(state)));
    }

    static void write(Html page, TrajectoryFigures track, @Nullable GnssUse gnss, boolean withSigmas) {
        Axis time =
                Axis.linear("Seconds since " + Formatting.instant(track.poses().start()), 0, track.duration());
        if (withSigmas && track.sigmas().quantile(1) > 0) {
            sigmas(page, track, time);
        }
        if (gnss != null) {
            gnss(page, gnss, time);
        }
    }

    private static void sigmas(Html page, TrajectoryFigures track, Axis time) {
        boolean placed = track.poses().frame() != null;
        page.element("h2", "Uncertainty of the trajectory");
        Html position = chart(
                "Position sigma",
                "Metres",
                placed ? List.of("east", "north", "up") : List.of("x", "y", "z"),
                track,
                time,
                track.poses()::positionSigma);
        // A lone antenna has no attitude, and states half a turn.
        boolean hasAttitude = Arrays.stream(track.some())
                .anyMatch(i -> track.poses().attitudeSigma(i).x() < Math.PI / 2);
        Html attitude = !hasAttitude
                ? new Html()
                : chart(
                        "Attitude sigma",
                        "Degrees",
                        placed
                                ? List.of("about east", "about north", "heading")
                                : List.of("about x", "about y", "about z"),
                        track,
                        time,
                        i -> track.poses().attitudeSigma(i).times(180 / Math.PI));
        Statistics horizontal = track.horizontalSigmas();
        Statistics vertical = track.verticalSigmas();
        page.figure(
                "One standard deviation, as the solution states it" + (placed ? "" : ", relative to the start")
                        + ". Horizontal: median " + Formatting.length(horizontal.median()) + ", worst "
                        + Formatting.length(horizontal.quantile(1)) + ". Vertical: median "
                        + Formatting.length(vertical.median())
                        + ", worst " + Formatting.length(vertical.quantile(1)) + ".",
                position,
                attitude);
    }

    private static Html chart(
            String title,
            String unit,
            List<String> names,
            TrajectoryFigures track,
            Axis time,
            IntFunction<Vec3> sigma) {
        int[] poses = track.some();
        Statistics all = new Statistics(Arrays.stream(poses)
                .mapToObj(sigma)
                .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                .filter(v -> v > 0));
        if (all.count() == 0) {
            return new Html();
        }
        Plot plot = Plot.wide(
                title,
                time,
                Axis.logarithmic(unit, Math.max(1e-4, 0.9 * all.quantile(0.02)), 1.1 * all.quantile(1)),
                130);
        for (int axis = 2; axis >= 0; axis--) {
            List<Vec3> points = new ArrayList<>();
            for (int k = 0; k < poses.length; k++) {
                if (k > 0 && track.broken(poses[k - 1], poses[k])) {
                    points.add(Vec3.all(Double.NaN));
                }
                points.add(new Vec3(track.time(poses[k]), sigma.apply(poses[k]).get(axis), 0));
            }
            plot.line(points, COLOURS.get(axis), 1.6);
            plot.key(names.get(axis), COLOURS.get(axis));
        }
        return plot.draw();
    }

    private static void gnss(Html page, GnssUse gnss, Axis time) {
        List<GnssUse.Stretch> stretches = gnss.stretches(time.high());
        Plot status = Plot.wide("Status", time, Axis.linear("", 0, 1), 22);
        stretches.forEach(stretch -> status.band(stretch.from(), stretch.to(), stateColour(stretch.state())));
        for (int i = STATES.size() - 1; i >= 0; i--) {
            status.key(STATES.get(i), STATE_COLOURS.get(i));
        }
        String counts = "Positions: "
                + gnss.counts().entrySet().stream()
                        .map(entry -> Formatting.count(entry.getValue()) + " " + entry.getKey())
                        .collect(Collectors.joining(", "))
                + ". ";
        page.element("h2", "GNSS");
        if (gnss.adjusted()) {
            page.figure(
                    counts + "RMS residual of those used, east, north and up: "
                            + gnss.rms().stream().map(Formatting::length).collect(Collectors.joining(", "))
                            + ". Shaded stretches were rejected, and may lie off the scale.",
                    status.draw(),
                    residuals(gnss, stretches, time));
        } else {
            page.figure(counts + "No adjustment has compared them with the trajectory.", status.draw());
        }
        List<GnssUse.Stretch> lost = stretches.stream()
                .filter(stretch -> STATES.indexOf(stretch.state()) >= STATES.indexOf(GnssUse.REJECTED))
                .sorted(Comparator.comparingDouble(stretch -> stretch.from() - stretch.to()))
                .toList();
        if (!lost.isEmpty()) {
            page.table(
                    List.of("Stretch without usable positions", "From (s)", "To (s)", "Length (s)"),
                    lost.stream()
                            .limit(MOST_STRETCHES)
                            .sorted(Comparator.comparingDouble(GnssUse.Stretch::from))
                            .map(each -> List.of(
                                    each.state().equals(GnssUse.OUTAGE) ? "no positions" : "positions rejected",
                                    Formatting.fixed(each.from(), 1),
                                    Formatting.fixed(each.to(), 1),
                                    Formatting.fixed(each.to() - each.from(), 1)))
                            .toList());
        }
        if (lost.size() > MOST_STRETCHES) {
            page.note("These are the longest of " + lost.size() + "; report.json lists all.");
        }
    }

    private static Html residuals(GnssUse gnss, List<GnssUse.Stretch> stretches, Axis time) {
        List<GnssUse.Epoch> epochs = gnss.epochs();
        double most = Statistics.of(
                        epochs, epoch -> epoch.rejected() ? 0 : epoch.residual().norm())
                .quantile(0.99);
        double limit = most > 0.02 ? 1.2 * most : 0.024;
        Plot plot = Plot.wide("Position less solution", time, Axis.linear("Metres", -limit, limit), 160);
        stretches.stream()
                .filter(stretch -> stretch.state().equals(GnssUse.REJECTED))
                .forEach(stretch -> plot.band(stretch.from(), stretch.to(), "#c0262d22"));
        int step = epochs.size() / MOST_DOTS + 1;
        for (int k = 2; k >= 0; k--) {
            int axis = k;
            plot.dots(
                    IntStream.range(0, epochs.size() / step)
                            .mapToObj(i -> epochs.get(i * step))
                            .map(epoch ->
                                    new Vec3(epoch.time(), epoch.residual().get(axis), 0))
                            .toList(),
                    COLOURS.get(axis),
                    2.6);
            plot.key(List.of("east", "north", "up").get(axis), COLOURS.get(axis));
        }
        return plot.draw();
    }
}
