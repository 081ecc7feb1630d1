package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Spectrum;
import org.plumbline.odometry.internal.lmbao.Keypoints.Keypoint;

/**
 * The motion between two scans, with no guess at it: {@link Icp} from many starts. A steady motion bends both scans alike,
 * so a rigid match gives it.
 *
 * @param firstFromSecond the best registration; the one nearest to rest, unless another is significantly better
 * @param margin by how many sigmas it beats every other: under about {@link #SIGNIFICANT}, the scene is ambiguous
 */
record MotionSearch(Pose firstFromSecond, double margin) {
    static final double SIGNIFICANT = 3;

    /** The fastest start, in m/s and rad/s, and the farthest that two scans are searched apart, in metres. */
    private static final double FASTEST = 40;

    private static final double FASTEST_TURN = 4;
    private static final double FARTHEST = 5;

    /** Metres, at the least, and radians between starts. Registrations that end within a third of that are one. */
    private static final double STRIDE = 1;

    private static final double TURN_STRIDE = 0.1;

    /** The points that must resist a shift in a direction for it to be searched. */
    private static final int FEWEST_POINTS = 25;

    private static final int COARSE_POINTS = 200;
    private static final int FINALISTS = 5;

    private record Trial(Pose pose, double[] losses, double loss) {}

    static MotionSearch between(Features first, Features second, Workers workers) {
        List<NeighbourGrid> grids = workers.map(2, i -> new NeighbourGrid(i == 0 ? first : second));
        NeighbourGrid target = grids.get(0);
        List<Keypoint> all = Keypoints.of(grids.get(1));
        Spectrum support = Keypoints.support(all);
        if (support.values()[0] < FEWEST_POINTS) return degenerate(target, all, support);
        List<Keypoint> few = all.subList(0, Math.min(COARSE_POINTS, all.size()));
        List<Pose> starts = starts(second.scan().time() - first.scan().time(), Math.max(STRIDE, target.radius()));
        List<Trial> coarse = workers.map(starts.size(), i -> trial(target, few, starts.get(i), 50, 8));

        List<Pose> finalists = new ArrayList<>(List.of(coarse.get(0).pose));
        coarse.stream().sorted(Comparator.comparingDouble(Trial::loss)).forEach(each -> {
            if (finalists.size() < FINALISTS && finalists.stream().noneMatch(known -> same(known, each.pose))) {
                finalists.add(each.pose);
            }
        });
        List<Trial> fine = workers.map(finalists.size(), i -> trial(target, all, finalists.get(i), 10, 10));

        Trial least = fine.stream().min(Comparator.comparingDouble(Trial::loss)).orElseThrow();
        Trial best = Icp.advantage(least.losses, fine.get(0).losses) > SIGNIFICANT || same(least.pose, fine.get(0).pose)
                ? least
                : fine.get(0);
        return new MotionSearch(
                best.pose,
                fine.stream()
                        .filter(other -> !same(other.pose, best.pose))
                        .mapToDouble(other -> Icp.advantage(best.losses, other.losses))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /** Where next to nothing resists a shift, as along a bare corridor, only the scan's pattern would: rest is assumed there. */
    private static MotionSearch degenerate(NeighbourGrid target, List<Keypoint> source, Spectrum support) {
        Pose pose = Icp.register(target, source, Pose.IDENTITY, 50, 15);
        for (int k = 0; k < 3 && support.values()[k] < FEWEST_POINTS; k++) {
            Vec3 axis = support.axis(k, 0);
            pose = pose.moved(Vec3.ZERO, axis.times(-axis.dot(pose.position())));
        }
        return new MotionSearch(pose, 0);
    }

    boolean isClear() {
        return margin > SIGNIFICANT;
    }

    /** Rest first; then shifts, which are mostly across the scanner's own axis, and turns, which are mostly about it. */
    private static List<Pose> starts(double seconds, double stride) {
        List<Pose> starts = new ArrayList<>(List.of(Pose.IDENTITY));
        double reach = Math.min(FARTHEST, FASTEST * seconds) / stride + 0.5;
        int side = 2 * (int) reach + 1;
        for (int i = 0; i < side * side * side; i++) {
            int layer = i / (side * side);
            Vec3 cell = new Vec3(i % side, i / side % side, layer).minus(Vec3.all((int) reach));
            // Off the scanner's equator, every other cell serves.
            if (cell.norm() > 0 && cell.norm() <= reach && (cell.z() == 0 || i % 2 == 0)) {
                starts.add(Pose.IDENTITY.moved(Vec3.ZERO, cell.times(stride)));
            }
        }
        for (double turn = TURN_STRIDE; turn <= Math.min(Math.PI / 2, FASTEST_TURN * seconds); turn += TURN_STRIDE) {
            for (Vec3 axis : List.of(Vec3.UP, new Vec3(0.5, 0, 0), new Vec3(0, 0.5, 0))) {
                starts.add(Pose.IDENTITY.moved(axis.times(turn), Vec3.ZERO));
                starts.add(Pose.IDENTITY.moved(axis.times(-turn), Vec3.ZERO));
            }
        }
        return starts;
    }

    private static Trial trial(NeighbourGrid target, List<Keypoint> source, Pose guess, double widest, int iterations) {
        Pose pose = Icp.register(target, source, guess, widest, iterations);
        double[] losses = Icp.losses(target, source, pose);
        return new Trial(pose, losses, Arrays.stream(losses).sum());
    }

    private static boolean same(Pose one, Pose other) {
        return one.position().distance(other.position()) < STRIDE / 3
                && So3.between(one.rotation(), other.rotation()).norm() < TURN_STRIDE / 3;
    }
}
