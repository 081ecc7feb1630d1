package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * The Schur complement as it would be if every plane were a new one in each window of nodes. That is a band, so it can be
 * factored, and it lacks only the ties between distant times: a good preconditioner, and never surer than the whole. Each
 * piece of the planes has its windows start elsewhere, so that no seam is left.
 */
final class NearPart {
    static final int NODES = 20;
    /** A window's columns: six for each of its nodes and the next, then the mounting, then the elevation offset. */
    private static final int POSES = 6 * (NODES + 1);

    private static final int ELEVATION = POSES + Extrinsics.SIZE;
    private static final int COLUMNS = ELEVATION + 1;
    private final List<Slice> slices;
    private final int phase;
    private final double[][][] windows;
    private final double[][][] own;
    private final int[][] columns = new int[NODES][];
    private final PlaneSchur term = new PlaneSchur(COLUMNS);
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] cluster = new double[PlaneSchur.CLUSTER];
    private final double[] unusedGradient = new double[COLUMNS];

    NearPart(List<Slice> slices, int phase) {
        this.slices = slices;
        this.phase = phase;
        windows = Stream.generate(() -> triangle(COLUMNS))
                .limit(windowOf(slices.size() - 1) + 1L)
                .toArray(double[][][]::new);
        own = Stream.generate(() -> triangle(7)).limit(slices.size()).toArray(double[][][]::new);
        Arrays.setAll(
                columns,
                node -> IntStream.concat(IntStream.range(6 * node, 6 * node + 12), IntStream.range(POSES, ELEVATION))
                        .toArray());
    }

    private static double[][] triangle(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(double[]::new).toArray(double[][]::new);
    }

    private int windowOf(int slice) {
        return (slice / Schedule.PARTS + phase) / NODES;
    }

    void add(int[] data) {
        for (int head = 0; head < data.length; head = PlaneList.next(data, head)) {
            PlaneList.unpack(data, head + 1, plane);
            term.begin(plane, 0);
            int end = PlaneList.next(data, head);
            for (int at = head + PlaneList.HEAD; at < end; ) {
                at = addWindow(data, at, end);
            }
        }
    }

    /** Eliminates the plane from the run of clusters that lie in one window, and returns where the run ends. */
    private int addWindow(int[] data, int first, int last) {
        int window = windowOf(data[first]);
        int end = first;
        while (end < last && windowOf(data[end]) == window) {
            end += PlaneList.ENTRY;
        }
        if (end == first + PlaneList.ENTRY) {
            return end;
        }
        for (int at = first; at < end; at += PlaneList.ENTRY) {
            Slice slice = slices.get(data[at]);
            PlaneList.unpack(data, at + 1, cluster);
            term.add(cluster, slice.scanner());
            term.addOwn(own[data[at]], 0);
            term.couple(slice.twist(), columns[(data[at] / Schedule.PARTS + phase) % NODES]);
            term.coupleLift(
                    cluster, Float.intBitsToFloat(data[at + PlaneList.BY_ELEVATION]), ELEVATION, own[data[at]][6]);
        }
        term.eliminate(windows[window], unusedGradient);
        return end;
    }

    void addTo(NormalEquations normals, Estimate estimate) {
        for (int s = 0; s < own.length; s++) {
            slices.get(s).addTo(normals, own[s], estimate.elevationColumn());
        }
        for (int window = 0; window < windows.length; window++) {
            int firstNode = window * NODES - phase;
            int[] global = IntStream.range(0, COLUMNS)
                    .map(i -> i < POSES
                            ? estimate.column(firstNode + i / 6) + i % 6
                            : i < ELEVATION ? estimate.extrinsicsColumn() + i - POSES : estimate.elevationColumn())
                    .toArray();
            for (int i = 0; i < COLUMNS; i++) {
                for (int j = 0; j <= i; j++) {
                    if (windows[window][i][j] != 0) {
                        normals.add(global[i], global[j], windows[window][i][j]);
                    }
                }
            }
        }
    }
}
