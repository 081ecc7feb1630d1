package org.plumbline.report.internal.measure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.estimation.internal.terrain.Terrain;

/**
 * All that is measured on the sample of a cloud.
 *
 * @param points in all scans
 * @param placed in the scans that have poses
 * @param compares whether there are figures from before the adjustments
 */
public record CloudFigures(
        long points,
        long placed,
        int sampled,
        boolean compares,
        PlanBounds extent,
        Raster plan,
        Raster density,
        Surfaces surfaces,
        List<Section> sections,
        ViewCloud view) {
    private static final int LEAST_CELLS = 30;
    /** Metres: what the USGS allows between passes at quality level 2. */
    private static final double WIDE_GAP = 0.08;

    /** Empty when no scan has a pose. The terrain is null unless the ground was classed. */
    public static Optional<CloudFigures> measure(
            CloudPlacement delivered, @Nullable CloudPlacement earlier, @Nullable Terrain terrain, Workers workers) {
        CloudSample sample = CloudSample.draw(delivered, earlier, workers);
        if (sample.size() == 0) {
            return Optional.empty();
        }
        Workers.Job<PlanBounds> extent = workers.start(() -> PlanBounds.around(delivered.trajectory(), sample));
        Workers.Job<Raster> plan = workers.start(() -> Raster.plan(sample, extent.result()));
        Workers.Job<Raster> density = workers.start(() -> Raster.density(sample, extent.result()));
        Workers.Job<ViewCloud> view = workers.start(() -> ViewCloud.of(sample, terrain, ViewCloud.POINTS));
        Mat3 afterFromBefore = sample.turn();
        Surfaces surfaces = Surfaces.find(sample, afterFromBefore, workers);
        List<Section> sections = Section.cut(sample, surfaces, afterFromBefore, workers);
        return Optional.of(new CloudFigures(
                delivered.points(),
                delivered.pointsWithPoses(),
                sample.size(),
                sample.compares(),
                extent.result(),
                plan.result(),
                density.result(),
                terrain == null ? surfaces : surfaces.withGround(terrain),
                sections,
                view.result()));
    }

    /** A survey whose stages all went well can still be blurred, as when calibration was skipped. */
    public Optional<String> warning() {
        Statistics gap = surfaces.gap();
        return gap.count() >= LEAST_CELLS && gap.median() > WIDE_GAP
                ? Optional.of(Text.format(
                        "Passes over the same surfaces lie %.3f m apart (median). The mounting or the trajectory is off; report.html maps where",
                        gap.median()))
                : Optional.empty();
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        Statistics pulses = density.statistics();
        return new Figures()
                .with("points", points)
                .with("points_with_poses", placed)
                .with("points_sampled", sampled)
                .with(
                        "density",
                        new Figures()
                                .with("cell", density.cell())
                                .with("median", pulses.median())
                                .with("p05", pulses.quantile(0.05))
                                .with("p95", pulses.quantile(0.95))
                                .map())
                .with("surfaces", surfaces.figures())
                .map();
    }
}
