package org.plumbline.globalba.internal.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.planes.Circles;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The returns on and around a bright spot, as the scanners reported them, so that any later estimate can place them again. */
final class Surroundings {
    /** They reach so many of the spot's radii from its centre, and so many metres more. */
    private static final double RADII = 1.6;

    private static final double MARGIN = 0.05;

    /** Returns from beyond so many times the spot's usual range only blur it. */
    private static final double RANGES = 2;

    /** With more returns than this, every other scan is left out. */
    private static final int MOST_RETURNS = 8000;

    /** Some of one scan's returns, and their intensities. */
    private record Excerpt(int spot, int scanner, int scan, Scan returns, int[] intensities) {}

    final BrightSpots.Spot spot;
    private final List<Excerpt> excerpts = new ArrayList<>();
    private int returns;
    private int offered;
    private int stride = 1;

    private Surroundings(BrightSpots.Spot spot) {
        this.spot = spot;
    }

    /** Of each spot, in one pass over the scans that come near any. */
    static List<Surroundings> gather(List<BrightSpots.Spot> spots, PlacedScans scans, Workers workers) {
        List<Surroundings> all = spots.stream().map(Surroundings::new).toList();
        Circles circles = new Circles(
                spots.stream().map(BrightSpots.Spot::centre).toList(), RADII * BrightSpots.LARGEST + MARGIN);
        for (int s = 0; s < scans.scanners(); s++) {
            int scanner = s;
            int[] covered = scans.covered(s);
            workers.stream(
                    covered.length,
                    k -> excerpts(spots, circles, scans, scanner, covered[k]),
                    found -> found.forEach(excerpt -> all.get(excerpt.spot).add(excerpt)));
        }
        return all;
    }

    private static List<Excerpt> excerpts(
            List<BrightSpots.Spot> spots, Circles circles, PlacedScans scans, int scanner, int index) {
        Vec3 here = scans.path.at(scans.time(scanner, index)).position();
        Predicate<BrightSpots.Spot> isNear = spot -> spot.centre().distance(here) < RANGES * spot.range();
        if (spots.stream().noneMatch(isNear)) {
            return List.of();
        }
        Scan scan = scans.of(scanner).read(index);
        Map<Integer, IntStream.Builder> chosen = new TreeMap<>();
        for (Circles.Hit hit : circles.hits(scans.sweep(scanner, scan).place(scan), 3)) {
            BrightSpots.Spot spot = spots.get(hit.place());
            if (hit.offset().norm() < RADII * spot.radius() + MARGIN
                    && isNear.test(spot)
                    && scan.isScenery(hit.at() / 3, PlacedScans.FARTHEST)) {
                chosen.computeIfAbsent(hit.place(), key -> IntStream.builder()).add(hit.at() / 3);
            }
        }
        List<Excerpt> excerpts = new ArrayList<>();
        Scan raw = chosen.isEmpty() ? scan : scans.rig.raw().get(scanner).read(index);
        chosen.forEach((spot, builder) -> {
            int[] points = builder.build().toArray();
            excerpts.add(new Excerpt(
                    spot,
                    scanner,
                    index,
                    raw.select(points),
                    IntStream.of(points).map(i -> raw.intensity()[i] & 0xffff).toArray()));
        });
        return excerpts;
    }

    private void add(Excerpt excerpt) {
        if (offered++ % stride != 0) {
            return;
        }
        excerpts.add(excerpt);
        returns += excerpt.intensities.length;
        if (returns > MOST_RETURNS && excerpts.size() > 1) {
            List<Excerpt> half = IntStream.range(0, (excerpts.size() + 1) / 2)
                    .mapToObj(i -> excerpts.get(2 * i))
                    .toList();
            excerpts.clear();
            excerpts.addAll(half);
            returns = half.stream().mapToInt(each -> each.intensities.length).sum();
            stride *= 2;
        }
    }

    /** Where a path and a rig put the returns. */
    List<DiscFit.Return> placed(RigScans rig, Trajectory path) {
        Map<Integer, Map<Integer, Excerpt>> byScanner = excerpts.stream()
                .collect(Collectors.groupingBy(
                        Excerpt::scanner, TreeMap::new, Collectors.toMap(Excerpt::scan, each -> each)));
        List<DiscFit.Return> placed = new ArrayList<>();
        byScanner.forEach((s, own) -> {
            Scanner scanner = rig.rig().scanner(s);
            Scans corrected =
                    scanner.intrinsics().correct(new Excerpts(rig.raw().get(s), own));
            excerpts.stream().filter(each -> each.scanner == s).forEach(excerpt -> {
                Scan scan = corrected.read(excerpt.scan);
                double[] xyz = Deskew.of(scan, path, scanner.extrinsics()).place(scan);
                double time = scan.time() + scanner.extrinsics().timeOffset();
                for (int i = 0; i < scan.count(); i++) {
                    placed.add(new DiscFit.Return(Vec3.at(xyz, 3 * i), excerpt.intensities[i], time));
                }
            });
        });
        return placed;
    }

    /** A scanner's log with all its times, which the clock's corrections need, but with only the excerpts' returns. */
    private static final class Excerpts extends Scans {
        private final Scans whole;
        private final Map<Integer, Excerpt> excerpts;

        Excerpts(Scans whole, Map<Integer, Excerpt> excerpts) {
            this.whole = whole;
            this.excerpts = excerpts;
        }

        @Override
        public int size() {
            return whole.size();
        }

        @Override
        public double time(int scan) {
            return whole.time(scan);
        }

        @Override
        public double duration(int scan) {
            return whole.duration(scan);
        }

        @Override
        public int count(int scan) {
            return Objects.requireNonNull(excerpts.get(scan)).intensities.length;
        }

        /** A copy, as corrections are made in place. */
        @Override
        public Scan read(int scan) {
            return Objects.requireNonNull(excerpts.get(scan))
                    .returns
                    .select(IntStream.range(0, count(scan)).toArray());
        }
    }
}
