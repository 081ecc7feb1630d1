package org.plumbline.globalba.internal.planes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Cluster;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * One round's search for planes. The sample is deskewed and placed by the present path, and dealt into bins by its largest
 * voxels. Each bin is then searched by itself, so memory follows a bin and not the survey.
 */
public final class Association {
    private static final long BIN_POINTS = 400_000;

    /** Bytes of landmarks that may stay in memory. */
    static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

    private final PointSample sample;
    private final Path scratch;
    private final Workers workers;

    /** Scratch files go into a folder. */
    public Association(PointSample sample, Path scratch, Workers workers) {
        this.sample = sample;
        this.scratch = scratch;
        this.workers = workers;
    }

    /**
     * The planes at an estimate.
     *
     * @param slack metres by which passes may still disagree
     * @param onlooker sees each scan's placed sample, in order: three coordinates in the world and a time for each point
     */
    public Landmarks find(Estimate estimate, Trajectory path, double slack, @Nullable Consumer<double[]> onlooker) {
        ExtrinsicsAtNodes byExtrinsics = new ExtrinsicsAtNodes(sample.schedule, estimate.extrinsics, path);
        List<Slice> slices = workers.map(
                sample.schedule.slices(), slice -> Slice.of(slice, sample.schedule, estimate, path, byExtrinsics));
        VoxelGrid grid = VoxelGrid.suiting(
                sample.scans.medianRange(),
                slices.stream()
                                .mapToDouble(slice -> slice.scanner().norm())
                                .max()
                                .orElse(0)
                        + 2 * PointSample.FARTHEST);
        double[] scanners = new double[6 * slices.size()];
        for (int i = 0; i < slices.size(); i++) {
            SurfaceNoise.GRID_FROM_WORLD.times(slices.get(i).scanner()).into(scanners, 6 * i);
            SurfaceNoise.GRID_FROM_WORLD.times(slices.get(i).axis()).into(scanners, 6 * i + 3);
        }
        int bins = Landmarks.PIECES * (int) (sample.points() / (BIN_POINTS * Landmarks.PIECES) + 1);
        DoubleFunction<Landmarks> landmarksAt = thickness ->
                new Landmarks(new Spill(scratch.resolve("planes.spill"), bins, BUDGET), slices, thickness, workers);
        Optional<Cluster> cluster = Cluster.current();
        if (cluster.isPresent()) {
            return new SpreadSearch(
                            ((ScanTable) sample.scans).file().toAbsolutePath().toString(),
                            scratch.resolve("spread").toAbsolutePath().toString(),
                            sample.schedule,
                            grid,
                            estimate.scanner(),
                            scanners,
                            bins,
                            slack)
                    .find(cluster.get(), path, onlooker, landmarksAt);
        }
        // The points are read once, and cost less in the file cache than in the collector's care.
        try (Spill points = new Spill(scratch.resolve("points.spill"), bins, 0)) {
            new Dealer(sample, grid, estimate.scanner(), path, workers).deal(sample.schedule.scans(), points, onlooker);
            SurfaceNoise noise = new SurfaceNoise();
            new AdaptiveVoxels(grid, scanners, noise, slack).learnNoise(points.read(0));
            Landmarks landmarks = landmarksAt.apply(noise.thickness());
            workers.stream(
                    bins,
                    bin -> new AdaptiveVoxels(grid, scanners, noise, slack).planesIn(points.read(bin)),
                    landmarks::add);
            return landmarks;
        }
    }
}
