package org.plumbline.estimation.internal.checks;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** An estimated mounting against the stated one. An estimator that goes astray often takes the mounting with it. */
public final class ExtrinsicsCheck {
    private static final String NAME = "mounting";

    private static final double SIGMAS = 4;

    private ExtrinsicsCheck() {}

    /** Against the sigmas with which a prior takes each of the seven unknowns to be off. */
    public static Check of(Extrinsics estimated, Extrinsics stated, IntToDoubleFunction prior) {
        double[] change = estimated.minus(stated);
        // A lever arm of zero was more likely left out than measured, and says nothing.
        boolean noLeverArm = stated.bodyFromSensor().position().norm() == 0;
        return Check.of(
                NAME,
                IntStream.range(0, Extrinsics.SIZE)
                        .filter(i -> !(noLeverArm && i / 3 == 1))
                        .allMatch(i -> Math.abs(change[i]) <= SIGMAS * prior.applyAsDouble(i)),
                Text.format(
                        "The mounting moved by %.2f degrees, %.3f m and %.1f ms from the rig's.",
                        Math.toDegrees(Vec3.at(change, 0).norm()),
                        Vec3.at(change, 3).norm(),
                        1000 * Math.abs(change[6])),
                "That is more than a drawing is ever off. Most likely the rig file has a wrong sign, axis or unit.");
    }
}
