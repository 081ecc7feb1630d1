package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * Places by the triangles of their key points, as in STD. A triangle's sides are the same from any viewpoint, so they are
 * its key in a hash table, and each pair of like triangles votes for one turn and shift.
 */
final class TriangleIndex {
    /** A key point makes triangles with so many of its nearest. */
    private static final int NEIGHBOURS = 8;

    /** Metres by which two views of one key point, or of one side, may differ. */
    private static final double TOLERANCE = 0.4;

    /** A lookup reads the rarest triangles first, and so many at most, however large the map is. */
    static final int MOST_READ = 40_000;

    /** Votes are pooled over so many metres and radians. */
    private static final double POOL_METRES = 4;

    private static final double POOL_RADIANS = 0.2;
    private static final int POOLS_TRIED = 40;

    /** The key points that must coincide. */
    private static final int FEWEST = 8;

    /** A place's key points, and where the body was. The z axis is up. */
    record Description(int place, Vec3 centre, List<Vec3> keyPoints) {}

    /** A place that may be the one asked for, with the count of key points that coincide. */
    record Candidate(int place, Pose mapFromQuery, int coinciding) {}

    /** Anticlockwise, with the longest side from a to b. */
    private record Triangle(Description of, Vec3 a, Vec3 b, Vec3 c) {
        Vec3 sides() {
            return new Vec3(across(a, b), across(b, c), across(c, a));
        }

        List<Vec3> corners() {
            return List.of(a, b, c);
        }
    }

    private record Lookup(Triangle triangle, List<Triangle> bucket) {}

    private record Pool(int place, long cell) {}

    private record Vote(Triangle query, Triangle found) {}

    private final Map<Long, List<Triangle>> buckets = new HashMap<>();

    TriangleIndex(List<Description> places) {
        for (Description place : places)
            for (Triangle triangle : triangles(place))
                buckets.computeIfAbsent(key(triangle.sides()), key -> new ArrayList<>(2))
                        .add(triangle);
    }

    private static long key(Vec3 sides) {
        return VoxelIndex.key(sides.x(), sides.y(), sides.z(), 1 / (2 * TOLERANCE));
    }

    private static double across(Vec3 a, Vec3 b) {
        return Math.sqrt((a.x() - b.x()) * (a.x() - b.x()) + (a.y() - b.y()) * (a.y() - b.y()));
    }

    private static List<Triangle> triangles(Description place) {
        Map<List<Vec3>, Triangle> all = new LinkedHashMap<>();
        for (Vec3 point : place.keyPoints) {
            List<Vec3> near = place.keyPoints.stream()
                    .sorted(Comparator.comparingDouble(other -> across(point, other)))
                    .skip(1)
                    .limit(NEIGHBOURS)
                    .toList();
            for (int i = 0; i < near.size(); i++) {
                for (int j = 0; j < i; j++) {
                    Triangle triangle = ordered(place, point, near.get(i), near.get(j));
                    all.putIfAbsent(triangle.corners(), triangle);
                }
            }
        }
        return List.copyOf(all.values());
    }

    private static Triangle ordered(Description of, Vec3 a, Vec3 b, Vec3 c) {
        if (across(a, b) < Math.max(across(b, c), across(c, a))) return ordered(of, b, c, a);
        return b.minus(a).cross(c.minus(a)).z() >= 0 ? new Triangle(of, a, b, c) : new Triangle(of, b, a, c);
    }

    /** The best first. One place may come several times, where it repeats itself. */
    List<Candidate> candidates(Description query) {
        return votes(query).values().stream()
                .filter(votes -> votes.size() > 1)
                .sorted(Comparator.comparingInt(votes -> -votes.size()))
                .limit(POOLS_TRIED)
                .map(votes -> fit(query, votes))
                .filter(candidate -> candidate.coinciding >= FEWEST)
                .sorted(Comparator.comparingInt(candidate -> -candidate.coinciding))
                .toList();
    }

    private Map<Pool, List<Vote>> votes(Description query) {
        List<Lookup> lookups = new ArrayList<>();
        for (Triangle triangle : triangles(query)) {
            for (int corner = 0; corner < 8; corner++) {
                Vec3 towards = new Vec3((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, (corner >> 2) - 0.5);
                List<Triangle> bucket = buckets.get(key(triangle.sides().plus(towards, 2 * TOLERANCE)));
                if (bucket != null) lookups.add(new Lookup(triangle, bucket));
            }
        }
        lookups.sort(Comparator.comparingInt(lookup -> lookup.bucket.size()));
        Map<Pool, List<Vote>> pools = new LinkedHashMap<>();
        int read = 0;
        for (Lookup lookup : lookups) {
            read += lookup.bucket.size();
            if (read > MOST_READ) break;
            Vec3 sides = lookup.triangle.sides();
            for (Triangle found : lookup.bucket) {
                if (found.sides().distance(sides) < TOLERANCE)
                    pools.computeIfAbsent(pool(lookup.triangle, found), pool -> new ArrayList<>(2))
                            .add(new Vote(lookup.triangle, found));
            }
        }
        return pools;
    }

    private static Pool pool(Triangle query, Triangle found) {
        Pose fit = planFit(query.corners(), found.corners());
        Vec3 at = fit.times(query.of.centre);
        double yaw = Math.atan2(fit.rotation().yx(), fit.rotation().xx());
        return new Pool(
                found.of.place, VoxelIndex.key(at.x() / POOL_METRES, at.y() / POOL_METRES, yaw / POOL_RADIANS, 1));
    }

    /** From a pool's triangles, and then from all the key points that coincide. */
    private static Candidate fit(Description query, List<Vote> votes) {
        Description found = votes.get(0).found.of;
        List<Vec3> from = new ArrayList<>();
        List<Vec3> to = new ArrayList<>();
        for (Vote vote : votes) {
            from.addAll(vote.query.corners());
            to.addAll(vote.found.corners());
        }
        Pose fit = planFit(from, to);
        for (double within = 2 * TOLERANCE; within >= TOLERANCE && from.size() >= 3; within /= 2) {
            from.clear();
            to.clear();
            for (Vec3 point : query.keyPoints) {
                Vec3 moved = fit.times(point);
                for (Vec3 partner : found.keyPoints) {
                    if (across(moved, partner) < within) {
                        from.add(point);
                        to.add(partner);
                    }
                }
            }
            if (from.size() >= 3) fit = planFit(from, to);
        }
        return new Candidate(found.place, fit, from.size());
    }

    /** The turn about the vertical, and the shift, that take points closest to their partners. */
    private static Pose planFit(List<Vec3> from, List<Vec3> to) {
        Vec3 fromCentre = Vec3.mean(from);
        Vec3 toCentre = Vec3.mean(to);
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < from.size(); i++) {
            Vec3 a = from.get(i).minus(fromCentre);
            Vec3 b = to.get(i).minus(toCentre);
            sine += a.x() * b.y() - a.y() * b.x();
            cosine += a.x() * b.x() + a.y() * b.y();
        }
        Mat3 turn = So3.exp(Vec3.UP.times(Math.atan2(sine, cosine)));
        return new Pose(turn, toCentre.minus(turn.times(fromCentre)));
    }
}
