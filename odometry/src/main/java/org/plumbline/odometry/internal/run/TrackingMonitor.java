package org.plumbline.odometry.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.ScanEquations;

/** Follows how well the keyframes agree, to tell where the scans leave a direction free and when the track is lost. */
final class TrackingMonitor {
    /** Seconds, and metres of growing doubt, for which the IMU may coast with no map that agrees. */
    private static final double LONGEST_COAST = 10;

    private static final double FARTHEST_COAST = 1.5;
    /** Seconds: shorter spells are not worth a warning. */
    private static final double BRIEF = 1.5;
    /** Keyframes in which the first state is still settling. */
    private static final int SETTLING = 5;
    /** Keyframes over which the usual fit is averaged. */
    private static final int MEMORY = 8;
    /** The share of a map's points that must meet planes. Fewer do so by chance, even in fog. */
    private static final double FEWEST_INLIERS = 0.015;

    /** The share of outliers that passing traffic may add to one keyframe. More is taken for a knock to the IMU. */
    private static final double MOVERS = 0.14;

    private final List<double[]> unconstrained = new ArrayList<>();

    private final List<Double> suspectedShocks = new ArrayList<>();
    private double lastTime;
    private double coasted;
    private double agreement;
    private double usualLinks;
    private double usualOutliers;
    private long matched;
    private long inliers;
    private int keyframes;
    private int bad;
    private boolean agreed = true;
    private boolean lost;

    TrackingMonitor(double start) {
        lastTime = start;
    }

    void see(Keyframe keyframe, ScanEquations fit, double speedSigma) {
        NavState state = keyframe.state();
        double time = state.time();
        keyframes++;
        agreement += fit.inliers() / (keyframe.map.size() + 1.0);
        matched += fit.matched();
        inliers += fit.inliers();
        boolean sane = state.isPlausible();
        if (sane
                && fit.links() > 0.03 * fit.inliers()
                && fit.inliers() >= 5 + FEWEST_INLIERS * keyframe.map.size()
                && fit.inliers() > 0.75 * fit.matched()) {

            // One keyframe may agree by chance, even in fog.
            coasted = agreed ? 0 : coasted;
            agreed = true;
        } else {
            agreed = false;
            bad++;

            coasted += Math.min(1, time - lastTime);
        }
        double outliers = 1 - (fit.inliers() + 1.0) / (fit.matched() + 1);
        boolean broken = fit.links() < 0.04 * usualLinks - 1 && time - lastTime < 1.2;
        if (broken || (fit.matched() > 50 && outliers > MOVERS + 2 * usualOutliers)) {
            suspectShock(time);
        }
        usualLinks += (fit.links() - usualLinks) / Math.min(keyframes, MEMORY);
        usualOutliers += (outliers - usualOutliers) / Math.min(keyframes, MEMORY);
        lost = !sane || coasted > LONGEST_COAST || coasted * speedSigma > FARTHEST_COAST;
        if (fit.leavesDirectionFree()) {
            boolean goesOn =
                    !unconstrained.isEmpty() && lastTime - unconstrained.get(unconstrained.size() - 1)[1] < 0.3;
            unconstrained.add(new double[] {
                goesOn ? unconstrained.remove(unconstrained.size() - 1)[0] : Math.max(lastTime, time - 1), time
            });
        }
        lastTime = time;
    }

    /** The share of map points that met their planes, summed over the keyframes. */
    double agreement() {
        return lost ? 0 : agreement;
    }

    /** Whether the scans have agreed, and at the last pinned every direction. */
    boolean isSure() {
        return !hasDoubts() && !isUnconstrained();
    }

    /** Notes that the scans have contradicted the IMU at a time. What follows within moments is the same event. */
    void suspectShock(double time) {
        if (keyframes > SETTLING
                && (suspectedShocks.isEmpty() || time > suspectedShocks.get(suspectedShocks.size() - 1) + 2 * BRIEF)) {
            suspectedShocks.add(time);
        }
    }

    List<Double> suspectedShocks() {
        return suspectedShocks;
    }

    void giveUp() {
        lost = true;
    }

    boolean isLost() {
        return lost;
    }

    boolean hasDoubts() {
        return lost || bad > 2 + keyframes / 10 || inliers < 0.85 * matched;
    }

    boolean isUnconstrained() {
        return !unconstrained.isEmpty() && unconstrained.get(unconstrained.size() - 1)[1] > lastTime - 0.5;
    }

    boolean isWell() {
        return coasted == 0;
    }

    boolean endedWell() {
        return !lost && coasted <= BRIEF;
    }

    List<double[]> unconstrained() {
        return unconstrained.stream()
                .filter(stretch -> stretch[1] - stretch[0] > BRIEF)
                .toList();
    }
}
