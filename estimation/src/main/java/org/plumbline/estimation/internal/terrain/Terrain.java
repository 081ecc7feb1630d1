package org.plumbline.estimation.internal.terrain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Classes points of the trajectory's frame by a terrain model, whose blocks it reads as they are needed. Safe for any thread. */
public final class Terrain {
    /** In the export's folder. */
    public static final String FOLDER = "terrain";

    public static final byte UNCLASSIFIED = 1;
    public static final byte GROUND = 2;
    public static final byte LOW_NOISE = 7;
    public static final byte HIGH_NOISE = 18;

    /** Metres either side of the model within which a point is ground. */
    private static final double BAND = 0.15;

    /** Metres under measured ground from which a point is noise. */
    private static final double BURIED = 0.5;

    /** Any square of so many blocks a side stays in memory. */
    private static final int KEPT = 32;

    private final Path folder;
    private final AtomicReferenceArray<@Nullable Loaded> kept = new AtomicReferenceArray<>(KEPT * KEPT);

    private record Loaded(TerrainBlock block, VoxelIndex strays) {}

    public Terrain(Path folder) {
        this.folder = folder.toAbsolutePath();
    }

    /** Empty unless the export classed the ground. */
    public static Optional<Terrain> read(Store store) {
        return store.settings(Stage.EXPORT).containsKey("classify")
                ? Optional.of(new Terrain(store.file(Stage.EXPORT, FOLDER)))
                : Optional.empty();
    }

    public Path folder() {
        return folder;
    }

    /** Stores the metre cubes of a block that hold stray returns, as x, y and z of each one's lowest corner. */
    public static void writeStrays(Path folder, int east, int north, double[] corners) {
        if (corners.length > 0) {
            new Table().withInterleaved(corners, "x", "y", "z").write(straysFile(folder, east, north));
        }
    }

    private static Path straysFile(Path folder, int east, int north) {
        return folder.resolve("strays_" + east + "_" + north + ".parquet");
    }

    /** NaN where the model has none. */
    public double height(double x, double y) {
        return at(x, y).block.height(x, y);
    }

    /** The LAS class of a point. */
    public byte classOf(double x, double y, double z) {
        Loaded here = at(x, y);
        TerrainBlock block = here.block;
        double above = z - block.height(x, y);
        if (Math.abs(above) <= BAND) {
            return GROUND;
        }
        if (above < 0) {
            // The model rounds off the foot of a bank, so a point below it is held against the cell's lowest corner.
            int node = block.node(x, y);
            double depth = block.lowest(node) - z;
            if (depth <= BAND) {
                return GROUND;
            }
            if (depth > BURIED && block.isMeasured(node)) {
                return LOW_NOISE;
            }
        }
        if (here.strays.find(VoxelIndex.key(x, y, z, 1)) >= 0) {
            return above < 0 ? LOW_NOISE : HIGH_NOISE;
        }
        return UNCLASSIFIED;
    }

    public boolean isGround(Vec3 point) {
        return classOf(point.x(), point.y(), point.z()) == GROUND;
    }

    private Loaded at(double x, double y) {
        int east = (int) Math.floor(x / TerrainBlock.SIDE);
        int north = (int) Math.floor(y / TerrainBlock.SIDE);
        int slot = (north & (KEPT - 1)) * KEPT + (east & (KEPT - 1));
        Loaded found = kept.get(slot);
        if (found == null || found.block.east() != east || found.block.north() != north) {
            found = new Loaded(TerrainBlock.read(folder, east, north), strays(straysFile(folder, east, north)));
            kept.set(slot, found);
        }
        return found;
    }

    private static VoxelIndex strays(Path file) {
        double[] corners = Files.exists(file) ? Table.read(file).interleaved("x", "y", "z") : new double[0];
        VoxelIndex cubes = new VoxelIndex(corners.length);
        for (int at = 0; at < corners.length; at += 3) {
            cubes.add(VoxelIndex.key(corners[at], corners[at + 1], corners[at + 2], 1));
        }
        return cubes;
    }
}
