package org.plumbline.globalba.internal.targets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.trajectory.Deskew;

/**
 * Where a disc may lie: the brightest returns of a stretch of scans, in clusters that are flat, round and of a target's size.
 * A cluster that is not, as a disc on a bright wall, is tried again with only its brighter returns.
 */
final class BrightSpots {
    /** Metres: the radii of the smallest and the largest disc. */
    static final double SMALLEST = 0.04;

    static final double LARGEST = 0.65;

    /** The share of a scan's returns that count as bright. */
    private static final double BRIGHTEST = 0.02;

    /** Seconds of scans that are clustered together. */
    private static final double STRETCH = 30;

    private static final int FEWEST_RETURNS = 12;
    private static final int MOST_SPLITS = 3;

    /** A cluster's centroid and radius, the mean range from which it was seen, and its count of returns. */
    record Spot(Vec3 centre, double radius, double range, int returns) {}

    private record Return(Vec3 place, int intensity, double range) {}

    private BrightSpots() {}

    /** Of all scanners. Where spots overlap, the one with the most returns is kept. */
    static List<Spot> of(PlacedScans scans, Workers workers) {
        List<Spot> all = new ArrayList<>();
        for (int s = 0; s < scans.scanners(); s++) {
            int scanner = s;
            // Returns join a cluster within the spacing that they may have at the scene's usual range.
            double cell = Math.max(0.08, Math.min(0.3, scans.of(s).medianRange() / 150));
            Map<Long, List<Integer>> stretches = IntStream.of(scans.covered(s))
                    .boxed()
                    .collect(Collectors.groupingBy(
                            i -> (long) ((scans.of(scanner).time(i)
                                            - scans.of(scanner).time(0))
                                    / STRETCH),
                            TreeMap::new,
                            Collectors.toList()));
            for (List<Integer> stretch : stretches.values()) {
                List<Return> bright = new ArrayList<>();
                workers.stream(stretch.size(), k -> brightest(scans, scanner, stretch.get(k)), bright::addAll);
                search(bright, cell, 0, all);
            }
        }
        all.sort(Comparator.comparingInt(Spot::returns).reversed());
        List<Spot> distinct = new ArrayList<>();
        for (Spot spot : all) {
            if (distinct.stream()
                    .noneMatch(other -> other.centre.distance(spot.centre) < Math.min(other.radius, spot.radius))) {
                distinct.add(spot);
            }
        }
        return distinct;
    }

    private static List<Return> brightest(PlacedScans scans, int scanner, int index) {
        Scan scan = scans.of(scanner).read(index);
        if (scan.count() == 0) {
            return List.of();
        }
        double[] some = IntStream.range(0, Math.min(scan.count(), 1000))
                .mapToDouble(i -> scan.intensity()[scan.shuffled(i)] & 0xffff)
                .toArray();
        double least = Math.max(Quantile.of(some, 1 - BRIGHTEST), Quantile.median(some) + 1);
        Deskew sweep = scans.sweep(scanner, scan);
        List<Return> bright = new ArrayList<>();
        double[] place = new double[3];
        for (int i = 0; i < scan.count(); i++) {
            if ((scan.intensity()[i] & 0xffff) >= least && scan.isScenery(i, PlacedScans.FARTHEST)) {
                sweep.place(scan, i, place, 0);
                bright.add(
                        new Return(Vec3.at(place, 0), scan.intensity()[i] & 0xffff, Math.sqrt(scan.rangeSquared(i))));
            }
        }
        return bright;
    }

    private static void search(List<Return> returns, double cell, int splits, List<Spot> found) {
        for (List<Return> cluster : clusters(returns, cell)) {
            if (cluster.size() < FEWEST_RETURNS) {
                continue;
            }
            IntSummaryStatistics intensity =
                    cluster.stream().mapToInt(Return::intensity).summaryStatistics();
            int before = found.size();
            if (splits < MOST_SPLITS && intensity.getMax() > DiscFit.CONTRAST * intensity.getMin()) {
                int middle = (intensity.getMin() + intensity.getMax()) / 2;
                search(cluster.stream().filter(each -> each.intensity > middle).toList(), cell, splits + 1, found);
            }
            spot(cluster)
                    .filter(spot -> found.size() == before || spot.radius > found.get(before).radius)
                    .ifPresent(found::add);
        }
    }

    /** The returns in each set of cells that touch. */
    private static List<List<Return>> clusters(List<Return> returns, double cell) {
        VoxelIndex cells = new VoxelIndex(returns.size());
        int[] cellOf = returns.stream()
                .mapToInt(each -> cells.add(VoxelIndex.key(each.place.x(), each.place.y(), each.place.z(), 1 / cell)))
                .toArray();
        int[] clusterOf = new int[cells.size()];
        Arrays.fill(clusterOf, -1);
        List<List<Return>> clusters = new ArrayList<>();
        for (int i = 0; i < cellOf.length; i++) {
            if (clusterOf[cellOf[i]] < 0) {
                flood(cells, cellOf[i], clusters.size(), clusterOf);
                clusters.add(new ArrayList<>());
            }
            clusters.get(clusterOf[cellOf[i]]).add(returns.get(i));
        }
        return clusters;
    }

    private static void flood(VoxelIndex cells, int seed, int cluster, int[] clusterOf) {
        Deque<Integer> waiting = new ArrayDeque<>(List.of(seed));
        clusterOf[seed] = cluster;
        while (!waiting.isEmpty()) {
            long key = cells.keyOf(waiting.pop());
            for (int k = 0; k < 27; k++) {
                int next = cells.find(VoxelIndex.key(
                        VoxelIndex.coordinate(key, 0) + k % 3 - 1,
                        VoxelIndex.coordinate(key, 1) + k / 3 % 3 - 1,
                        VoxelIndex.coordinate(key, 2) + k / 9 - 1));
                if (next >= 0 && clusterOf[next] < 0) {
                    clusterOf[next] = cluster;
                    waiting.push(next);
                }
            }
        }
    }

    /** An evenly filled disc has a variance of a quarter of its radius squared along each axis. */
    private static Optional<Spot> spot(List<Return> cluster) {
        Vec3 origin = cluster.get(0).place;
        double[] moments = new double[Moments.SIZE];
        cluster.forEach(each -> Moments.add(
                moments, 0, each.place.x() - origin.x(), each.place.y() - origin.y(), each.place.z() - origin.z()));
        PlaneFit fit = new PlaneFit();
        boolean round = fit.fit(moments, 0) && fit.width > 0.3 * fit.length && fit.variance < 0.4 * fit.width;
        double radius = Math.sqrt(2 * (fit.width + fit.length));
        return round && radius > SMALLEST && radius < LARGEST
                ? Optional.of(new Spot(
                        origin.plus(fit.centroid()),
                        radius,
                        cluster.stream().mapToDouble(Return::range).average().orElseThrow(),
                        cluster.size()))
                : Optional.empty();
    }
}
