package org.plumbline.globalba.internal.planes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * Finds the planes of several finished surveys, whose nodes are numbered one survey after another.
 *
 * <p>Each survey has already weighed its own planes against its IMU and GNSS. To count them again would let them bend it. So
 * their gradient at the finished trajectory is taken away, and their Hessian is kept: a survey's own planes make it stiff,
 * and only those that it shares move it.
 */
public final class SharedPlanes {
    /** The calibrations are not adjusted. The slices' columns for them are these, and the caller pins them. */
    public static final List<Key<?>> CONSTANTS =
            List.of(Keys.extrinsics(0), Keys.clockDrift(0), Keys.elevationOffset(0));

    /** A survey, with the estimate of its nodes and the number of the first. */
    public record Part(ScanTables tables, Rig rig, Schedule schedule, Estimate estimate, int firstNode) {}

    /**
     * One round's planes.
     *
     * @param apart the same with each survey's clusters on a plane of their own
     */
    public record Found(PlaneLandmarks joint, PlaneLandmarks apart, Overlaps overlaps) implements AutoCloseable {
        /** Given how far each unknown has moved from the finished trajectories. */
        public SchurTerm term(Ordering ordering, double[] moved) {
            SchurTerm all = joint.term(ordering);
            SchurTerm own = apart.term(ordering);
            return new SchurTerm() {
                @Override
                public void addGradient(double[] gradient) {
                    double[] whenFinished = new double[gradient.length];
                    own.addGradient(whenFinished);
                    own.multiplyAdd(Vectors.scaled(moved, -1), whenFinished);
                    all.addGradient(gradient);
                    Vectors.addTo(gradient, whenFinished, -1);
                }

                @Override
                public void multiplyAdd(double[] x, double[] y) {
                    all.multiplyAdd(x, y);
                }

                @Override
                public void addHessian(Entries matrix) {
                    all.addHessian(matrix);
                }
            };
        }

        @Override
        public void close() {
            joint.close();
            apart.close();
        }
    }

    private final List<Part> parts;
    private final List<PointSample> samples;
    private final double medianRange;
    private final int bins;
    private final Path scratch;
    private final Workers workers;

    /** Scratch files go into a folder. */
    public SharedPlanes(List<Part> parts, Path scratch, Workers workers) {
        this.parts = parts;
        this.scratch = scratch;
        this.workers = workers;
        samples = parts.stream()
                .map(part -> new PointSample(part.tables, part.schedule).coarse())
                .toList();
        medianRange = parts.stream()
                .mapToDouble(part ->
                        new RigScans(part.rig, part.tables.all()).uncorrected(0).medianRange())
                .max()
                .orElseThrow();
        bins = PlaneAssociation.binsFor(
                samples.stream().mapToLong(PointSample::points).sum());
    }

    /** Along each survey's present path. They may still disagree by {@code slack} metres. */
    public Found find(List<Trajectory> paths, double slack) {
        PlaneSearch.Options options = new PlaneSearch.Options(slack, new int[1], false);
        List<Slice> slices = new ArrayList<>();
        List<SurfaceNoise> noises = new ArrayList<>();
        int[] firstSlices = new int[parts.size() + 1];
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            Trajectory path = paths.get(p);
            List<SurfaceNoise> own = Stream.generate(SurfaceNoise::new)
                    .limit(part.schedule.scanners())
                    .toList();
            slices.addAll(workers.map(part.schedule.slices(), slice -> Slice.calibrated(slice, part, path)));
            IntStream.range(0, part.schedule.slices()).forEach(slice -> noises.add(own.get(slice % own.size())));
            firstSlices[p + 1] = slices.size();
        }
        VoxelGrid grid = PlaneAssociation.gridFor(slices, medianRange);
        double[] scanners = PlaneAssociation.onGrid(slices);
        Path folder = Disk.newFolder(scratch.resolve("bins"));
        try {
            List<BinFile> files = new ArrayList<>();
            for (int p = 0; p < parts.size(); p++) {
                Part part = parts.get(p);
                PlaneSearch search = new PlaneSearch(
                        workers.share(new ScanFiles(part.tables)),
                        folder.toString(),
                        part.schedule,
                        samples.get(p),
                        grid,
                        part.rig.scanners(),
                        paths.get(p),
                        scanners,
                        bins,
                        options,
                        List.of());
                int runs = Math.min(
                        part.schedule.scans().size(),
                        PlaneAssociation.binsFor(samples.get(p).points()));
                int first = firstSlices[p];
                files.addAll(
                        workers.map(runs, run -> search.place(run, runs, first).file()));
            }
            new AdaptiveVoxels(grid, scanners, noises, options).learnNoise(BinFile.gather(files, 0));
            Found found =
                    new Found(landmarks("joint", slices, options), landmarks("apart", slices, options), new Overlaps());
            workers.stream(
                    bins,
                    bin -> new SurveySplit(
                            new AdaptiveVoxels(grid, scanners, noises, options).planesIn(BinFile.gather(files, bin))[0],
                            firstSlices,
                            slack),
                    split -> {
                        found.joint.add(split.joint);
                        found.apart.add(split.apart);
                        split.gaps.forEach(found.overlaps::add);
                    });
            return found;
        } finally {
            Disk.delete(folder);
        }
    }

    private PlaneLandmarks landmarks(String name, List<Slice> slices, PlaneSearch.Options options) {
        Spill spill = new Spill(scratch.resolve(name + ".spill"), bins, PlaneAssociation.BUDGET / 2);
        return new PlaneLandmarks(spill, slices, options, new GroupGradients.Layout(medianRange, List.of()), workers);
    }
}
