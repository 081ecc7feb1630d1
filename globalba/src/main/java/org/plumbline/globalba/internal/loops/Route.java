package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The odometry cut into places a few metres apart, with the drift that it may have between any two. */
final class Route {
    private static final double SPACING = 5;
    /** Where the odometry is blind it may believe that it stands still, so growing doubt (m², s) also ends a place. */
    private static final double DOUBT = 0.1;

    private static final double DOUBT_SECONDS = 2;
    /** Variances for each metre travelled, m² and rad², that are added to the stated ones. */
    private static final double POSITION_WALK = 1e-4;

    private static final double ATTITUDE_WALK = 1e-7;
    /** Errors for each metre, m and rad, that any odometry may have beyond its sigmas; three times so with none stated. */
    private static final double POSITION_SLIP = 0.01;

    private static final double ATTITUDE_SLIP = 2e-4;
    private static final double SIGMAS = 4;

    /**
     * A pose of the odometry. The other numbers are sums from the start: the path, and the growth of the variances
     * along the world's axes.
     */
    record Place(int sample, double time, Pose pose, double path, Vec3 positionVariance, Vec3 attitudeVariance) {}

    /** How wrong the pose of one place may be, relative to another's. */
    record Allowance(double metres, double radians) {}

    private final Trajectory odometry;
    private final List<Place> places = new ArrayList<>();
    /** At each sample: metres moved, with turning and a trace of time, so that it always rises. */
    private final double[] motion;

    private final double slip;

    Route(Trajectory odometry) {
        this.odometry = odometry;
        slip = odometry.positionSigma(odometry.size() - 1).norm() > 0 ? 1 : 3;
        motion = new double[odometry.size()];
        Pose previous = odometry.pose(0);
        Place last = new Place(0, odometry.start(), previous, 0, Vec3.ZERO, Vec3.ZERO);
        places.add(last);
        for (int i = 1; i < odometry.size(); i++) {
            Pose pose = odometry.pose(i);
            motion[i] = motion[i - 1]
                    + pose.position().distance(previous.position())
                    + So3.between(previous.rotation(), pose.rotation()).norm()
                    + 0.01 * (odometry.time(i) - odometry.time(i - 1));
            previous = pose;
            double step = pose.position().distance(last.pose.position());
            Vec3 doubt = growth(odometry.positionSigma(last.sample), odometry.positionSigma(i));
            boolean doubtful = doubt.norm() > DOUBT && odometry.time(i) > last.time + DOUBT_SECONDS;
            if (step > SPACING || doubtful || i == odometry.size() - 1) {
                last = new Place(
                        i,
                        odometry.time(i),
                        pose,
                        last.path + step,
                        last.positionVariance.plus(doubt),
                        last.attitudeVariance.plus(
                                growth(odometry.attitudeSigma(last.sample), odometry.attitudeSigma(i))));
                places.add(last);
            }
        }
    }

    private static Vec3 growth(Vec3 before, Vec3 after) {
        Vec3 d = after.times(after).minus(before.times(before));
        return new Vec3(d.x() > 0 ? d.x() : 0, d.y() > 0 ? d.y() : 0, d.z() > 0 ? d.z() : 0);
    }

    int size() {
        return places.size();
    }

    Place place(int i) {
        return places.get(i);
    }

    Trajectory odometry() {
        return odometry;
    }

    /** The variances of the step from a place to the next. */
    Vec3 positionVariance(int from) {
        return place(from + 1)
                .positionVariance
                .minus(place(from).positionVariance)
                .plus(walked(from), POSITION_WALK);
    }

    Vec3 attitudeVariance(int from) {
        return place(from + 1)
                .attitudeVariance
                .minus(place(from).attitudeVariance)
                .plus(walked(from), ATTITUDE_WALK);
    }

    private Vec3 walked(int from) {
        return Vec3.all(slip * slip * (place(from + 1).path - place(from).path + 0.1));
    }

    Allowance allowance(int one, int other) {
        Place a = place(one);
        Place b = place(other);
        double path = slip * Math.abs(b.path - a.path);
        return new Allowance(
                POSITION_SLIP * path + SIGMAS * Math.sqrt(b.positionVariance.distance(a.positionVariance)),
                ATTITUDE_SLIP * path + SIGMAS * Math.sqrt(b.attitudeVariance.distance(a.attitudeVariance)));
    }

    /** So many times around a place, from the one before it to the one after, evenly spread over the motion. */
    double[] timesAround(int place, int count) {
        return timesBetween(Math.max(0, place - 1), Math.min(size() - 1, place + 1), count);
    }

    double[] timesBetween(int first, int last, int count) {
        double from = motion[place(first).sample];
        double to = motion[place(last).sample];
        return IntStream.range(0, count)
                .mapToDouble(i -> odometry.time(Trajectory.intervalOf(motion, from + (to - from) * (i + 0.5) / count)))
                .toArray();
    }

    /** The odometry with each place moved to a new pose, and the samples between two places following both. */
    Trajectory through(List<Pose> poses) {
        Trajectory.Builder result = new Trajectory.Builder();
        for (int k = 0; k + 1 < size(); k++) {
            Place from = place(k);
            Place to = place(k + 1);
            Pose early = poses.get(k).times(from.pose.inverse());
            Pose late = poses.get(k + 1).times(to.pose.inverse());
            for (int i = from.sample; i <= to.sample; i++) {
                double share = (motion[i] - motion[from.sample]) / (motion[to.sample] - motion[from.sample]);
                Pose pose = odometry.pose(i);
                result.add(
                        odometry.time(i),
                        early.times(pose).towards(late.times(pose), share),
                        odometry.positionSigma(i),
                        odometry.attitudeSigma(i));
            }
        }
        return result.build(odometry.frame());
    }
}
