package org.plumbline.export.internal.place;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.export.internal.las.LasField;

/** The classes that the terrain model gives a scan's points, and the count of those that their records took. */
final class TerrainClasses {
    private final byte[] classes;
    int ground;
    int isolated;

    /** The points are in the trajectory's frame. With no model, no class changes. */
    TerrainClasses(@Nullable Terrain terrain, double[] xyz, int count) {
        classes = new byte[terrain == null ? 0 : count];
        for (int i = 0; terrain != null && i < count; i++) {
            classes[i] = terrain.classOf(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
        }
    }

    /** A record that has a class other than ground or unclassified keeps it: noise, or a strip's buildings and water. */
    void put(ByteBuffer out, int at, int point) {
        if (point < classes.length && Byte.toUnsignedInt(out.get(at + LasField.CLASS)) <= Terrain.GROUND) {
            out.put(at + LasField.CLASS, classes[point]);
            ground += classes[point] == Terrain.GROUND ? 1 : 0;
            isolated += classes[point] > Terrain.GROUND ? 1 : 0;
        }
    }
}
