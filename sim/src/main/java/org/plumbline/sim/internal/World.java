package org.plumbline.sim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;

/** A scene laid out in square tiles, each furnished from the seed when it is first seen, with the route kept clear. */
final class World {
    static final double TILE = 8;
    private static final double SKY = 7.5;
    private static final double CAR_LANE = -2.8;
    private static final double CAR_SPACING = 30;
    private static final double CAR_SPEED = -7;

    private final Scenario scenario;
    private final Map<Long, Solid[]> tiles = new ConcurrentHashMap<>();

    World(Scenario scenario) {
        this.scenario = scenario;
    }

    private static int tileOf(double coordinate) {
        return (int) Math.round(coordinate / TILE);
    }

    private Solid[] tile(int east, int north) {
        return tiles.computeIfAbsent(east * 1_000_003L + north, key -> {
            SplittableRandom random = scenario.random("tile", key);
            Vec3 centre = new Vec3(east * TILE, north * TILE, 0);
            List<Solid> solids = new ArrayList<>(scenario.scene.furnish(centre, random));
            if (scenario.vegetation && random.nextBoolean()) {
                solids.add(Solid.bush(centre.plus(new Vec3(-2.4, 2.4, 0)), 1.4, random.nextDouble(1, 5)));
            }
            return solids.stream().filter(this::clearOfRoute).toArray(Solid[]::new);
        });
    }

    private boolean clearOfRoute(Solid solid) {
        Vec3 foot = solid.foot();
        if (scenario.scene == Scene.CORRIDOR || foot.z() > 0 || scenario.motion == Motion.DRONE_STRIPS) {
            return true;
        }
        double radius = scenario.loopRadius;
        double away = scenario.motion.loops()
                ? Math.abs(Math.hypot(foot.x(), foot.y() - radius) - radius)
                : Math.abs(foot.y());
        return away > solid.radius() + (scenario.motion == Motion.CAR ? 2 : 0.7);
    }

    /** The distance from the nearest surface that stands still and is not a plant. */
    double distance(Vec3 point) {
        Solid nearest = nearest(point);
        return nearest == null ? Math.abs(point.z()) : nearest.distance(point);
    }

    /** The solid nearest a point, of those that {@link #distance} counts; null for the ground. */
    @Nullable
    Solid nearest(Vec3 point) {
        double distance = Math.abs(point.z());
        Solid nearest = null;
        for (int i = 0; i < 9; i++) {
            for (Solid solid : tile(tileOf(point.x()) + i % 3 - 1, tileOf(point.y()) + i / 3 - 1)) {
                if (!solid.leafy() && solid.distance(point) < distance) {
                    distance = solid.distance(point);
                    nearest = solid;
                }
            }
        }
        return nearest;
    }

    /** The tiles within reach of a place, for the rays of one scan or picture. */
    final class View {
        private final double reach;
        private final int side;
        private final int west;
        private final int south;
        private final Solid[][] near;
        private final Solid car = Solid.box(new Vec3(0, CAR_LANE, 0.2), 2.2, 0.9, 1.4, 0);

        View(Vec3 place, double reach) {
            this.reach = reach;
            side = 2 * tileOf(reach) + 5;
            west = tileOf(place.x()) - side / 2;
            south = tileOf(place.y()) - side / 2;
            near = new Solid[side * side][];
            Arrays.setAll(near, i -> tile(west + i % side, south + i / side));
        }

        /** Where a ray ends, or null when nothing is within reach. It walks the tiles that it crosses, in order. */
        @Nullable
        Hit cast(Vec3 from, Vec3 along, double seconds, SplittableRandom random) {
            double hit = along.z() < 0 ? Math.min(reach, -from.z() / along.z()) : reach;
            Hit onCar = scenario.traffic ? passingCar(from, along, seconds, hit) : null;
            hit = onCar == null ? hit : onCar.range();
            Solid struck = null;
            double end = along.z() > 0 ? (SKY - from.z()) / along.z() : reach;
            int east = tileOf(from.x());
            int north = tileOf(from.y());
            double nextEast = Math.abs(((east + Math.copySign(0.5, along.x())) * TILE - from.x()) / along.x());
            double nextNorth = Math.abs(((north + Math.copySign(0.5, along.y())) * TILE - from.y()) / along.y());
            while (true) {
                for (Solid solid : near[(north - south) * side + east - west]) {
                    double entry = solid.entry(from, along, hit);
                    double stop = solid.leafy() && entry < hit ? entry + random.nextDouble(solid.radius()) : entry;
                    if (stop < hit) {
                        hit = stop;
                        struck = solid;
                    }
                }
                if (!(Math.min(nextEast, nextNorth) < Math.min(hit, end))) {
                    if (struck == null && onCar != null) {
                        return onCar;
                    }
                    return hit < reach ? new Hit(from, along, hit, struck) : null;
                }
                if (nextEast < nextNorth) {
                    east += along.x() > 0 ? 1 : -1;
                    nextEast += TILE / Math.abs(along.x());
                } else {
                    north += along.y() > 0 ? 1 : -1;
                    nextNorth += TILE / Math.abs(along.y());
                }
            }
        }

        private @Nullable Hit passingCar(Vec3 from, Vec3 along, double seconds, double limit) {
            double ahead = Math.IEEEremainder(from.x() - CAR_SPEED * seconds, CAR_SPACING);
            Hit nearest = null;
            for (int k = -1; k <= 1; k++) {
                Vec3 origin = new Vec3(ahead + k * CAR_SPACING, from.y(), from.z());
                double before = nearest == null ? limit : nearest.range();
                double entry = car.entry(origin, along, before);
                nearest = entry < before ? new Hit(origin, along, entry, car) : nearest;
            }
            return nearest;
        }
    }
}
