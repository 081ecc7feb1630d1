package org.plumbline.odometry.internal.window;

import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.ScanEquations;

/** One of the three ways to keep a {@link Window} up to date. */
public interface InertialEstimator {
    /** Lets the oldest keyframe go if the window is full. It needs nothing of the next one, which can be built meanwhile. */
    void makeRoom();

    /**
     * Takes in the next keyframe.
     *
     * @param motion from the last keyframe to it
     * @param predictionError metres by which its predicted pose may be off
     * @param atRest whether the body stands still
     * @return how its map agreed with the others
     */
    ScanEquations add(Keyframe keyframe, Preintegration motion, double predictionError, boolean atRest);

    /** The largest sigma of the newest velocity in the body's own axes, m/s. */
    double speedSigma();

    /** The present covariance of all the window's unknowns, which is worked out only if it is asked for. */
    Supplier<DMatrixRMaj> covariance();

    /** Uses what measurements are still waiting, as the log has ended. */
    default void finish() {}
}
