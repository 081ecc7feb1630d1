package org.plumbline.estimation.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Cubes;

/** A cloud sorted into cubes. The grid is askew, so that no floor or wall lies along a face and is cut in two layers. */
public final class CellGrid {
    private static final Mat3 ASKEW = So3.ofEuler(new Vec3(0.35, -0.25, 0.55));
    private static final int FEWEST = 10;
    private static final double FINEST = 0.25;
    private static final double COARSEST = 16;
    /** No surface counts as thinner than this: one sigma, metres. */
    public static final double NOISE_FLOOR = 0.003;

    private final double side;
    private final int[] counts;
    private final List<Cell> cells = new ArrayList<>();
    private final int placed;

    public CellGrid(SampleCloud cloud, double side) {
        this.side = side;
        Cubes cubes = new Cubes(cloud.xyz(), cloud.size(), ASKEW, side);
        placed = cubes.points();
        counts = new int[cubes.size()];
        for (int cube = 0; cube < counts.length; cube++) {
            counts[cube] = cubes.count(cube);
            Cell cell = counts[cube] < FEWEST ? null : Cell.fit(cubes.key(cube), cubes.members(cube), cloud);
            if (cell != null) {
                cells.add(cell);
            }
        }
    }

    /** The finest grid, by halves or doubles from a metre, in which half of the returns share a cube with so many. */
    public static CellGrid finest(SampleCloud cloud, int company) {
        CellGrid grid = new CellGrid(cloud, 1);
        while (grid.side < COARSEST && !grid.holds(company)) {
            grid = new CellGrid(cloud, 2 * grid.side);
        }
        // A surface leaves a quarter as many returns in a cube of half the side.
        while (grid.side > FINEST && grid.holds(4 * company)) {
            grid = new CellGrid(cloud, grid.side / 2);
        }
        return grid;
    }

    private boolean holds(int company) {
        return 2L * Arrays.stream(counts).filter(count -> count >= company).sum() >= placed;
    }

    public double side() {
        return side;
    }

    /** Cells that are no line, and whose thickness is at most so much of their width (both as sigmas). */
    public List<Cell> flatterThan(double ratio) {
        return flatterThan(ratio, cells);
    }

    private List<Cell> flatterThan(double ratio, List<Cell> among) {
        return among.stream()
                .filter(cell -> cell.width() > 0.01 * side * side && cell.variance() < ratio * ratio * cell.width())
                .toList();
    }

    /** Hard, flat surfaces. Plants, edges and things that moved are far thicker than the typical plane, and are left out. */
    public List<Cell> planes() {
        return planesAmong(cells);
    }

    /** The surfaces that several passes saw, each judged by what the passes show by themselves. */
    public List<Cell> sharedPlanes(SampleCloud cloud) {
        return planesAmong(cells.stream()
                .flatMap(cell -> {
                    Passes passes = Passes.of(cell, cloud.returns());
                    return passes.several() ? passes.overlaid(cell, cloud).stream() : Stream.empty();
                })
                .toList());
    }

    private List<Cell> planesAmong(List<Cell> among) {
        List<Cell> flat = flatterThan(0.4, among);
        double typical = typicalVariance(flat);
        return flat.stream().filter(cell -> cell.variance() < 9 * typical).toList();
    }

    /** The median variance along the normal. */
    public static double typicalVariance(List<Cell> cells) {
        return cells.isEmpty()
                ? NOISE_FLOOR * NOISE_FLOOR
                : Math.max(
                        NOISE_FLOOR * NOISE_FLOOR,
                        Quantile.median(
                                cells.stream().mapToDouble(Cell::variance).toArray()));
    }

    /** The share of the returns that lie in clearly flat cells. */
    public double flatShare() {
        return flatterThan(0.2).stream().mapToDouble(Cell::count).sum() / Math.max(1, placed);
    }

    /** The share of the returns that the trajectory covers. */
    public double placedShare(SampleCloud cloud) {
        return (double) placed / cloud.size();
    }

    /**
     * The cloud's entropy in nats a return, up to a constant, with each cube a slab of its own thickness. It falls as
     * surfaces get thinner and as passes come to share cubes, so it can rank mountings whose cells differ.
     */
    public double entropy() {
        double filled = side * side / 12;
        double sum = 0;
        for (int count : counts) {
            sum -= count * Math.log((double) count / placed);
        }
        for (Cell cell : cells) {
            sum += cell.count() * Math.log(Math.min(1, 0.01 + cell.variance() / filled)) / 2;
        }
        return sum / placed;
    }
}
