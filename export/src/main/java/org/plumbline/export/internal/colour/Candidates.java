package org.plumbline.export.internal.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * For each small cube of space, the key pictures that may see it, nearest first. They are of the whole survey, so a point
 * that was behind the camera when it was scanned is found in an earlier or a later picture.
 */
final class Candidates {
    /** A cube's side, and the farthest that a picture serves, in the scans' median ranges. */
    private static final double SIDE = 0.125;

    private static final double REACH = 8;

    private static final int MOST = 24;

    /** A picture from nearly the same direction as a nearer one would be hidden by the same things. */
    private static final double SAME_DIRECTION = Math.cos(Math.toRadians(3));

    /** Grey pictures rank after all those in colour. */
    private static final double GREY = 1e6;

    private static final int CACHE_BITS = 17;

    private final Album.Entry[] entries;
    private final double side;
    private final double perMetre;
    private final double reach;

    /** Space in large cubes, each with the pictures that were taken in it or in one that touches it. */
    private final Map<Long, List<Integer>> around = new HashMap<>();

    private final @Nullable Cube[] cache = new Cube[1 << CACHE_BITS];

    private record Cube(int x, int y, int z, Album.Entry[] entries) {}

    Candidates(Album album) {
        entries = album.entries;
        side = SIDE * album.scale;
        perMetre = 1 / side;
        reach = REACH * album.scale;
        for (int i = 0; i < entries.length; i++) {
            Vec3 at = entries[i].view().worldFromCamera().position().times(1 / reach);
            for (int k = 0; k < 27; k++) {
                long key = VoxelIndex.key(
                        VoxelIndex.floor(at.x()) + k % 3 - 1,
                        VoxelIndex.floor(at.y()) + k / 3 % 3 - 1,
                        VoxelIndex.floor(at.z()) + k / 9 - 1);
                around.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
            }
        }
    }

    /** For the point at an index. No lock is needed: two threads would make equal lists. */
    Album.Entry[] of(double[] xyz, int at) {
        int x = VoxelIndex.floor(xyz[at] * perMetre);
        int y = VoxelIndex.floor(xyz[at + 1] * perMetre);
        int z = VoxelIndex.floor(xyz[at + 2] * perMetre);
        int slot = (int) ((VoxelIndex.key(x, y, z) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - CACHE_BITS));
        Cube cube = cache[slot];
        if (cube == null || cube.x != x || cube.y != y || cube.z != z) {
            cube = new Cube(x, y, z, choose(new Vec3(x + 0.5, y + 0.5, z + 0.5).times(side)));
            cache[slot] = cube;
        }
        return cube.entries;
    }

    private Album.Entry[] choose(Vec3 centre) {
        List<Integer> near =
                around.getOrDefault(VoxelIndex.key(centre.x(), centre.y(), centre.z(), 1 / reach), List.of());
        // A positive float's bits sort as it does.
        long[] ranked = new long[near.size()];
        int count = 0;
        for (int i : near) {
            Pose pose = entries[i].view().worldFromCamera();
            double range = centre.distance(pose.position());
            double forward = centre.minus(pose.position()).dot(pose.rotation().column(2));
            if (range < reach
                    && forward + 2 * side > entries[i].view().sensor().grid().widest() * range) {
                ranked[count++] =
                        (long) Float.floatToIntBits((float) (entries[i].grey() ? GREY * range : range)) << 32 | i;
            }
        }
        Arrays.sort(ranked, 0, count);
        List<Album.Entry> chosen = new ArrayList<>();
        List<Vec3> directions = new ArrayList<>();
        double[] pixel = new double[2];
        for (int k = 0; k < count && chosen.size() < MOST; k++) {
            Album.Entry entry = entries[(int) ranked[k]];
            Pose pose = entry.view().worldFromCamera();
            Vec3 ray = centre.minus(pose.position());
            Vec3 direction = ray.unit();
            if (isAmong(direction, directions)) {
                continue;
            }
            Sensor sensor = entry.view().sensor();
            Vec3 seen = pose.rotation().transposeTimes(ray);
            double radius = sensor.lens().fx() * side / ray.norm();
            if (ray.norm() < 2 * side
                    || (sensor.lens().project(seen.x(), seen.y(), seen.z(), pixel) && sensor.holds(pixel, radius))) {
                chosen.add(entry);
                if (ray.norm() >= 2 * side && sensor.holds(pixel, -radius)) {
                    directions.add(direction);
                }
            }
        }
        return chosen.toArray(Album.Entry[]::new);
    }

    private static boolean isAmong(Vec3 direction, List<Vec3> others) {
        for (int i = others.size() - 1; i >= 0; i--) {
            if (direction.dot(others.get(i)) > SAME_DIRECTION) {
                return true;
            }
        }
        return false;
    }
}
