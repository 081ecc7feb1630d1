package org.plumbline.estimation.internal.terrain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.plumbline.core.internal.store.Table;

/**
 * A square of the terrain model, in the trajectory's frame. Its nodes lie row by row from the south-west corner, and
 * those on an edge are in both of its blocks.
 *
 * @param east with {@code north}, its south-west corner in whole blocks
 * @param heights NaN far from any ground
 * @param measured the nodes that have ground returns beside them; the others are interpolated
 */
public record TerrainBlock(int east, int north, float[] heights, BitSet measured) {
    /** Metres between nodes. */
    public static final double CELL = 0.5;

    public static final int CELLS = 128;
    public static final int NODES = CELLS + 1;
    public static final double SIDE = CELLS * CELL;

    public static Path file(Path folder, int east, int north) {
        return folder.resolve("ground_" + east + "_" + north + ".parquet");
    }

    public void write(Path folder) {
        double[] values = new double[2 * heights.length];
        for (int node = 0; node < heights.length; node++) {
            values[2 * node] = heights[node];
            values[2 * node + 1] = measured.get(node) ? 1 : 0;
        }
        new Table().withInterleaved(values, "z", "measured").write(file(folder, east, north));
    }

    /** A block that was not written has no nodes. */
    static TerrainBlock read(Path folder, int east, int north) {
        Path file = file(folder, east, north);
        if (!Files.exists(file)) {
            return new TerrainBlock(east, north, new float[0], new BitSet());
        }
        double[] values = Table.read(file).interleaved("z", "measured");
        float[] heights = new float[NODES * NODES];
        BitSet measured = new BitSet();
        for (int node = 0; node < heights.length; node++) {
            heights[node] = (float) values[2 * node];
            measured.set(node, values[2 * node + 1] > 0);
        }
        return new TerrainBlock(east, north, heights, measured);
    }

    /** The south-west node of the cell that holds a place in the block. */
    int node(double x, double y) {
        return ((int) Math.floor(y / CELL) - north * CELLS) * NODES + (int) Math.floor(x / CELL) - east * CELLS;
    }

    /** By bilinear interpolation. */
    double height(double x, double y) {
        if (heights.length == 0) {
            return Double.NaN;
        }
        int node = node(x, y);
        double u = x / CELL - Math.floor(x / CELL);
        double v = y / CELL - Math.floor(y / CELL);
        return (1 - v) * ((1 - u) * heights[node] + u * heights[node + 1])
                + v * ((1 - u) * heights[node + NODES] + u * heights[node + NODES + 1]);
    }

    /** Of a cell's four corners. */
    double lowest(int node) {
        return Math.min(
                Math.min(heights[node], heights[node + 1]), Math.min(heights[node + NODES], heights[node + NODES + 1]));
    }

    /** Whether all of a cell's corners are. */
    boolean isMeasured(int node) {
        return measured.get(node)
                && measured.get(node + 1)
                && measured.get(node + NODES)
                && measured.get(node + NODES + 1);
    }
}
