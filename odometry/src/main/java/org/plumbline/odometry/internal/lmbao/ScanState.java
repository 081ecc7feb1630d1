package org.plumbline.odometry.internal.lmbao;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Kind;

/**
 * The scanner's motion during one scan (section III-A), with rates along the world's axes. The paper's constant rates
 * leave a handheld scan bent by a tenth of a degree, so an angular acceleration is added.
 *
 * @param time of the scan's first point
 * @param duration seconds to its last
 */
record ScanState(double time, double duration, Pose worldFromLidar, Vec3 rate, Vec3 velocity, Vec3 rateChange) {
    /** The unknowns, three each: turn, shift, rate, velocity, change of rate. */
    static final int SIZE = 15;

    private static final Kind<ScanState> KIND =
            new Kind<>("scan state", SIZE, Kind.Ties.ADJACENT_NODES, ScanState::moved);

    static final int TURN = 0;
    static final int SHIFT = 3;
    static final int RATE = 6;
    static final int VELOCITY = 9;
    static final int RATE_CHANGE = 12;
    /** Seconds for which a rate is expected to last: a turn does not go on through a long gap. */
    private static final double RATE_MEMORY = 0.4;

    /** The block of a scan, by its place in the window. */
    static Key<ScanState> key(int place) {
        return new Key<>(KIND, 0, place);
    }

    static ScanState atRest(Scan scan) {
        return new ScanState(scan.time(), scan.duration(), Pose.IDENTITY, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);
    }

    /** Equations 2 and 3: the pose so many seconds after the start. */
    Pose after(double seconds) {
        Vec3 turn = rate.times(turning(seconds)).plus(rateChange, bending(seconds));
        return new Pose(
                So3.exp(turn).times(worldFromLidar.rotation()),
                worldFromLidar.position().plus(velocity, seconds));
    }

    /** The turn after so many seconds, for a unit rate. */
    double turning(double seconds) {
        return Math.min(seconds, duration + RATE_MEMORY);
    }

    /** The turn after so many seconds, for a unit change of rate, which acts during the scan only. */
    double bending(double seconds) {
        double during = Math.min(seconds, duration);
        return during * (turning(seconds) - during / 2);
    }

    Vec3 finalRate() {
        return rate.plus(rateChange, duration);
    }

    /** Equation 4: the state that a later scan is expected to have. */
    ScanState predict(Scan scan) {
        double seconds = scan.time() - time;
        Vec3 lasting = turning(seconds) < seconds ? Vec3.ZERO : finalRate();
        return new ScanState(scan.time(), scan.duration(), after(seconds), lasting, velocity, Vec3.ZERO);
    }

    ScanState moved(double[] step, int at) {
        return new ScanState(
                time,
                duration,
                worldFromLidar.moved(Vec3.at(step, at + TURN), Vec3.at(step, at + SHIFT)),
                rate.plus(Vec3.at(step, at + RATE)),
                velocity.plus(Vec3.at(step, at + VELOCITY)),
                rateChange.plus(Vec3.at(step, at + RATE_CHANGE)));
    }

    /** The same motion relative to the scanner, from another pose. */
    ScanState startingAt(Pose pose) {
        Mat3 turn = pose.rotation().times(worldFromLidar.rotation().transpose());
        return new ScanState(time, duration, pose, turn.times(rate), turn.times(velocity), turn.times(rateChange));
    }

    /** With the constant rates that lead to a pose in so many seconds. */
    ScanState heading(Pose pose, double seconds) {
        Vec3 turn = So3.log(pose.rotation().times(worldFromLidar.rotation().transpose()));
        return new ScanState(
                time,
                duration,
                worldFromLidar,
                turn.times(1 / seconds),
                pose.position().minus(worldFromLidar.position()).times(1 / seconds),
                Vec3.ZERO);
    }
}
