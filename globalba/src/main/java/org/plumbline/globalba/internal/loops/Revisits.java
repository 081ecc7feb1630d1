package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/** Proposes pairs of places that may see the same ground: at most two for each place, however often it was passed. */
final class Revisits {
    /** Metres within which two places see much the same. */
    static final double SIGHT = 12;
    /** The largest drift that is searched, metres. */
    static final double WIDEST = 30;
    /** Places with less path between them are held together by the odometry itself. */
    private static final double SHORTEST_LOOP = 25;
    /** Only the first few places in a cell are kept as targets, which bounds the search on ground passed many times. */
    private static final double CELL = 10;

    private static final int A_CELL = 6;

    /** The numbers of two places. */
    record Pair(int earlier, int later) {}

    private Revisits() {}

    /** In the order of the later place. */
    static List<Pair> propose(Route route) {
        Map<Long, List<Integer>> cells = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        for (int later = 0; later < route.size(); later++) {
            Vec3 here = route.place(later).pose().position();
            List<Integer> near = near(route, cells, later);
            if (!near.isEmpty()) {
                Comparator<Integer> nearest = Comparator.comparingDouble(
                        i -> route.place(i).pose().position().distance(here));
                int firstPass = 1;
                while (firstPass < near.size() && near.get(firstPass) <= near.get(firstPass - 1) + 2) firstPass++;
                pairs.add(new Pair(Collections.min(near.subList(0, firstPass), nearest), later));
                if (near.indexOf(Collections.min(near, nearest)) >= firstPass)
                    pairs.add(new Pair(Collections.min(near, nearest), later));
            }
            List<Integer> cell = cells.computeIfAbsent(
                    VoxelIndex.key(here.x(), here.y(), here.z(), 1 / CELL), key -> new ArrayList<>());
            if (cell.size() < A_CELL) cell.add(later);
        }
        return pairs;
    }

    /** The kept places that the drift may have put within sight, in order. */
    private static List<Integer> near(Route route, Map<Long, List<Integer>> cells, int later) {
        Vec3 here = route.place(later).pose().position();
        int reach = (int) Math.ceil(
                (SIGHT + Math.min(WIDEST, route.allowance(0, later).metres())) / CELL);
        List<Integer> near = new ArrayList<>();
        for (int x = -reach; x <= reach; x++)
            for (int y = -reach; y <= reach; y++)
                for (int z = -reach; z <= reach; z++) {
                    long key = VoxelIndex.key(here.x() + x * CELL, here.y() + y * CELL, here.z() + z * CELL, 1 / CELL);
                    for (int earlier : cells.getOrDefault(key, List.of())) {
                        double path =
                                route.place(later).path() - route.place(earlier).path();
                        double distance = route.place(earlier).pose().position().distance(here);
                        if (path > Math.max(SHORTEST_LOOP, 2 * distance)
                                && distance
                                        < SIGHT
                                                + Math.min(
                                                        WIDEST,
                                                        route.allowance(earlier, later)
                                                                .metres())) near.add(earlier);
                    }
                }
        Collections.sort(near);
        return near;
    }
}
