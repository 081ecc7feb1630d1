package org.plumbline.odometry.internal.lmbao;

import java.util.Collections;
import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.internal.lmbao.Keypoints.Keypoint;

/**
 * A track against {@link Icp} on pairs of scans. The estimators use planes, and a street's planes may fit just as well at
 * a wrong speed; its bushes, cars and corners do not.
 */
public final class MotionCheck {
    private static final String NAME = "motion";

    private static final int PAIRS = 8;
    private static final int FEWEST_PAIRS = 3;
    private static final double MOST_WRONG = 0.3;
    private static final int POINTS = 400;
    private static final int FEWEST_POINTS = 25;

    /**
     * A pair contradicts the track when a pose so many metres away fits it better by so many sigmas. It must be as far from
     * rest too: the pattern of a sparse scanner matches itself best there, wherever the scanner went.
     */
    private static final double METRES = 0.2;

    private static final double SIGMAS = 4;

    private MotionCheck() {}

    public static Check of(Scans scans, Trajectory path, Extrinsics extrinsics, Workers workers) {
        int first = scans.firstFrom(path.start() - extrinsics.timeOffset());
        int pairs = scans.firstFrom(path.end() - extrinsics.timeOffset()) - first - 2;
        int count = Math.max(0, Math.min(PAIRS, pairs));
        List<Check.Outcome> outcomes =
                workers.map(count, k -> pair(scans, first + (int) ((k + 0.5) * pairs / count), path, extrinsics));
        int agreeing = Collections.frequency(outcomes, Check.Outcome.PASSED);
        int tested = agreeing + Collections.frequency(outcomes, Check.Outcome.FAILED);
        return tested < FEWEST_PAIRS
                ? Check.untested(NAME, "The scans show too little to test the motion between them.")
                : Check.of(
                        NAME,
                        tested - agreeing <= MOST_WRONG * tested,
                        Text.format(
                                "%d of %d pairs of scans, registered afresh, agree with the track.", agreeing, tested),
                        "Most likely the track has gone astray where few flat surfaces face along it.");
    }

    private static Check.Outcome pair(Scans scans, int scan, Trajectory path, Extrinsics extrinsics) {
        Pose earlier = path.at(scans.time(scan) + extrinsics.timeOffset()).times(extrinsics.bodyFromSensor());
        Pose later = path.at(scans.time(scan + 1) + extrinsics.timeOffset()).times(extrinsics.bodyFromSensor());
        NeighbourGrid target = deskewed(Features.of(scans.read(scan)), path, extrinsics, earlier);
        List<Keypoint> all = Keypoints.of(deskewed(Features.of(scans.read(scan + 1)), path, extrinsics, later));
        if (Keypoints.support(all).values()[0] < FEWEST_POINTS) return Check.Outcome.UNTESTED;
        List<Keypoint> source = all.subList(0, Math.min(POINTS, all.size()));
        Pose tracked = earlier.inverse().times(later);
        Pose found = Icp.register(target, source, tracked, 50, 10);
        boolean apart = found.position().distance(tracked.position()) > METRES
                && found.position().norm() > METRES;
        return apart && Icp.advantage(Icp.losses(target, source, found), Icp.losses(target, source, tracked)) > SIGMAS
                ? Check.Outcome.FAILED
                : Check.Outcome.PASSED;
    }

    private static NeighbourGrid deskewed(
            Features features, Trajectory path, Extrinsics extrinsics, Pose worldFromLidar) {
        double[] placed = Deskew.of(features.scan(), path, extrinsics, worldFromLidar.inverse())
                .place(features.scan());
        for (int i = 0; i < placed.length; i++) features.scan().xyz()[i] = (float) placed[i];
        return new NeighbourGrid(features);
    }
}
