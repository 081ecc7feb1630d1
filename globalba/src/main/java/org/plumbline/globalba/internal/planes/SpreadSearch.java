package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Cluster;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * One round of {@link Association} as tasks for a cluster. First each run of scans is placed and dealt into a {@link
 * BinFile}; then each run of bins is gathered from those files and searched, and only its planes' moments come back.
 *
 * @param scans the path of the scans' table
 * @param folder for this round's files
 * @param scanners each slice's scanner and its z axis, on the grid's axes
 */
record SpreadSearch(
        String scans,
        String folder,
        Schedule schedule,
        VoxelGrid grid,
        Scanner scanner,
        double[] scanners,
        int bins,
        double slack)
        implements Serializable {
    private static final int TASKS_A_SLOT = 2;
    private static final int MOST_BINS_A_TASK = 16;

    /** The landmarks go into what {@code landmarksAt} makes from the surfaces' thickness. */
    Landmarks find(
            Cluster cluster,
            Trajectory path,
            @Nullable Consumer<double[]> onlooker,
            DoubleFunction<Landmarks> landmarksAt) {
        path.write(Disk.newFolder(Path.of(folder)).resolve(Trajectory.FILE));
        try {
            int runs = Math.min(schedule.scans().length, TASKS_A_SLOT * cluster.slots());
            boolean watched = onlooker != null;
            List<BinFile> files = new ArrayList<>();
            cluster.stream(runs, run -> deal(run, runs, watched), files::add);
            if (onlooker != null) {
                files.forEach(file -> file.replay(onlooker));
            }
            Landmarks landmarks = landmarksAt.apply(noise(files).thickness());
            int step = Math.max(1, Math.min(MOST_BINS_A_TASK, bins / runs));
            cluster.stream(
                    (bins + step - 1) / step,
                    task -> search(files, task * step, Math.min(bins, (task + 1) * step)),
                    found -> Arrays.stream(found).forEach(landmarks::add));
            return landmarks;
        } finally {
            Disk.delete(Path.of(folder));
        }
    }

    private BinFile deal(long run, int runs, boolean watched) {
        int[] all = schedule.scans();
        int[] used = Arrays.copyOfRange(all, (int) (all.length * run / runs), (int) (all.length * (run + 1) / runs));
        Trajectory path = Trajectory.read(Path.of(folder, Trajectory.FILE));
        String name = UUID.randomUUID().toString();
        try (ScanTable table = new ScanTable(Path.of(scans));
                Workers workers = new Workers(1);
                Spill spill = new Spill(Path.of(folder, name + ".spill"), bins, Association.BUDGET / 4)) {
            Dealer dealer = new Dealer(new PointSample(table, schedule), grid, scanner, path, workers);
            return BinFile.write(
                    Path.of(folder, name), spill, onlooker -> dealer.deal(used, spill, watched ? onlooker : null));
        }
    }

    /** Every task learns the same noise from the first bin. */
    private SurfaceNoise noise(List<BinFile> files) {
        SurfaceNoise noise = new SurfaceNoise();
        new AdaptiveVoxels(grid, scanners, noise, slack).learnNoise(BinFile.gather(files, 0));
        return noise;
    }

    private PlaneList[] search(List<BinFile> files, int firstBin, int endBin) {
        SurfaceNoise noise = noise(files);
        return IntStream.range(firstBin, endBin)
                .mapToObj(bin -> new AdaptiveVoxels(grid, scanners, noise, slack).planesIn(BinFile.gather(files, bin)))
                .toArray(PlaneList[]::new);
    }
}
