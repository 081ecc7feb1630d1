package org.plumbline.globalba.internal.planes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.TaskRunner;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.state.Estimate;

/** Finds the planes that the scans share, anew in each round, by the tasks of a {@link PlaneSearch}. */
public final class PlaneAssociation {
    /** The points in a bin, and in a run of scans. */
    private static final long TASK_POINTS = 400_000;

    private static final int FEWEST_RUNS = 8;

    /** Bytes of landmarks that may stay in memory. */
    static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

    private final TaskRunner.Shared<ScanFiles> files;
    private final Schedule schedule;
    private final PointSample fine;
    private final double medianRange;
    private final GroupGradients.Layout layout;
    private final Path scratch;
    private final Workers workers;

    /**
     * One round's planes.
     *
     * @param heldOut those that are kept out of the fit, if any were asked for
     * @param thickness the sigma of the points about flat patches, metres: how crisp the map is
     */
    public record Planes(PlaneLandmarks fitted, @Nullable PlaneLandmarks heldOut, double thickness)
            implements AutoCloseable {
        @Override
        public void close() {
            fitted.close();
            if (heldOut != null) {
                heldOut.close();
            }
        }
    }

    /** Scratch files go into a folder. */
    public PlaneAssociation(ScanTables tables, Schedule schedule, Path scratch, Workers workers) {
        List<Scans> scans = IntStream.range(0, tables.size())
                .mapToObj(s -> schedule.clocks()
                        .get(s)
                        .scanner()
                        .intrinsics()
                        .convention()
                        .apply(tables.get(s)))
                .toList();
        this.schedule = schedule;
        this.scratch = scratch;
        this.workers = workers;
        files = workers.tasks().share(new ScanFiles(tables));
        fine = new PointSample(tables, schedule);
        medianRange = scans.stream().mapToDouble(Scans::medianRange).max().orElseThrow();
        layout = GroupGradients.Layout.of(scans, medianRange);
    }

    /** About how many points the planes are made of. */
    public long points() {
        return fine.points();
    }

    /** The planes at an estimate. Control points are shown the ground around them. */
    public Planes find(
            Estimate estimate, Rig rig, Trajectory path, PlaneSearch.Options options, @Nullable Control control) {
        PointSample sample = options.slack() > 0 ? fine.coarse() : fine;
        List<Slice> slices = slices(estimate, rig, path);
        VoxelGrid grid = gridFor(slices, medianRange);
        double[] scanners = onGrid(slices);
        int bins = binsFor(sample.points());
        Path folder = Disk.newFolder(scratch.resolve("bins"));
        try {
            TaskRunner.Shared<PlaneSearch> search = workers.tasks()
                    .share(new PlaneSearch(
                            files,
                            folder.toAbsolutePath().toString(),
                            schedule,
                            sample,
                            grid,
                            rig.scanners(),
                            path,
                            scanners,
                            bins,
                            options,
                            control == null ? List.of() : control.places()));
            TaskRunner.Shared<BinFile[]> placed = workers.tasks()
                    .share(place(search, Math.min(schedule.scans().size(), Math.max(FEWEST_RUNS, bins)), control));
            SurfaceNoise[] noises = search.get().learnNoise(List.of(placed.get()));
            PlaneLandmarks fitted = new PlaneLandmarks(
                    new Spill(scratch.resolve("planes.spill"), bins, BUDGET), slices, options, layout, workers);
            PlaneLandmarks heldOut = new PlaneLandmarks(
                    new Spill(scratch.resolve("held-out.spill"), bins, BUDGET / 4), slices, options, layout, workers);
            workers.tasks().run(bins, bin -> search.get().search(List.of(placed.get()), noises, bin), found -> {
                fitted.add(found[0]);
                heldOut.add(found[1]);
            });
            return new Planes(
                    fitted,
                    options.holdOut() ? heldOut : null,
                    Arrays.stream(noises)
                            .mapToDouble(SurfaceNoise::thickness)
                            .average()
                            .orElseThrow());
        } finally {
            Disk.delete(folder);
        }
    }

    static VoxelGrid gridFor(List<Slice> slices, double medianRange) {
        return VoxelGrid.suiting(
                medianRange,
                slices.stream()
                                .mapToDouble(slice -> slice.origin().norm())
                                .max()
                                .orElse(0)
                        + 2 * PointSample.FARTHEST);
    }

    /** Each slice's scanner and its z axis, on the grid's axes. */
    static double[] onGrid(List<Slice> slices) {
        double[] scanners = new double[6 * slices.size()];
        for (int i = 0; i < slices.size(); i++) {
            SurfaceNoise.GRID_FROM_WORLD.times(slices.get(i).origin()).into(scanners, 6 * i);
            SurfaceNoise.GRID_FROM_WORLD.times(slices.get(i).axis()).into(scanners, 6 * i + 3);
        }
        return scanners;
    }

    static int binsFor(long points) {
        return PlaneLandmarks.PIECES * (int) (points / (TASK_POINTS * PlaneLandmarks.PIECES) + 1);
    }

    private List<Slice> slices(Estimate estimate, Rig rig, Trajectory path) {
        int scanners = schedule.scanners();
        List<ExtrinsicsAtNodes> byExtrinsics =
                workers.map(scanners, s -> new ExtrinsicsAtNodes(schedule, s, rig.scanner(s), path));
        return workers.map(
                schedule.slices(),
                slice -> Slice.of(
                        slice,
                        schedule,
                        estimate,
                        rig.scanner(slice % scanners),
                        path,
                        byExtrinsics.get(slice % scanners)));
    }

    private BinFile[] place(TaskRunner.Shared<PlaneSearch> search, int runs, @Nullable Control control) {
        List<BinFile> placed = new ArrayList<>();
        workers.tasks().run(runs, run -> search.get().place(run, runs, 0), run -> {
            placed.add(run.file());
            if (control != null) {
                control.look(run.watched());
            }
        });
        if (control != null) {
            control.fit();
        }
        return placed.toArray(BinFile[]::new);
    }
}
