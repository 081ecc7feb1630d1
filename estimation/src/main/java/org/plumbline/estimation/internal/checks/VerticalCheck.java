package org.plumbline.estimation.internal.checks;

import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.Vertical;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A trajectory's z axis against the {@link Vertical} of the accelerometers' own mean. */
public final class VerticalCheck {
    private static final String NAME = "vertical";

    /** Sigmas of the accelerometers' vertical, and radians that are allowed however sure that is. */
    private static final double SIGMAS = 2.3;

    private static final double LEAST = Math.toRadians(0.2);

    /** Radians by which parts of a survey may disagree. */
    private static final double MOST_SCATTER = Math.toRadians(3);

    private VerticalCheck() {}

    public static Check of(Trajectory path, ImuSignal imu) {
        return Vertical.of(path, imu)
                .map(VerticalCheck::judge)
                .orElseGet(() ->
                        Check.untested(NAME, "The IMU measured too little of the trajectory to show the vertical."));
    }

    /** Whether all parts of a survey show about the same vertical. */
    public static boolean isConsistent(Vertical vertical) {
        return vertical.scatter() <= MOST_SCATTER;
    }

    private static Check judge(Vertical vertical) {
        if (!isConsistent(vertical)) {
            return Check.of(
                    NAME,
                    false,
                    Text.format(
                            "Parts of the survey disagree on the vertical by %.1f degrees.",
                            Math.toDegrees(vertical.scatter())),
                    "Most likely the track has gone astray, or the rig's boresight or the IMU's axes are wrong.");
        }
        double allowed = SIGMAS * Math.hypot(vertical.sigma(), LEAST);
        return Check.of(
                NAME,
                vertical.tilt() <= allowed,
                Text.format(
                        "The result's vertical is %.2f degrees from the accelerometers' own, where %.2f is allowed.",
                        Math.toDegrees(vertical.tilt()), Math.toDegrees(allowed)),
                "Most likely the survey turns too little to tell a tilt from the IMU's errors, or the accelerometers have a large bias. Include turns, or calibrate the IMU.");
    }
}
