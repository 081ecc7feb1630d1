package org.plumbline.odometry.internal.run;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.balins.BaLins;
import org.plumbline.odometry.internal.fflins.FfLins;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.KeyframeBuilder;
import org.plumbline.odometry.internal.frontend.NoiseModel;
import org.plumbline.odometry.internal.frontend.ScanEquations;
import org.plumbline.odometry.internal.msclio.MscLio;
import org.plumbline.odometry.internal.visual.CameraAid;
import org.plumbline.odometry.internal.window.DensePath;
import org.plumbline.odometry.internal.window.InertialEstimator;
import org.plumbline.odometry.internal.window.InitialState;
import org.plumbline.odometry.internal.window.RigCalibration;
import org.plumbline.odometry.internal.window.SlidingWindow;
import org.plumbline.odometry.internal.window.Smoother;
import org.plumbline.odometry.internal.window.Window;
import org.plumbline.odometry.internal.window.WindowAid;

/** One run of an estimator from the first scan on. */
final class EstimatorPass {
    /** Metres by which an unsure velocity may stretch one keyframe's map, and metres of travel in one. */
    private static final double MOST_BLUR = 0.015;

    private static final double MOST_TRAVEL = 4;
    private static final double WARM_UP_SPAN = 0.3;
    /** Metres by which maps built with a wrong mounting are bent. Unless allowed for, that would be blamed on the mounting. */
    private static final double WARM_UP_SLIP = 0.004;
    /** Sigmas. */
    private static final double JOLT = 8;
    /** Metres a second. */
    static final double SLOWEST_GLIDE = 0.06;

    private final Gravity gravity = Gravity.in(null);
    private final Scans scans;
    private final AdaptiveNoise noise;
    private final InitialState start;
    private final Workers workers;
    private final KeyframeBuilder builder;
    private final Window window;
    private final InertialEstimator estimator;
    private final TrackingMonitor monitor;
    /** The last estimate from when all was well: where the result ends if the track is lost. */
    private Smoother.Snapshot sound;

    private int next;

    EstimatorPass(Estimator kind, Scans scans, ImuSignal imu, InitialState start, boolean scansDrift, Workers workers) {
        this(kind, scans, imu, start, scansDrift, null, workers);
    }

    /** Cameras can aid the estimators that have a {@link SlidingWindow}. */
    EstimatorPass(
            Estimator kind,
            Scans scans,
            ImuSignal imu,
            InitialState start,
            boolean scansDrift,
            @Nullable CameraAid cameras,
            Workers workers) {

        this.scans = scans;
        noise = new AdaptiveNoise(imu, scansDrift);
        this.start = start;
        this.workers = workers;
        builder = new KeyframeBuilder(scans, workers);
        window = new Window(
                builder.empty(start.state(), start.constants().extrinsics()),
                start.constants(),
                NoiseModel.fresh(),
                Window.lengthFor(scans.medianRange()));
        next = start.scan();
        monitor = new TrackingMonitor(start.state().time());
        DenseEquations prior =
                start.prior(noise.imu(start.state().velocity().norm()).noise());
        List<WindowAid> aids = cameras == null ? List.of() : List.of(cameras.in(window, imu));
        estimator = switch (kind) {
            case BA_LINS -> new SlidingWindow(window, prior, new BaLins(window, workers), aids);
            case FF_LINS -> new SlidingWindow(window, prior, new FfLins(window, workers), aids);
            case MSC_LIO -> new MscLio(window, prior, workers);
            case LMBAO, VIO -> throw new IllegalArgumentException(kind + " does not couple scans with an IMU");
        };
        sound = snapshot();
    }

    /** Runs the first scans, each as a keyframe. */
    void singleScans(int count) {
        for (boolean going = true; going && next < start.scan() + count; ) {
            going = advance(0, WARM_UP_SLIP);
        }
    }

    /** The last time at which all was well. */
    double lastSound() {
        return sound.states().get(sound.states().size() - 1).time();
    }

    double accelNoise() {
        return noise.imu(0).noise().accel();
    }

    boolean allowsDrift() {
        return noise.allowsDrift();
    }

    TrackingMonitor monitor() {
        return monitor;
    }

    /** Runs, on short keyframes, until the motion has shown the boresight and the time offset, or its stretch ends. */
    void warmUp() {
        while (advance(WARM_UP_SPAN, WARM_UP_SLIP)
                && window.newest().state().time() < start.state().time() + Excitation.SECONDS) {
            if (window.newest().number % Window.USUAL_LENGTH == 0 && extrinsicsIsKnown()) {
                return;
            }
        }
    }

    private boolean extrinsicsIsKnown() {
        DMatrixRMaj covariance = estimator.covariance().get();
        return IntStream.of(0, 1, 2, 6)
                .allMatch(i -> Math.sqrt(covariance.get(i, i)) < 0.04 * ExtrinsicsPrior.sigma(i));
    }

    /** The first state, as all that followed shows it. */
    NavState firstState() {
        return monitor.isLost() ? start.state() : states().get(0);
    }

    RigCalibration constants() {
        return monitor.isLost() ? start.constants() : window.constants();
    }

    /** Of the constants, and then the window's states. */
    DMatrixRMaj covariance() {
        return estimator.covariance().get();
    }

    /** Every keyframe's state, as all that followed shows it. */
    List<NavState> states() {
        return window.smoother.smooth(snapshot()).stream()
                .map(Smoother.Smoothed::state)
                .toList();
    }

    /** Runs until the body has travelled so many metres. False if the log ends, or the track is in doubt, before that. */
    boolean runFor(double metres) {
        for (double travelled = 0; travelled < metres; ) {
            Vec3 before = window.newest().position();
            if (!advance(1, 0)) {
                return false;
            }
            travelled += window.newest().position().distance(before);
        }
        return monitor.isWell() && !monitor.isLost();
    }

    void run(Progress progress) {
        while (advance(1, 0)) {
            progress.update("odometry", next, scans.size());
        }
        if (!monitor.isLost()) {
            estimator.finish();
        }
    }

    /** Predicts by the INS, builds the next keyframe's map, and estimates. False when the log or the track has ended. */
    private boolean advance(double longestSpan, double slip) {
        if (next == scans.size() || monitor.isLost()) {
            return false;
        }
        NavState last = window.newest().state();
        ImuSignal imu = noise.imu(last.velocity().norm());
        RigCalibration constants = window.constants();
        double offset = constants.extrinsics().timeOffset();
        double speedSigma = estimator.speedSigma();
        window.expect(speedSigma);
        Workers.Job<?> room = workers.begin(estimator::makeRoom);
        double from = scans.time(next) + offset;
        int end = keyframeEnd(Math.min(longestSpan, imu.rigidSpan(from)), last, speedSigma);
        double to = scans.time(end - 1) + scans.duration(end - 1) + offset;

        Strapdown toMiddle =
                new Strapdown(imu, last, constants.model(), gravity, Math.max((from + to) / 2, last.time() + 0.005));
        NavState predicted = toMiddle.end();
        Trajectory.Builder path = new Trajectory.Builder();
        toMiddle.forEach(state -> path.add(state.time(), state.pose()));
        new Strapdown(imu, predicted, constants.model(), gravity, to + 0.005)
                .forEach(state -> path.add(state.time(), state.pose()));
        Keyframe keyframe = builder.build(next, end, predicted, path.build(null), constants.extrinsics());
        Preintegration motion = new Preintegration(toMiddle, slip);
        next = end;
        double error = Math.min(0.5, 2 * (speedSigma * (predicted.time() - last.time()) + motion.noiseAt(10)));
        try {
            room.result();
            keyframe.finish(window.noiseModel().noise());
            boolean atRest = isAtRest(predicted, from, to);
            ScanEquations fit = estimator.add(keyframe, motion, error, atRest);
            if (contradicts(motion, predicted, speedSigma)) {
                monitor.suspectShock(predicted.time());
            }
            monitor.see(keyframe, fit, estimator.speedSigma());
            if (slip == 0) {
                noise.add(motion, window, atRest);
            }

            if (monitor.isWell()) {
                sound = snapshot();
            }
        } catch (SingularSystemException e) {
            monitor.giveUp();
        }
        return true;
    }

    /** The scan after the next keyframe's last: an unsure or high speed shortens the span. */
    private int keyframeEnd(double longestSpan, NavState last, double speedSigma) {
        double sharp = monitor.isUnconstrained() && speedSigma < 0.1
                ? Math.max(0.35, MOST_BLUR / speedSigma)
                : MOST_BLUR / speedSigma;
        double span = Math.min(
                longestSpan, Math.min(sharp, MOST_TRAVEL / last.velocity().norm()));
        int end = next + 1;
        while (end < scans.size() && scans.time(end) - scans.time(next) < Math.max(0.04, span - 0.05)) {
            end++;
        }
        return end;
    }

    /** Whether the scans have moved the newest state much further than the IMU's noise would let them. */
    private boolean contradicts(Preintegration motion, NavState predicted, double speedSigma) {
        NavState now = window.newest().state();
        Vec3 turn =
                Vec3.at(window.imuFactor(motion, window.keyframes.size() - 1).residual(), 0);
        Vec3 velocityChange = now.pose()
                .rotation()
                .transposeTimes(now.velocity())
                .minus(predicted.pose().rotation().transposeTimes(predicted.velocity()));
        return turn.norm() > JOLT
                || velocityChange.norm()
                        > 0.03
                                + JOLT
                                        * Math.hypot(
                                                speedSigma, noise.imu(0).noise().accel() / 2);
    }

    /** For the zero-velocity update (ZUPT). A quiet IMU may also be gliding, so the estimate must agree. */
    private boolean isAtRest(NavState predicted, double from, double to) {
        return predicted.velocity().norm() < SLOWEST_GLIDE
                && estimator.speedSigma() < SLOWEST_GLIDE
                && noise.imu(0).isQuiet(from - 0.25, to + 0.25);
    }

    private Smoother.Snapshot snapshot() {
        return window.smoother.snapshot(window, estimator.covariance());
    }

    /** The smoothed keyframes, joined at the IMU's rate, up to where the track was lost. */
    Track track() {
        Smoother.Snapshot last = monitor.endedWell() ? snapshot() : sound;
        List<Smoother.Smoothed> states = window.smoother.smooth(last);
        OptionalDouble lostAt = monitor.endedWell()
                ? OptionalDouble.empty()
                : OptionalDouble.of(states.get(states.size() - 1).state().time());
        Extrinsics extrinsics = last.constants().extrinsics();
        double end = lostAt.orElse(scans.time(next - 1) + scans.duration(next - 1) + extrinsics.timeOffset());
        return new Track(
                DensePath.through(states, end, noise.imu(0), last.constants().model()),
                extrinsics,
                states.stream().map(Smoother.Smoothed::uncertainty).toList(),
                monitor.unconstrained(),
                lostAt);
    }
}
