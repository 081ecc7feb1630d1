package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.report.internal.accuracy.Checkpoint;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.PlanBounds;
import org.plumbline.report.internal.measure.Raster;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** Plan views of a survey, all on one extent and true to scale. */
final class Maps {
    private static final double TALLEST = 600;
    private static final String INK = "#1c2530";
    private final TrajectoryFigures track;
    private final PlanBounds extent;

    private final @Nullable CloudFigures cloud;

    Maps(TrajectoryFigures track, @Nullable CloudFigures cloud) {
        this.track = track;
        this.cloud = cloud;
        extent = cloud == null ? PlanBounds.around(track.poses(), null) : cloud.extent();
    }

    /** The cloud, the track coloured by its sigma if asked, the checkpoints and the places of the cross-sections. */
    Html plan(List<Checkpoint> checkpoints, boolean withSigmas) {
        Plot plot = plot(cloud == null ? "The track" : "The cloud and the track");
        if (cloud != null) {
            int[] greys = IntStream.range(0, Long.SIZE)
                    .map(layers -> 0x010101 * (int) (55 + 175 * Math.pow(0.68, layers - 1)))
                    .toArray();
            place(plot, cloud.plan(), layers -> greys[(int) layers]);
        }
        Statistics sigmas = track.sigmas();
        Ramp ramp = new Ramp(
                Axis.logarithmic("Position sigma, 3D (m)", Math.max(1e-3, sigmas.quantile(0)), sigmas.quantile(1)),
                Ramp.TRACK);
        drawTrack(plot, i -> "#fff", 6);
        drawTrack(
                plot, i -> !withSigmas || Double.isNaN(track.sigma(i)) ? INK : Ramp.css(ramp.rgb(track.sigma(i))), 3.5);
        mark(plot, List.of(track.poses().position(0)), INK);
        plot.label(track.poses().position(0), "start");
        for (boolean tested : List.of(false, true)) {
            List<Vec3> places = checkpoints.stream()
                    .filter(point -> point.tested() == tested)
                    .map(Checkpoint::local)
                    .toList();
            if (!places.isEmpty()) {
                mark(plot, places, tested ? "#f2b01e" : "#8a94a0");
                plot.key(tested ? "checkpoint" : "untested", tested ? "#f2b01e" : "#8a94a0");
            }
        }
        for (int i = 0; cloud != null && i < cloud.sections().size(); i++) {
            mark(plot, List.of(cloud.sections().get(i).patch().centre()), "#fff");
            plot.label(cloud.sections().get(i).patch().centre(), sectionName(i));
        }
        return !withSigmas || sigmas.count() == 0 ? plot.draw() : plot.draw().add(ramp.legend());
    }

    static String sectionName(int index) {
        return "Section " + (char) ('A' + index);
    }

    /** A raster in colour, with the track as a thin line. */
    Html coloured(String title, Raster raster, Ramp ramp) {
        Plot plot = plot(title);
        place(plot, raster, ramp::rgb);
        drawTrack(plot, i -> INK, 1);
        return plot.draw().add(ramp.legend());
    }

    /** The cloud as the cameras saw it. */
    Html inColour(ColourSample sample) {
        Plot plot = plot("The cloud in colour");
        place(plot, Raster.colours(sample, extent), value -> (int) value - 1);
        drawTrack(plot, i -> INK, 1);
        return plot.draw();
    }

    private Plot plot(String title) {
        boolean placed = track.poses().frame() != null;
        double scale = Math.min((Plot.WIDTH - Plot.LEFT - Plot.RIGHT) / extent.width(), TALLEST / extent.height());
        return new Plot(
                title,
                Axis.linear(placed ? "East of the origin (m)" : "x (m)", extent.west(), extent.west() + extent.width()),
                Axis.linear(
                        placed ? "North of the origin (m)" : "y (m)", extent.south(), extent.south() + extent.height()),
                scale * extent.width(),
                scale * extent.height());
    }

    private void place(Plot plot, Raster raster, DoubleToIntFunction rgb) {
        plot.image(
                Png.uri(raster, rgb),
                extent.west() + raster.columns() * raster.cell(),
                extent.south() + raster.rows() * raster.cell());
    }

    private static void mark(Plot plot, List<Vec3> places, String colour) {
        plot.dots(places, INK, 8);
        plot.dots(places, colour, 5.5);
    }

    /** One line for each run of one colour, and none where poses are missing. */
    private void drawTrack(Plot plot, IntFunction<String> colour, double thickness) {
        int[] poses = track.some();
        List<Vec3> run = new ArrayList<>();
        for (int k = 0; k < poses.length; k++) {
            run.add(track.poses().position(poses[k]));
            boolean ends = k + 1 == poses.length || track.broken(poses[k], poses[k + 1]);
            if (ends || !colour.apply(poses[k]).equals(colour.apply(poses[k + 1]))) {
                plot.line(run, colour.apply(poses[k]), thickness);
                run.subList(0, run.size() - (ends ? 0 : 1)).clear();
            }
        }
    }
}
