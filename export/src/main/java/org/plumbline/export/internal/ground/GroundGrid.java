package org.plumbline.export.internal.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.plumbline.estimation.internal.terrain.TerrainBlock;

/** Grids the ground that a filter found. Holes are bridged, and the outer edge is hardly extended: a morphological closing. */
final class GroundGrid {
    /** Cells by which the ground is dilated, which is half the widest hole. */
    private static final int BRIDGED = 32;

    /** Cells by which it ends up extended. */
    private static final int FRINGE = 6;

    private final GroundFilter filter;

    /** Of each cell: its distance from ground, and from what the dilation does not reach. */
    private final float[] fromGround;

    private final float[] fromOutside;

    GroundGrid(GroundFilter filter) {
        this.filter = filter;
        fromGround = distances(filter.ground::get);
        fromOutside = distances(cell -> fromGround[cell] > BRIDGED);
    }

    /**
     * One of the filter's blocks, unless it has no ground.
     *
     * @param column with {@code row}, its place among them
     * @param east with {@code north}, its place in the survey
     */
    Optional<TerrainBlock> block(int column, int row, int east, int north) {
        float[] heights = new float[TerrainBlock.NODES * TerrainBlock.NODES];
        Arrays.fill(heights, Float.NaN);
        BitSet measured = new BitSet();
        boolean any = false;
        for (int node = 0; node < heights.length; node++) {
            int x = column * TerrainBlock.CELLS + node % TerrainBlock.NODES;
            int y = row * TerrainBlock.CELLS + node / TerrainBlock.NODES;
            int cell = Math.min(y, filter.depth - 1) * filter.width + Math.min(x, filter.width - 1);
            if (fromOutside[cell] > BRIDGED - FRINGE) {
                Surface.Plane plane = filter.surface.at(x * TerrainBlock.CELL, y * TerrainBlock.CELL, 0);
                heights[node] = (float) plane.height();
                measured.set(node, plane.gap() < TerrainBlock.CELL);
                any = true;
            }
        }
        return any ? Optional.of(new TerrainBlock(east, north, heights, measured)) : Optional.empty();
    }

    /** The chamfer distance transform, in cells. */
    private float[] distances(IntPredicate source) {
        int width = filter.width;
        float[] distances = new float[width * filter.depth];
        for (int cell = 0; cell < distances.length; cell++) {
            distances[cell] = source.test(cell) ? 0 : Float.MAX_VALUE;
        }
        for (int way : new int[] {1, -1}) {
            for (int row = 0; row < filter.depth; row++) {
                for (int column = 0; column < width; column++) {
                    int cell = way > 0 ? row * width + column : distances.length - 1 - row * width - column;
                    float best = column > 0 ? distances[cell - way] + 1 : Float.MAX_VALUE;
                    for (int side = column > 0 ? -1 : 0; row > 0 && side <= 1 && column + side < width; side++) {
                        float through = distances[cell + way * (side - width)] + (side == 0 ? 1 : 1.414f);
                        best = through < best ? through : best;
                    }
                    distances[cell] = best < distances[cell] ? best : distances[cell];
                }
            }
        }
        return distances;
    }
}
