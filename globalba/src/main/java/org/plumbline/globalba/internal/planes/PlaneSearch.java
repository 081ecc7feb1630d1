package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.TaskRunner;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.planes.Circles;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.Control;

/**
 * The two kinds of task in one round's search for planes, which run on threads or on a cluster alike. First each run of
 * scans is deskewed, placed and sorted into bins by its largest voxels. Then each bin is searched by itself, so memory
 * follows a bin and not the survey.
 *
 * @param folder for this round's files
 * @param scanners each slice's scanner and its z axis, on the grid's axes
 * @param watched places around which the placed points are wanted
 */
public record PlaneSearch(
        TaskRunner.Shared<ScanFiles> tables,
        String folder,
        Schedule schedule,
        PointSample sample,
        VoxelGrid grid,
        List<Scanner> rig,
        Trajectory path,
        double[] scanners,
        int bins,
        Options options,
        List<Vec3> watched)
        implements Serializable {
    /**
     * What one round asks for.
     *
     * @param slack metres by which passes may still disagree
     * @param lines for each scanner, how many of its lines are calibrated
     * @param holdOut whether some planes are kept out of the fit
     */
    public record Options(double slack, int[] lines, boolean holdOut) implements Serializable {
        boolean withLines() {
            return firstLine(lines.length) > 0;
        }

        /** The number of a scanner's first line among all scanners' lines. */
        int firstLine(int scanner) {
            int first = 0;
            for (int s = 0; s < scanner; s++) {
                first += lines[s];
            }
            return first;
        }
    }

    /** A run's points; and those near the watched places, each as three coordinates in the world and a time. */
    record Placed(BinFile file, double[] watched) implements Serializable {}

    /** The slices are numbered from {@code firstSlice}. */
    Placed place(long run, int runs, int firstSlice) {
        int count = schedule.scans().size();
        List<BeamModel> beams =
                rig.stream().map(scanner -> new BeamModel(scanner.intrinsics())).toList();
        Circles circles = new Circles(watched, Control.RADIUS);
        List<BinFile.Sorted> sorted = new ArrayList<>();
        DoubleStream.Builder near = DoubleStream.builder();
        for (Schedule.Entry entry :
                schedule.scans().subList((int) (count * run / runs), (int) (count * (run + 1) / runs))) {
            Scanner scanner = rig.get(entry.scanner());
            Scan raw = scanner.intrinsics()
                    .convention()
                    .apply(tables.get().table(entry.scanner()))
                    .read(entry.scan());
            Scan scan = beams.get(entry.scanner())
                    .correct(raw.select(sample.of(raw)))
                    .at(scanner.intrinsics()
                            .steady(
                                    raw.time(),
                                    schedule.clocks().get(entry.scanner()).middle()));
            int[] points = onGrid(scan, entry, scanner.extrinsics(), firstSlice);
            sorted.add(intoBins(points));
            if (!watched.isEmpty()) {
                double[] world = inWorld(scan, points, scanner.extrinsics());
                circles.hits(world, 4).stream()
                        .mapToInt(Circles.Hit::at)
                        .distinct()
                        .forEach(at -> Arrays.stream(world, at, at + 4).forEach(near));
            }
        }
        return new Placed(
                BinFile.write(Path.of(folder, UUID.randomUUID().toString()), sorted, bins),
                near.build().toArray());
    }

    private int[] onGrid(Scan scan, Schedule.Entry entry, Extrinsics extrinsics, int firstSlice) {
        Deskew deskew = Deskew.of(
                scan, path, extrinsics, new Pose(SurfaceNoise.GRID_FROM_WORLD.times(1 / grid.unit()), Vec3.ZERO));
        int node = Trajectory.intervalOf(schedule.bounds(), entry.start());
        int[] points = new int[VoxelGrid.POINT * scan.count()];
        double[] xyz = new double[3];
        for (int i = 0, at = 0; i < scan.count(); i++, at += VoxelGrid.POINT) {
            deskew.place(scan, i, xyz, 0);
            points[at] = (int) Math.rint(xyz[0]);
            points[at + 1] = (int) Math.rint(xyz[1]);
            points[at + 2] = (int) Math.rint(xyz[2]);
            points[at + 3] = (firstSlice + schedule.sliceAt(entry.scanner(), entry.start() + scan.offset()[i], node))
                            << VoxelGrid.LINE_BITS
                    | scan.lineOf(i);
        }
        return points;
    }

    private BinFile.Sorted intoBins(int[] points) {
        int[] binOf = new int[points.length / VoxelGrid.POINT];
        Arrays.setAll(binOf, i ->
                (int) ((((grid.rootKey(points, VoxelGrid.POINT * i) * 0xD6E8FEB86659FD93L) >>> 32) * bins) >>> 32));
        int[] sorted = new int[points.length];
        return new BinFile.Sorted(sorted, VoxelGrid.sort(points, binOf, bins, sorted));
    }

    private double[] inWorld(Scan scan, int[] points, Extrinsics extrinsics) {
        double[] world = new double[points.length];
        for (int i = 0, at = 0; i < scan.count(); i++, at += VoxelGrid.POINT) {
            SurfaceNoise.GRID_FROM_WORLD
                    .transposeTimes(new Vec3(points[at], points[at + 1], points[at + 2]))
                    .times(grid.unit())
                    .into(world, at);
            world[at + 3] = scan.time() + scan.offset()[i] + extrinsics.timeOffset();
        }
        return world;
    }

    /** Each scanner's noise, learnt from the first bin. */
    SurfaceNoise[] learnNoise(List<BinFile> files) {
        SurfaceNoise[] noises =
                Stream.generate(SurfaceNoise::new).limit(rig.size()).toArray(SurfaceNoise[]::new);
        new AdaptiveVoxels(grid, scanners, List.of(noises), options).learnNoise(BinFile.gather(files, 0));
        return noises;
    }

    /** A bin's planes: those to fit, and those that are held out. */
    PlaneList[] search(List<BinFile> files, SurfaceNoise[] noises, int bin) {
        return new AdaptiveVoxels(grid, scanners, List.of(noises), options).planesIn(BinFile.gather(files, bin));
    }
}
