package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * A post-processed INS solution at 100 Hz, with slowly varying errors of the size that it states.
 *
 * @param positionSigma metres east, north and up
 * @param attitudeSigma radians about east, north and up
 */
public record Ins(Vec3 positionSigma, Vec3 attitudeSigma, double correlationSeconds) {
    public static final Ins PERFECT = new Ins(Vec3.ZERO, Vec3.ZERO, 1);
    public static final Ins SURVEY_GRADE =
            new Ins(new Vec3(0.01, 0.01, 0.015), new Vec3(0.01, 0.01, 0.03).times(Math.PI / 180), 10);

    private static final double WORN_CORRELATION_SECONDS = 130;

    /** Errors of the same size that last for minutes, so that a short survey cannot average them out. */
    Ins worn() {
        return new Ins(positionSigma, attitudeSigma, Math.max(correlationSeconds, WORN_CORRELATION_SECONDS));
    }

    Trajectory record(Truth truth, SplittableRandom random) {
        Wander shift = new Wander(correlationSeconds, random);
        Wander turn = new Wander(correlationSeconds, random);
        Trajectory.Builder poses = new Trajectory.Builder();
        for (double time : truth.instants(100)) {
            double seconds = time - Truth.START;
            poses.add(
                    time,
                    truth.pose(time)
                            .moved(
                                    turn.at(seconds).times(attitudeSigma),
                                    shift.at(seconds).times(positionSigma)),
                    positionSigma,
                    attitudeSigma);
        }
        return poses.build(truth.frame());
    }
}
