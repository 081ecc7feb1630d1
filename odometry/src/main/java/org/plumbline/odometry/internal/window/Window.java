package org.plumbline.odometry.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.LinearSystem;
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

    /** The constants, and then the states of the keyframes from a place in the window on. */
    public Ordering ordering(int first) {
        Ordering ordering = RigCalibration.ordering();
        keyframes.subList(first, keyframes.size()).forEach(keyframe -> ordering.addAll(NavState.keys(keyframe.number)));
        return ordering;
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

    /** The zero-velocity update (ZUPT) of the newest state. */
    public Factor zeroVelocityFactor() {
        return Factor.prior(Keys.velocity(newest().number), newest().state().velocity(), Vec3.all(STILL));
    }

    /** The IMU's factor from the keyframe before one to it. */
    public Factor imuFactor(Preintegration motion, int keyframe) {
        Keyframe before = keyframes.get(keyframe - 1);
        return motion.factor(
                before.number, before.state(), keyframes.get(keyframe).state(), constants.model());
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

    /** Iterates until the newest keyframe has settled against the one before. Outlier tests start as wide as the prediction is
     * unsure, and narrow with the steps. Returns the scans' last linearisation.
     *
     * @param system of the scans with all else that the estimator knows
     * @param retract takes a step
     */
    public <S extends LinearSystem> ScanEquations optimise(
            double predictionError,
            Supplier<ScanEquations> scans,
            Function<ScanEquations, S> system,
            BiConsumer<S, double[]> retract) {
        Keyframe before = keyframes.get(keyframes.size() - 2);
        noiseModel = noiseModel.with(noiseModel.degeneracy(), predictionError);
        var problem = new GaussNewton.Problem<S>() {
            @Nullable
            ScanEquations last;

            double moved;

            @Override
            public S linearise(int iteration) {
                last = scans.get();
                return system.apply(last);
            }

            @Override
            public void retract(S solved, double[] step) {
                Pose was = before.mapFromWorld().times(newest().worldFromMap());
                Vec3 scanner = newest().mapFromWorld().times(newest().position());
                retract.accept(solved, step);
                Pose change = was.inverse().times(before.mapFromWorld().times(newest().worldFromMap()));
                moved = change.times(scanner).distance(scanner)
                        + 10 * So3.log(change.rotation()).norm();
            }

            @Override
            public boolean hasConverged(int iteration, S solved, GaussNewton.Step step) {
                boolean settled = Math.max(moved, noiseModel.slack()) < SETTLED;
                noiseModel = noiseModel.with(
                        Objects.requireNonNull(last).degeneracy(), Math.max(moved / 2, noiseModel.slack() / 5));
                return settled;
            }
        };
        GaussNewton.minimise(problem, MOST_ITERATIONS);
        noiseModel = noiseModel.with(noiseModel.degeneracy(), 0);
        return Objects.requireNonNull(problem.last);
    }
}
