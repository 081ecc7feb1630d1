package org.plumbline.export.internal.ground;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.estimation.internal.terrain.TerrainBlock;
import org.plumbline.export.internal.las.PointRecords;

/**
 * Finds the ground among the candidates of some blocks by progressive densification, as Axelsson does with a TIN: it
 * starts from low seeds, and takes in one candidate a square, in ever smaller squares, while it lies near the surface so far.
 * Places are metres from the south-west corner.
 */
final class GroundFilter {
    /** The rank of a square's candidate, from the lowest. Reflections in a wet road or a window lie lower still. */
    private static final double LOW = 0.05;

    /** A block is seeded if it has this share of the clear candidates of the fullest. One with fewer may show only a far roof. */
    private static final double WELL_SEEN = 0.25;

    private static final int LEAST_CANDIDATES = 40;
    private static final int MOST_SWEEPS = 12;
    private static final int FILLING_ROUNDS = 3;

    /** Metres that a candidate may lie off the surface, however far it is from known ground: less than any roof. */
    private static final double MOST_STEP = 1;

    /** The level from which a square is wide enough to be a hollow of any depth. */
    private static final int HOLLOW = 3;

    /** Metres that a point may stand above the ground around it. */
    private static final double BUMP = 0.12;

    final int width;
    final int depth;
    final Surface surface;

    /** The cells whose candidates are ground. */
    final BitSet ground = new BitSet();

    private final float[] xyz;
    private final BitSet clear = new BitSet();
    private final BitSet doubtful = new BitSet();

    /** The size is in blocks. */
    GroundFilter(int blocksEast, int blocksNorth) {
        width = blocksEast * TerrainBlock.CELLS;
        depth = blocksNorth * TerrainBlock.CELLS;
        surface = new Surface(width, depth);
        xyz = new float[3 * width * depth];
    }

    /** Takes in what {@link Candidates} found in one of the blocks. */
    void add(int east, int north, PointRecords candidates) {
        ByteBuffer in = candidates.buffer();
        float last = (float) (TerrainBlock.SIDE - 0.001);
        for (int at = 0; at < candidates.size(); at += Candidates.RECORD) {
            float x = (float) (east * TerrainBlock.SIDE) + Math.min(last, in.getFloat(at + 8));
            float y = (float) (north * TerrainBlock.SIDE) + Math.min(last, in.getFloat(at + 12));
            int cell = ((int) (y / TerrainBlock.CELL)) * width + (int) (x / TerrainBlock.CELL);
            xyz[3 * cell] = x;
            xyz[3 * cell + 1] = y;
            xyz[3 * cell + 2] = in.getFloat(at + 16);
            (in.get(at + 20) == 1 ? clear : doubtful).set(cell);
        }
    }

    void run() {
        seed();
        for (int level = Surface.LEVELS - 2; level >= 0 && !ground.isEmpty(); level--) {
            densify(level);
        }
        // Each round looks at the surface as it stands, so that no step leads to another, up a wall.
        IntStream.of(ground.stream()
                        .filter(cell -> above(cell, plane(cell, 1)) > BUMP)
                        .toArray())
                .forEach(this::reject);
        for (int round = 0; round < FILLING_ROUNDS; round++) {
            IntStream.of(doubtful.stream().filter(this::fillsAGap).toArray()).forEach(this::accept);
        }
    }

    private void seed() {
        int level = Surface.LEVELS - 1;
        List<int[]> blocks = squares(level);
        int fullest = blocks.stream().mapToInt(cells -> cells.length).max().orElse(0);
        for (int[] cells : blocks) {
            if (cells.length >= Math.max(LEAST_CANDIDATES, WELL_SEEN * fullest)) {
                accept(low(cells, Surface.Plane.NONE));
            }
        }
    }

    /** Sweeps to and fro, so that the ground can climb a hill from any side. */
    private void densify(int level) {
        List<int[]> open = squares(level);
        for (int sweep = 0, before = -1; sweep < MOST_SWEEPS && open.size() != before; sweep++) {
            before = open.size();
            List<int[]> left = new ArrayList<>();
            for (int[] cells : open) {
                int cell = cells.length == 1 ? cells[0] : low(cells, plane(cells[cells.length / 2], 0));
                Surface.Plane plane = plane(cell, 0);
                double above = above(cell, plane);
                if (above < Math.min(MOST_STEP, 0.1 + 0.25 * Math.sqrt(plane.gap()))
                        && (level >= HOLLOW || above > -MOST_STEP)) {
                    accept(cell);
                } else {
                    left.add(cells);
                }
            }
            Collections.reverse(left);
            open = left;
        }
    }

    /** The clear candidates of each square of a level that has some, and has no ground yet. */
    private List<int[]> squares(int level) {
        int side = 1 << level;
        int[] cells = new int[side * side];
        List<int[]> squares = new ArrayList<>();
        for (int row = 0; row < depth; row += side) {
            for (int column = 0; column < width; column += side) {
                int count = 0;
                for (int k = 0; k < cells.length; k++) {
                    cells[count] = (row + (k >> level)) * width + column + (k & (side - 1));
                    count += clear.get(cells[count]) ? 1 : 0;
                }
                if (count > 0 && !surface.hasPoints(level, column >> level, row >> level)) {
                    squares.add(Arrays.copyOf(cells, count));
                }
            }
        }
        return squares;
    }

    /** Nearly the lowest of some candidates, once a plane's slope is taken out. */
    private int low(int[] cells, Surface.Plane plane) {
        long[] ranked = new long[cells.length];
        for (int i = 0; i < cells.length; i++) {
            int at = 3 * cells[i];
            ranked[i] = Math.round(1000 * (xyz[at + 2] - plane.slopeX() * xyz[at] - plane.slopeY() * xyz[at + 1])) << 24
                    | cells[i];
        }
        Arrays.sort(ranked);
        return (int) (ranked[(int) (LOW * cells.length)] & ((1 << 24) - 1));
    }

    /** Under a thicket, and between the far rings of a scanner, no candidate is clear. One counts there if it lies no higher than both the near and the wider ground lead to. */
    private boolean fillsAGap(int cell) {
        Surface.Plane plane = plane(cell, 0);
        return plane.gap() > 1
                && plane.gap() < 8
                && above(cell, plane) < BUMP
                && above(cell, plane) > -MOST_STEP
                && above(cell, plane(cell, HOLLOW)) < 2 * BUMP;
    }

    private Surface.Plane plane(int cell, int finest) {
        return surface.at(xyz[3 * cell], xyz[3 * cell + 1], finest);
    }

    private double above(int cell, Surface.Plane plane) {
        return xyz[3 * cell + 2] - plane.height();
    }

    private void accept(int cell) {
        ground.set(cell);
        surface.add(xyz[3 * cell], xyz[3 * cell + 1], xyz[3 * cell + 2], 1);
    }

    private void reject(int cell) {
        ground.clear(cell);
        surface.add(xyz[3 * cell], xyz[3 * cell + 1], xyz[3 * cell + 2], -1);
    }
}
