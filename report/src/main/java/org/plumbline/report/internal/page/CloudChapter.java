package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.PlanarPatch;
import org.plumbline.report.internal.measure.Raster;
import org.plumbline.report.internal.measure.Section;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.Surfaces;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** What the cloud looks like: cross-sections, the disagreement between passes, and density. */
final class CloudChapter {
    private static final String BEFORE =
            "“Before” is the same points, placed by the first trajectory and the rig as it was given.";

    private CloudChapter() {}

    static void density(Html page, CloudFigures cloud, Maps maps) {
        Statistics density = cloud.density().statistics();
        if (density.count() > 0) {
            Ramp ramp = new Ramp(
                    Axis.logarithmic("Pulses per m²", density.quantile(0.05), density.quantile(0.99)), Ramp.SEA);
            page.element("h2", "Point density")
                    .figure(
                            "Median " + Formatting.digits(density.median(), 2)
                                    + " per m²; 95 % of the covered area has "
                                    + Formatting.digits(density.quantile(0.05), 2)
                                    + " or more. Estimated for the whole cloud, before any thinning, from "
                                    + Formatting.count(cloud.sampled()) + " of its " + Formatting.count(cloud.placed())
                                    + " points.",
                            maps.coloured(
                                    "First returns in cells of "
                                            + Formatting.length(cloud.density().cell()),
                                    cloud.density(),
                                    ramp));
        }
    }

    static void sections(Html page, CloudFigures cloud, TrajectoryFigures track) {
        if (cloud.sections().isEmpty()) {
            return;
        }
        page.element("h2", "Cross-sections")
                .paragraph("Vertical slices " + Section.DEPTH
                        + " m deep, marked on the plan and coloured by time. A good survey draws each surface as one thin line. "
                        + (cloud.compares() ? BEFORE : ""));
        Ramp ramp = new Ramp(Axis.linear("Seconds since the start", 0, track.duration()), Ramp.TIME);
        for (int i = 0; i < cloud.sections().size(); i++) {
            Section section = cloud.sections().get(i);
            PlanarPatch patch = section.patch();
            Html pair = new Html().open("div", "class", "pair");
            if (!section.before().isEmpty()) {
                pair.add(slice(Maps.sectionName(i) + ", before", section.before(), ramp));
            }
            pair.add(slice(Maps.sectionName(i) + (cloud.compares() ? ", after" : ""), section.after(), ramp))
                    .close("div");
            String caption = (section.worst() ? "The well-sampled place where passes disagree most. " : "")
                    + "At the centre: thickness " + change(patch.thicknessBefore(), patch.thickness())
                    + (patch.seenTwice() ? "; gap between passes " + change(patch.gapBefore(), patch.gap()) : "") + ".";
            page.figure(caption, pair, i + 1 == cloud.sections().size() ? ramp.legend() : new Html());
        }
    }

    private static String change(double before, double after) {
        return Double.isNaN(before)
                ? Formatting.length(after)
                : Formatting.length(before) + " before, " + Formatting.length(after) + " after";
    }

    private static Html slice(String title, List<Vec3> points, Ramp ramp) {
        double width = 364;
        Plot plot = new Plot(
                title,
                Axis.linear("Along (m)", -Section.WIDTH / 2, Section.WIDTH / 2),
                Axis.linear("Up (m)", -Section.HEIGHT / 2, Section.HEIGHT / 2),
                width,
                width * Section.HEIGHT / Section.WIDTH);
        points.stream()
                .collect(Collectors.groupingBy(point -> ramp.rgb(point.z()), LinkedHashMap::new, Collectors.toList()))
                .forEach((rgb, some) -> plot.dots(some, Ramp.css(rgb), points.size() < 600 ? 2.8 : 1.8));
        return plot.draw();
    }

    static void agreement(Html page, CloudFigures cloud, Maps maps, boolean levelled) {
        Surfaces surfaces = cloud.surfaces();
        page.element("h2", "Agreement between passes");
        if (surfaces.patches().isEmpty()) {
            page.paragraph("The cloud shows no flat surface to measure.");
            return;
        }
        page.paragraph("Measured on " + Formatting.count(surfaces.patches().size()) + " flat cells of "
                + Formatting.length(surfaces.cell()) + ". Of these, "
                + Formatting.count(surfaces.gap().count()) + " were seen in two passes: at times "
                + Formatting.duration(surfaces.separation()) + " or more apart. " + (cloud.compares() ? BEFORE : ""));
        List<List<String>> rows = new ArrayList<>();
        rows(rows, "Gap between passes", surfaces.gapBefore(), surfaces.gap());
        if (levelled) {
            rows(rows, "Height difference on level surfaces", surfaces.heightGapBefore(), surfaces.heightGap());
        }
        rows(rows, "Surface thickness", surfaces.thicknessBefore(), surfaces.thickness());
        page.table(List.of("Metres", "Cells", "Median", "RMS", "95 % below", "Worst"), rows);
        if (surfaces.gap().count() > 0) {
            Ramp ramp = new Ramp(
                    Axis.logarithmic(
                            "Gap between passes (m)",
                            0.005,
                            Math.max(0.2, surfaces.gap().quantile(0.99))),
                    Ramp.HEAT);
            page.figure(
                    "The distance between the two passes' surfaces, as delivered. Blank places were seen once, or are not flat. Passes more than about half a cell apart are not recognised as the same surface.",
                    maps.coloured(
                            "Disagreement between passes",
                            Raster.rms(surfaces, PlanarPatch::gap, cloud.extent()),
                            ramp));
        }
    }

    private static void rows(List<List<String>> rows, String name, Statistics before, Statistics after) {
        if (before.count() > 0) {
            rows.add(row(name + ", before", before));
        }
        if (after.count() > 0) {
            rows.add(row(name + (before.count() > 0 ? ", after" : ""), after));
        }
    }

    private static List<String> row(String name, Statistics values) {
        return List.of(
                name,
                Formatting.count(values.count()),
                Formatting.metres(values.median()),
                Formatting.metres(values.rms()),
                Formatting.metres(values.quantile(0.95)),
                Formatting.metres(values.quantile(1)));
    }
}
