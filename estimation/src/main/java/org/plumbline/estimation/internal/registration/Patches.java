package org.plumbline.estimation.internal.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Small flat pieces of surface, searchable by place and facing. They are kept in the order of a k-d tree. */
public final class Patches {
    /** Patches face the same way when their normals are within 30 degrees. */
    private static final double SAME_FACING = 0.866;

    private final Patch[] patches;
    private final double[] centres;

    /** A piece of surface, whose unit normal points to the side that it was seen from. */
    public record Patch(Vec3 centre, Vec3 normal) {
        /** The patch of a plane that was seen from a viewpoint. */
        public static Patch seenFrom(Vec3 viewpoint, Vec3 centre, Vec3 normal) {
            return new Patch(centre, normal.times(Math.copySign(1, normal.dot(viewpoint.minus(centre)))));
        }
    }

    public Patches(List<Patch> list) {
        patches = list.toArray(new Patch[0]);
        split(0, patches.length, 0);
        centres = new double[3 * patches.length];
        for (int i = 0; i < patches.length; i++) patches[i].centre.into(centres, 3 * i);
    }

    private void split(int from, int to, int axis) {
        if (to - from > 1) {
            Arrays.sort(patches, from, to, Comparator.comparingDouble(patch -> patch.centre.get(axis)));
            int middle = (from + to) >>> 1;
            split(from, middle, (axis + 1) % 3);
            split(middle + 1, to, (axis + 1) % 3);
        }
    }

    public int size() {
        return patches.length;
    }

    /** At most so many patches of each facing, evenly spread, so that the ground does not outvote a few walls. */
    public List<Patch> balanced(int perFacing) {
        Map<Long, List<Patch>> facings = new TreeMap<>();
        for (Patch patch : patches) {
            Vec3 n = patch.normal.times(1.2).plus(Vec3.all(0.5));
            facings.computeIfAbsent(VoxelIndex.key(n.x(), n.y(), n.z(), 1), key -> new ArrayList<>())
                    .add(patch);
        }
        List<Patch> chosen = new ArrayList<>();
        for (List<Patch> facing : facings.values()) {
            int count = Math.min(perFacing, facing.size());
            for (int i = 0; i < count; i++) chosen.add(facing.get(i * facing.size() / count));
        }
        return chosen;
    }

    /** The patch with the nearest centre among those within reach that face the same way. */
    @Nullable
    Patch nearest(Vec3 point, Vec3 normal, double reach) {
        Search search = new Search(point, normal, reach);
        search.visit(0, patches.length, 0);
        return search.best;
    }

    private final class Search {
        private final Vec3 point;
        private final Vec3 normal;
        private double square;
        private @Nullable Patch best;

        Search(Vec3 point, Vec3 normal, double reach) {
            this.point = point;
            this.normal = normal;
            square = reach * reach;
        }

        void visit(int from, int to, int axis) {
            if (from >= to) return;
            int middle = (from + to) >>> 1;
            double x = point.x() - centres[3 * middle];
            double y = point.y() - centres[3 * middle + 1];
            double z = point.z() - centres[3 * middle + 2];
            if (x * x + y * y + z * z < square && patches[middle].normal.dot(normal) > SAME_FACING) {
                square = x * x + y * y + z * z;
                best = patches[middle];
            }
            double side = axis == 0 ? x : axis == 1 ? y : z;
            int next = axis == 2 ? 0 : axis + 1;
            visit(side < 0 ? from : middle + 1, side < 0 ? middle : to, next);
            if (side * side < square) visit(side < 0 ? middle + 1 : from, side < 0 ? to : middle, next);
        }
    }
}
