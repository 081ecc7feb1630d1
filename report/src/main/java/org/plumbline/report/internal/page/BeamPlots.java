package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.report.internal.measure.CalibrationFigures;
import org.plumbline.report.internal.measure.ScannerCalibration;

/** A scanner's corrections by line, and how they did on planes that their fit did not use. */
final class BeamPlots {
    private static final String COLOUR = "#2560a8";
    private static final String BAR_COLOUR = "#8fb4dd";
    /** Pixels a line at most, so that the axis never marks half a line. */
    private static final int WIDEST_STEP = 60;

    private static final int FEWEST_LINES = 8;

    private BeamPlots() {}

    static void write(Html page, ScannerCalibration scanner, boolean withSigmas) {
        CalibrationFigures.BeamValidation validation = scanner.stages().beams();
        boolean corrected = !scanner.delivered().intrinsics().beams().isEmpty();
        if (validation == null && !corrected) {
            return;
        }
        page.element("h3", "Beam corrections");
        if (validation != null) {
            page.paragraph(describe(validation));
        }
        if (corrected) {
            page.figure(
                    "What is added to each line's readings, as rig.yaml gives it."
                            + (withSigmas ? " A bar reaches one sigma each way." : ""),
                    plot("Elevation", "Degrees", 1, scanner, 0, withSigmas),
                    plot("Azimuth", "Degrees", 1, scanner, 1, withSigmas),
                    plot("Range", "Millimetres", 1000, scanner, 2, withSigmas));
        }
    }

    private static String describe(CalibrationFigures.BeamValidation validation) {
        String verdict = validation.applied()
                ? "This survey's corrections were applied."
                : "This survey's corrections were not applied.";
        return Double.isFinite(validation.thinner())
                ? verdict + " With them, the planes that were kept out of the fit are "
                        + Formatting.digits(100 * Math.abs(validation.thinner()), 2) + "% "
                        + (validation.thinner() < 0 ? "thicker." : "thinner.")
                : verdict;
    }

    private static Html plot(
            String title, String unit, double scale, ScannerCalibration scanner, int part, boolean withSigmas) {
        List<Double> values = scanner.byLine(part, Intrinsics.Beam::correction);
        List<Double> sigmas = scanner.byLine(part, Intrinsics.Beam::sigma).stream()
                .map(sigma -> withSigmas && sigma > 0 ? sigma : 0)
                .toList();
        double largest = values.stream().mapToDouble(Math::abs).max().orElseThrow();
        // The bar of a line that the survey does not show runs off the plot, and does not flatten the rest.
        double widest = sigmas.stream().mapToDouble(Double::doubleValue).max().orElseThrow();
        double half = 1.15 * scale * (largest > 0 ? largest + Math.min(widest, largest) : widest > 0 ? widest : 0.01);
        int lines = Math.max(FEWEST_LINES, values.size());
        Plot plot = new Plot(
                title,
                Axis.linear("Line", -0.5, lines - 0.5),
                Axis.linear(unit, -half, half),
                Math.min(Plot.WIDTH - Plot.LEFT - Plot.RIGHT, WIDEST_STEP * lines),
                110);
        plot.line(List.of(new Vec3(-0.5, 0, 0), new Vec3(lines, 0, 0)), "#8a94a0", 0.8);
        List<Vec3> bars = new ArrayList<>();
        for (int line = 0; line < values.size(); line++) {
            if (sigmas.get(line) > 0) {
                bars.add(new Vec3(line, Math.max(-half, scale * (values.get(line) - sigmas.get(line))), 0));
                bars.add(new Vec3(line, Math.min(half, scale * (values.get(line) + sigmas.get(line))), 0));
                bars.add(Vec3.all(Double.NaN));
            }
        }
        plot.line(bars, BAR_COLOUR, 2);
        plot.dots(
                IntStream.range(0, values.size())
                        .mapToObj(line -> new Vec3(line, scale * values.get(line), 0))
                        .toList(),
                COLOUR,
                lines > 64 ? 3.5 : 5.5);
        return plot.draw();
    }
}
