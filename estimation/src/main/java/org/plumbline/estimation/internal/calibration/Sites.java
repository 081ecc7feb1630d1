package org.plumbline.estimation.internal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * The squares of ground to calibrate on. A sample spread over a whole long survey would be too thin to show planes, so
 * it is drawn where the scanner came by in the most different attitudes: crossings, turns and opposite passes.
 */
final class Sites {
    private static final int MOST = 40;
    private static final double SMALLEST_SIDE = 40;

    private record Sighting(Vec3 place, Mat3 attitude, double range, double returns) {}

    private static final class Site {
        double returns;
        Mat3 attitudes = Mat3.ZERO;

        /** The spread of the rotations about their mean, weighted gently by the count of returns. */
        double merit() {
            Mat3 mean = attitudes.times(1 / returns);
            Mat3 square = mean.times(mean.transpose());
            return (3.01 - square.xx() - square.yy() - square.zz()) * Math.sqrt(returns);
        }
    }

    private final List<Sighting> sightings = new ArrayList<>();
    private final VoxelIndex chosen = new VoxelIndex(MOST);
    private double side = SMALLEST_SIDE;

    /** Notes a few returns of one scan, each of which stands for so many of the survey's. */
    void add(Returns returns, Pose worldFromLidar, double standsFor) {
        float[] xyz = returns.xyz();
        for (int i = 0; i < returns.size(); i++) {
            Vec3 point = new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
            sightings.add(
                    new Sighting(worldFromLidar.times(point), worldFromLidar.rotation(), point.norm(), standsFor));
        }
    }

    /** Makes the choice, and gives about how many returns it holds. */
    double choose() {
        side = Math.max(
                SMALLEST_SIDE,
                Quantile.median(sightings.stream().mapToDouble(Sighting::range).toArray()) / 2);
        Map<Long, Site> sites = new TreeMap<>();
        for (Sighting sighting : sightings) {
            Site site = sites.computeIfAbsent(key(sighting.place), unused -> new Site());
            site.returns += sighting.returns;
            site.attitudes = site.attitudes.plus(sighting.attitude, sighting.returns);
        }
        List<Map.Entry<Long, Site>> best = sites.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().merit()))
                .limit(MOST)
                .toList();
        best.forEach(entry -> chosen.add(entry.getKey()));
        return best.stream().mapToDouble(entry -> entry.getValue().returns).sum();
    }

    boolean chosen(Vec3 place) {
        return chosen.find(key(place)) >= 0;
    }

    private long key(Vec3 place) {
        return VoxelIndex.key(place.x(), place.y(), 0, 1 / side);
    }
}
