package org.plumbline.globalba.internal.absolute;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.ppk.SolvedEpoch;

/**
 * An epoch whose fixed phases are too few for a position. They still hold the antenna in one or two directions.
 *
 * @param time Unix seconds
 * @param covariance in the adjustment's frame, and metres wide in the other directions
 */
record PartialFix(double time, Vec3 position, Mat3 covariance) {
    /** The information that stands for none. */
    private static final double OPEN = 1e-3;

    static List<PartialFix> of(List<SolvedEpoch> epochs, LocalFrame base, LocalFrame world) {
        Pose worldFromBase = AntennaPath.into(world, base);
        Mat3 turn = worldFromBase.rotation();
        return epochs.stream()
                .map(each -> new PartialFix(
                        GpsTime.toUnix(each.time()),
                        worldFromBase.times(each.phases().position()),
                        turn.times(each.phases()
                                        .information()
                                        .plus(Mat3.IDENTITY, OPEN)
                                        .inverse())
                                .times(turn.transpose())))
                .toList();
    }

    /** The covariance's lower Cholesky factor. */
    DMatrixRMaj root() {
        DMatrixRMaj root = new DMatrixRMaj(3, 3);
        covariance.into(root.data, 3, 0, 0);
        if (!DecompositionFactory_DDRM.chol(3, true).decompose(root)) {
            throw new SingularSystemException();
        }
        return root;
    }
}
