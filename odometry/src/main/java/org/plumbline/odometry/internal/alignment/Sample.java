package org.plumbline.odometry.internal.alignment;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/**
 * The scanner's motion over a short span, as its own scans show it.
 *
 * @param time the span's middle, on the scanner's clock
 * @param rate the mean angular rate, about the scanner's axes
 */
record Sample(double time, Pose worldFromLidar, Vec3 rate) {
    /** Seconds: long enough to average the poses' noise, and short against a step or a swing of the hand. */
    static final double SPAN = 0.2;

    static final double STEP = 0.1;

    /** Runs of samples a step apart. A run ends where the scans had a gap or left a direction free. */
    static List<List<Sample>> runsOf(Lmbao.Result track) {
        Trajectory poses = track.trajectory();
        List<List<Sample>> runs = new ArrayList<>();
        boolean broken = true;
        for (int k = 0; poses.start() + (k + 2) * STEP + SPAN < poses.end(); k++) {
            double from = poses.start() + (k + 1) * STEP;
            double to = from + SPAN;
            if (poses.time(poses.indexAt(to) + 1) - poses.time(poses.indexAt(from)) > 3 * SPAN
                    || track.unconstrained().stream().anyMatch(weak -> weak.start() < to && from < weak.end())) {
                broken = true;
                continue;
            }
            if (broken) runs.add(new ArrayList<>());
            broken = false;
            Vec3 turn = So3.between(poses.at(from).rotation(), poses.at(to).rotation());
            runs.get(runs.size() - 1).add(new Sample(from + SPAN / 2, poses.at(from + SPAN / 2), turn.times(1 / SPAN)));
        }
        return runs;
    }

    /** With the rate's sign reversed. */
    Sample reversed() {
        return new Sample(time, worldFromLidar, rate.times(-1));
    }

    /** The second difference of poses a step apart, over so many each way. */
    static Vec3 acceleration(List<Pose> poses, int i, int half) {
        return poses.get(i + half)
                .position()
                .plus(poses.get(i - half).position())
                .plus(poses.get(i).position(), -2)
                .times(1 / Math.pow(half * STEP, 2));
    }

    /** The mean under the window through which a second difference sees the acceleration. */
    static Vec3 triangularMean(List<Vec3> values, int i, int half) {
        Vec3 sum = Vec3.ZERO;
        for (int k = 1 - half; k < half; k++) {
            sum = sum.plus(values.get(i + k), (half - Math.abs(k)) / (double) (half * half));
        }
        return sum;
    }
}
