package org.plumbline.estimation.internal.planes;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Level circles around surveyed places, which pick out the points above and below them. Safe for any thread. */
public final class Circles {
    private final List<Vec3> places;
    private final double radius;
    /** Squares of the radius's size, and the places whose circles may reach each. */
    private final VoxelIndex squares = new VoxelIndex(1024);

    private final List<List<Integer>> placesNear = new ArrayList<>();

    /**
     * A point in a place's circle.
     *
     * @param at where it begins in the array
     * @param offset from the place
     */
    public record Hit(int place, int at, Vec3 offset) {}

    public Circles(List<Vec3> places, double radius) {
        this.places = places;
        this.radius = radius;
        for (int place = 0; place < places.size(); place++) {
            for (int k = 0; k < 9; k++) {
                int square =
                        squares.add(key(places.get(place).x(), places.get(place).y(), k % 3 - 1, k / 3 - 1));
                if (square == placesNear.size()) {
                    placesNear.add(new ArrayList<>());
                }
                placesNear.get(square).add(place);
            }
        }
    }

    private long key(double x, double y, int east, int north) {
        return VoxelIndex.key(VoxelIndex.floor(x / radius) + east, VoxelIndex.floor(y / radius) + north, 0);
    }

    /** In the points' order. Each point takes so many numbers, of which the first three are its coordinates. */
    public List<Hit> hits(double[] points, int stride) {
        List<Hit> hits = new ArrayList<>();
        for (int at = 0; at < points.length; at += stride) {
            int square = squares.find(key(points[at], points[at + 1], 0, 0));
            if (square < 0) {
                continue;
            }
            for (int place : placesNear.get(square)) {
                Vec3 offset = Vec3.at(points, at).minus(places.get(place));
                if (offset.x() * offset.x() + offset.y() * offset.y() <= radius * radius) {
                    hits.add(new Hit(place, at, offset));
                }
            }
        }
        return hits;
    }
}
