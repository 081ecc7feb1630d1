package org.plumbline.odometry.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.NoiseModel;
import org.plumbline.odometry.internal.frontend.ScanEquations;

/** The recent keyframes and the constants, as now estimated. Unknowns: the constants, then 15 for each keyframe. */
public final class Window {
    /** Keyframes, as in the papers. */
    public static final int USUAL_LENGTH = 10;
    /** Metres: a smaller step ends the iterations. */
    private static final double SETTLED = 0.004;
    /** The sigma of the velocity at rest, m/s. */
    private static final double STILL = 0.003;

    private static final int MOST_ITERATIONS = 8;
    public final List<Keyframe> keyframes = new ArrayList<>();
    /** The most keyframes that it holds. */
    public final int length;

    public final Smoother smoother = new Smoother();
    private RigCalibration constants;
    private NoiseModel noiseModel;

    public Window(Keyframe first, RigCalibration constants, NoiseModel noiseModel, int length) {
        this.length = length;
        keyframes.add(first);
        this.constants = constants;
        this.noiseModel = noiseModel;
    }

    /** Near walls give short levers on the attitude, which a longer window makes up for: up to twice the usual. */
    public static int lengthFor(double medianRange) {
        return (int) Math.max(USUAL_LENGTH, Math.min(2 * USUAL_LENGTH, 50 / medianRange));
    }

    public static int column(int keyframe) {
        return RigCalibration.SIZE + NavState.SIZE * keyframe;
    }

    public int unknowns() {
        return column(keyframes.size());
    }

    public RigCalibration constants() {
        return constants;
    }

    public NoiseModel noiseModel() {
        return noiseModel;
    }

    public Keyframe oldest() {
        return keyframes.get(0);
    }

    public Keyframe newest() {
        return keyframes.get(keyframes.size() - 1);
    }

    public List<NavState> states() {
        return keyframes.stream().map(Keyframe::state).toList();
    }

    public void expect(double speedSigma) {
        noiseModel = noiseModel.withSpeedSigma(speedSigma);
    }

    public void move(double[] step) {
        constants = constants.moved(step);
        for (int k = 0; k < keyframes.size(); k++) {
            keyframes.get(k).move(keyframes.get(k).state().moved(step, column(k)), constants.extrinsics());
        }
    }

    /** Adds a zero-velocity measurement to a system that ends with the newest state. */
    public void addZeroVelocityUpdate(NormalEquations normals) {
        int first = normals.gradient().length - NavState.SIZE + NavState.VELOCITY;
        for (int axis = 0; axis < 3; axis++) {
            normals.prior(first + axis, newest().state().velocity().get(axis), STILL);
        }
    }

    /** The IMU's factor from the keyframe before one to it, with the columns of the two. */
    public Factor imuFactor(Preintegration motion, int keyframe, int fromColumn, int toColumn) {
        return motion.factor(
                keyframes.get(keyframe - 1).state(),
                keyframes.get(keyframe).state(),
                constants.model(),
                fromColumn,
                toColumn,
                RigCalibration.MODEL);
    }

    /**
     * The largest sigma of the newest velocity, in the map's axes: an uncertain yaw or boresight blurs no map.
     *
     * @param size of a system that ends with the newest state
     * @param covarianceTimes multiplies by that system's covariance
     */
    public double speedSigma(int size, UnaryOperator<DMatrixRMaj> covarianceTimes) {
        DMatrixRMaj own = new DMatrixRMaj(size, 3);
        Mat3.skew(newest().state().velocity()).transpose().into(own.data, 3, size - NavState.SIZE, 0);
        newest().turnByBoresight()
                .transpose()
                .times(Mat3.skew(newest().state().velocity()).transpose())
                .into(own.data, 3, 0, 0);
        Mat3.IDENTITY.into(own.data, 3, size - NavState.SIZE + NavState.VELOCITY, 0);
        return Math.sqrt(CommonOps_DDRM.elementMax(CommonOps_DDRM.multTransA(own, covarianceTimes.apply(own), null)));
    }

    /**
     * Linearises the scans and steps, until the newest keyframe has settled against the one before. Outlier tests start
     * as wide as the prediction is unsure, and narrow with the steps. Returns the last linearisation.
     */
    public ScanEquations iterate(
            double predictionError, Supplier<ScanEquations> linearise, Consumer<ScanEquations> step) {
        Keyframe before = keyframes.get(keyframes.size() - 2);
        noiseModel = noiseModel.with(noiseModel.weak(), predictionError);
        for (int iteration = 1; ; iteration++) {
            Pose was = before.mapFromWorld().times(newest().worldFromMap());
            Vec3 scanner = newest().mapFromWorld().times(newest().position());
            ScanEquations normals = linearise.get();
            step.accept(normals);
            Pose change = was.inverse().times(before.mapFromWorld().times(newest().worldFromMap()));
            double moved = change.times(scanner).distance(scanner)
                    + 10 * So3.log(change.rotation()).norm();
            boolean done = iteration == MOST_ITERATIONS || Math.max(moved, noiseModel.slack()) < SETTLED;
            noiseModel = noiseModel.with(normals.degeneracy(), done ? 0 : Math.max(moved / 2, noiseModel.slack() / 5));
            if (done) {
                return normals;
            }
        }
    }
}
