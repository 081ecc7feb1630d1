package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Cubes;
import org.plumbline.estimation.internal.terrain.Terrain;

/** The cloud's flat cells, which show how thick its surfaces are and how well its passes agree. */
public final class Surfaces {
    /** Keeps floors and walls off the grid's faces, which would shave them thin. */
    private static final Mat3 SKEW = So3.exp(new Vec3(0.5, 0.7, 0.3));

    private static final int ENOUGH = 200;
    private static final int CELLS_A_PIECE = 512;

    private final List<PlanarPatch> patches;
    private final double cell;
    private final double separation;
    private final Change thickness;
    private final Change gap;
    private final Change heightGap;
    private final boolean groundOnly;

    /** A figure over the patches, before the adjustments and as delivered. */
    private record Change(Statistics before, Statistics after) {}

    public Surfaces(List<PlanarPatch> patches, double cell, double separation) {
        this(patches, cell, separation, null);
    }

    private Surfaces(List<PlanarPatch> patches, double cell, double separation, @Nullable Terrain terrain) {
        this.patches = patches;
        this.cell = cell;
        this.separation = separation;
        thickness = new Change(
                Statistics.of(patches, PlanarPatch::thicknessBefore), Statistics.of(patches, PlanarPatch::thickness));
        gap = new Change(Statistics.of(patches, PlanarPatch::gapBefore), Statistics.of(patches, PlanarPatch::gap));
        groundOnly = terrain != null;
        List<PlanarPatch> compared = patches.stream()
                .filter(patch -> terrain == null || terrain.isGround(patch.centre()))
                .toList();
        heightGap = new Change(vertical(compared, PlanarPatch::gapBefore), vertical(compared, PlanarPatch::gap));
    }

    /** A copy whose differences in height are those of the ground, without roofs and cars. */
    Surfaces withGround(Terrain terrain) {
        return new Surfaces(patches, cell, separation, terrain);
    }

    /** Whether the ground was classed, and so gives the differences in height. */
    public boolean groundOnly() {
        return groundOnly;
    }

    /** Tries cells of one metre, then larger ones while a sparse cloud gives too few. */
    static Surfaces find(CloudSample sample, Mat3 afterFromBefore, Workers workers) {
        List<CloudSample.Viewpoint> views = sample.views();
        double duration = views.get(views.size() - 1).time() - views.get(0).time();
        double separation = Math.max(1, Math.min(10, duration / 4));

        Surfaces best = find(sample, 1, separation, afterFromBefore, workers);
        for (double cell = 2; cell <= 4 && best.patches.size() < ENOUGH; cell *= 2) {
            Surfaces coarser = find(sample, cell, separation, afterFromBefore, workers);
            best = coarser.patches.size() > best.patches.size() ? coarser : best;
        }
        return best;
    }

    private static Surfaces find(
            CloudSample sample, double cell, double separation, Mat3 afterFromBefore, Workers workers) {
        Cubes cubes = new Cubes(sample.after(), sample.size(), SKEW, cell);
        List<List<PlanarPatch>> pieces = workers.map(cubes.size() / CELLS_A_PIECE + 1, piece -> {
            PatchFit fit = new PatchFit(sample, cell, separation, afterFromBefore);
            List<PlanarPatch> found = new ArrayList<>();
            for (int c = piece * CELLS_A_PIECE; c < Math.min(cubes.size(), (piece + 1) * CELLS_A_PIECE); c++) {
                PlanarPatch patch = cubes.count(c) < PatchFit.LEAST_POINTS ? null : fit.measure(cubes.members(c));
                if (patch != null) {
                    found.add(patch);
                }
            }
            return found;
        });
        return new Surfaces(pieces.stream().flatMap(List::stream).toList(), cell, separation);
    }

    public List<PlanarPatch> patches() {
        return patches;
    }

    /** The cells' edge, metres. */
    public double cell() {
        return cell;
    }

    /** The seconds that must lie between two looks at a cell for them to count as two passes. */
    public double separation() {
        return separation;
    }

    public Statistics thickness() {
        return thickness.after;
    }

    public Statistics thicknessBefore() {
        return thickness.before;
    }

    public Statistics gap() {
        return gap.after;
    }

    public Statistics gapBefore() {
        return gap.before;
    }

    /** The passes' difference in height on level surfaces, whose RMS is the USGS's RMSDz. */
    public Statistics heightGap() {
        return heightGap.after;
    }

    public Statistics heightGapBefore() {
        return heightGap.before;
    }

    private static Statistics vertical(List<PlanarPatch> patches, ToDoubleFunction<PlanarPatch> gap) {
        return Statistics.of(
                patches,
                patch -> patch.level()
                        ? gap.applyAsDouble(patch) / Math.abs(patch.normal().z())
                        : Double.NaN);
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        return new Figures()
                .with("cell", cell)
                .with("pass_separation", separation)
                .with("flat_cells", patches.size())
                .with("cells_seen_twice", gap().count())
                .with("level_cells_seen_twice", heightGap().count())
                .with("ground_only", groundOnly)
                .with("thickness", thickness().figures())
                .with("thickness_before", thicknessBefore().figures())
                .with("pass_gap", gap().figures())
                .with("pass_gap_before", gapBefore().figures())
                .with("pass_height_gap", heightGap().figures())
                .with("pass_height_gap_before", heightGapBefore().figures())
                .map();
    }
}
