package org.plumbline.estimation.internal.checks;

import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Whether the motion gives pictures a scale. Only the accelerometers can, and only by changes of acceleration: a steady one cannot
 * be told from their bias. Least squares alone does not show that, as it takes the noise in its own estimate for such changes.
 */
public final class ScaleCheck {
    /** Seconds over which each acceleration is taken. */
    private static final double SPAN = 0.3;

    /** How many times their noise the accelerations must vary, in the liveliest stretch of so many of them. */
    private static final double CLEAR = 6;

    private static final int STRETCH = 12;

    /** Metres of travel within which the body has only stood, and needs no scale. */
    private static final double STANDING = 0.05;

    private ScaleCheck() {}

    /** The noise is the accelerometers' density. */
    public static Check of(Trajectory path, double noise) {
        List<Vec3> accelerations = DoubleStream.iterate(
                        path.start() + SPAN, time -> time + SPAN <= path.end(), time -> time + SPAN)
                .mapToObj(time -> path.at(time)
                        .rotation()
                        .transposeTimes(path.at(time + SPAN)
                                .position()
                                .plus(path.at(time - SPAN).position())
                                .plus(path.at(time).position(), -2)
                                .times(1 / (SPAN * SPAN))))
                .toList();
        double liveliest = 0;
        for (int first = 0; first < accelerations.size(); first += STRETCH / 2) {
            List<Vec3> stretch = accelerations.subList(first, Math.min(accelerations.size(), first + STRETCH));
            Vec3 mean = Vec3.mean(stretch);
            liveliest = Math.max(
                    liveliest,
                    Math.sqrt(stretch.stream()
                                    .mapToDouble(each -> Math.pow(each.distance(mean), 2) / 3)
                                    .sum()
                            / STRETCH));
        }
        double needed = CLEAR * noise / Math.sqrt(SPAN);
        return Check.of(
                "scale",
                liveliest > needed || path.length() < STANDING,
                Text.format(
                        "The acceleration varies by up to %.3f m/s², and the pictures' scale needs %.3f.",
                        liveliest, needed),
                "At a steady speed or in a steady turn a camera and an IMU cannot tell distances. Start or stop within the log, or add GNSS.");
    }
}
