package org.plumbline.odometry.internal.msclio;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.SamePlanePoints;
import org.plumbline.odometry.internal.frontend.ScanEquations;
import org.plumbline.odometry.internal.frontend.ThicknessFactor;
import org.plumbline.odometry.internal.window.InertialEstimator;
import org.plumbline.odometry.internal.window.RigCalibration;
import org.plumbline.odometry.internal.window.Window;

/**
 * The filter. Its error state is the constants, a pose for each keyframe of the window, and the newest velocity and biases.
 * A set of same-plane points updates it once, when its track ends; the time offset is seen through the points' velocities.
 */
public final class MscLio implements InertialEstimator {
    private static final int POSE = 6;
    private static final int MOTION = NavState.SIZE - POSE;
    private final Window window;
    private final Workers workers;
    private final SamePlaneTracker tracker;
    private DMatrixRMaj covariance;

    /** The covariance, were the latest iteration the last. */
    private Supplier<DMatrixRMaj> posterior;

    public MscLio(Window window, DenseEquations prior, Workers workers) {
        this.window = window;
        this.workers = workers;
        tracker = new SamePlaneTracker(window.length);
        covariance = Dense.inverse(prior.matrix);
        posterior = covariance::copy;
    }

    @Override
    public void makeRoom() {
        if (window.keyframes.size() == window.length) {
            dropOldest();
        }
    }

    @Override
    public ScanEquations add(Keyframe keyframe, Preintegration motion, double predictionError, boolean atRest) {
        window.keyframes.add(keyframe);
        propagate(motion);
        return update(tracker.track(keyframe), predictionError, atRest);
    }

    @Override
    public void finish() {
        update(tracker.drain(), 0, false);
    }

    /** The IMU factor J₀ x₀ + J₁ x₁ = noise gives the transition −J₁⁻¹ J₀. The old pose stays in the state as a clone. */
    private void propagate(Preintegration motion) {
        int size = covariance.numRows;
        int newest = window.keyframes.size() - 1;
        Factor factor = window.imuFactor(motion, newest);
        DMatrixRMaj before = new DMatrixRMaj(NavState.SIZE, size);
        DMatrixRMaj noise = new DMatrixRMaj(NavState.SIZE, NavState.SIZE);
        int[] columns = ordering(newest - 1)
                .addAll(NavState.keys(window.newest().number))
                .columns(factor.keys());
        for (int i = 0; i < factor.jacobian().length; i++) {
            int column = columns[i % columns.length];
            (column < size ? before : noise).set(i / columns.length, column % size, factor.jacobian()[i]);
        }
        if (!CommonOps_DDRM.invert(noise)) {
            throw new SingularSystemException();
        }
        int kept = size - MOTION;
        DMatrixRMaj transition = CommonOps_DDRM.mult(-1, noise, before, null);
        // The constants and the clones carry over, so only the new state's rows and columns are multiplied out.
        DMatrixRMaj rows = CommonOps_DDRM.concatRowsMulti(
                CommonOps_DDRM.extract(covariance, 0, kept, 0, size), Dense.times(transition, covariance));
        covariance = CommonOps_DDRM.concatColumnsMulti(
                CommonOps_DDRM.extract(rows, 0, rows.numRows, 0, kept),
                CommonOps_DDRM.multTransB(rows, transition, null));
        DMatrixRMaj added = covariance.createLike();
        CommonOps_DDRM.insert(CommonOps_DDRM.multTransB(noise, noise, null), added, kept, kept);
        CommonOps_DDRM.addEquals(covariance, added);
    }

    /** The constants, a pose for each keyframe before one, and that one's whole state. */
    private Ordering ordering(int newest) {
        Ordering ordering = RigCalibration.ordering();
        window.keyframes.subList(0, newest).forEach(clone -> ordering.add(Keys.pose(clone.number)));
        return ordering.addAll(NavState.keys(window.keyframes.get(newest).number));
    }

    /** The iterated Kalman update. After each step, the prediction's covariance and mean are restated about the new estimate. */
    private ScanEquations update(List<SamePlanePoints> sets, double predictionError, boolean atRest) {
        Ordering ordering = ordering(window.keyframes.size() - 1);
        DMatrixRMaj mean = new DMatrixRMaj(covariance.numRows, 1);
        ScanEquations fit = window.optimise(
                predictionError,
                () -> ThicknessFactor.linearise(sets, window.keyframes, 0, window.noiseModel(), workers),
                scans -> {
                    DenseEquations measured = new DenseEquations(ordering);
                    scans.addTo(measured, window.keyframes);
                    if (atRest) {
                        measured.add(window.zeroVelocityFactor());
                    }
                    return new KalmanUpdate(covariance, mean, measured);
                },
                (update, step) -> {
                    window.move(inWindowColumns(step));
                    covariance = restated(covariance.copy(), Dense.column(step));
                    CommonOps_DDRM.subtractEquals(mean, Dense.column(step));
                    posterior = () -> restated(update.posterior(), Dense.column(step));
                });
        covariance = posterior.get();
        return fit;
    }

    /**
     * A turn of the whole world moves each position and velocity by an amount that depends on it. A covariance must follow
     * every step, or the planes would seem to measure yaw and tilt; and the turn is the map's, or the boresight too.
     */
    private DMatrixRMaj restated(DMatrixRMaj matrix, DMatrixRMaj step) {
        int newest = window.keyframes.size() - 1;
        for (int part = 0; part <= newest + 1; part++) {
            int keyframe = Math.min(part, newest);
            int row = part <= newest ? RigCalibration.SIZE + POSE * part + 3 : matrix.numRows - MOTION;
            Mat3 block = Mat3.skew(Vec3.at(step.data, row)).transpose();
            Dense.shear(matrix, row, RigCalibration.SIZE + POSE * keyframe, block);
            Dense.shear(
                    matrix, row, 0, block.times(window.keyframes.get(keyframe).turnByBoresight()));
        }
        return matrix;
    }

    /** Where each of so many unknowns of the filter stands among the window's, which has 15 for every keyframe. */
    private static int[] windowColumns(int unknowns, int keyframes) {
        return IntStream.range(0, unknowns)
                .map(i -> i < RigCalibration.SIZE
                        ? i
                        : i + MOTION * Math.min(keyframes - 1, (i - RigCalibration.SIZE) / POSE))
                .toArray();
    }

    /** A clone has no velocity or biases in the filter; for the path between keyframes they follow the newest ones. */
    private double[] inWindowColumns(double[] step) {
        double[] result = new double[window.unknowns()];
        int[] columns = windowColumns(step.length, window.keyframes.size());
        for (int i = 0; i < step.length; i++) {
            result[columns[i]] = step[i];
        }
        for (int k = 0; k < window.keyframes.size(); k++) {
            System.arraycopy(step, step.length - MOTION, result, Window.column(k) + POSE, MOTION);
        }
        return result;
    }

    /** Deletes the oldest clone, and tells the smoother how it depends on the other clones and the constants. */
    private void dropOldest() {
        int[] old = Dense.range(RigCalibration.SIZE, RigCalibration.SIZE + POSE);
        int[] given = Dense.allBut(covariance.numRows - MOTION, RigCalibration.SIZE, POSE);
        DMatrixRMaj cross = Dense.pick(covariance, given, old);
        DMatrixRMaj gain = Dense.transpose(Dense.solve(Dense.cholesky(Dense.pick(covariance, given, given)), cross));
        DMatrixRMaj left = Dense.pick(covariance, old, old);
        CommonOps_DDRM.multAdd(-1, gain, cross, left);
        NavState state = window.keyframes.remove(0).state();
        DMatrixRMaj wholeGain = new DMatrixRMaj(NavState.SIZE, window.unknowns());
        DMatrixRMaj wholeLeft = new DMatrixRMaj(NavState.SIZE, NavState.SIZE);
        CommonOps_DDRM.insert(
                gain,
                wholeGain,
                Dense.range(0, POSE),
                POSE,
                windowColumns(given.length, window.keyframes.size()),
                given.length);
        CommonOps_DDRM.insert(left, wholeLeft, 0, 0);
        window.smoother.remember(state, wholeGain, wholeLeft, window);
        int[] rest = Dense.allBut(covariance.numRows, RigCalibration.SIZE, POSE);
        covariance = Dense.pick(covariance, rest, rest);
    }

    @Override
    public double speedSigma() {
        return window.speedSigma(covariance.numRows, right -> Dense.times(covariance, right));
    }

    @Override
    public Supplier<DMatrixRMaj> covariance() {
        DMatrixRMaj whole = new DMatrixRMaj(window.unknowns(), window.unknowns());
        int[] columns = windowColumns(covariance.numRows, window.keyframes.size());
        CommonOps_DDRM.insert(covariance, whole, columns, columns.length, columns, columns.length);
        return () -> whole;
    }
}
