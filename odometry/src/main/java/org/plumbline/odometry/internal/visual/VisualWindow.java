package org.plumbline.odometry.internal.visual;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.vision.CameraUnknowns;
import org.plumbline.estimation.internal.vision.FeatureSurfaces;
import org.plumbline.estimation.internal.vision.Nodes;
import org.plumbline.estimation.internal.vision.Standstills;
import org.plumbline.estimation.internal.vision.TrackBatch;
import org.plumbline.estimation.internal.vision.VisualTerm;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.window.DensePath;

/** The sliding-window filter: the recent keyframes' states, the IMU's intrinsics and the cameras' calibration, by Gauss-Newton. */
final class VisualWindow implements GaussNewton.Problem<DenseEquations> {
    /** The first position and yaw define the world frame. The first tilt and speed are hardly known. */
    private static final double GAUGE = 1e-5;

    private static final double FIRST_TILT = 0.3;
    private static final double FIRST_SPEED = 30;

    /** The χ² for each keyframe below which a step is the last. */
    private static final double SETTLED = 5;

    final Values values = new Values();
    final List<KeyframeTracks> cameras;
    private final ImuSignal measured;
    private final Standstills standstills;
    private final Workers workers;
    private final List<Double> times = new ArrayList<>();
    private final BitSet atRest = new BitSet();

    /** The number of the oldest keyframe. */
    private int first;

    /** All that has left the window, as a quadratic about the present estimate. */
    private DenseEquations prior;

    private DenseEquations last;

    /** The IMU with the weights in force, and what else is assumed of the first keyframe. The initialisation changes both. */
    ImuSignal imu;

    FactorSource assumed = factors -> {};

    /** The tracks of the latest linearisation, by camera. */
    List<TrackBatch> fit = List.of();

    /** A keyframe that has left, with the next one's state as it was then. */
    record Left(NavState state, NavState next, Track.Uncertainty uncertainty) {}

    VisualWindow(ImuSignal imu, List<TrackedCamera> tracked, Standstills standstills, NavState start, Workers workers) {
        measured = imu;
        this.imu = imu;
        this.standstills = standstills;
        this.workers = workers;
        cameras = tracked.stream()
                .map(each -> new KeyframeTracks(new CameraUnknowns(each, each.stated(), values), FeatureSurfaces.NONE))
                .toList();
        values.put(ImuIntrinsics.KEY, ImuIntrinsics.ideal(null));
        prior = new DenseEquations(ordering(0));
        last = prior;
        add(start, standstills.include(start.time()));
    }

    int size() {
        return times.size();
    }

    NavState state(int keyframe) {
        return NavState.in(values, first + keyframe, times.get(keyframe));
    }

    NavState newest() {
        return state(size() - 1);
    }

    ImuIntrinsics model() {
        return values.get(ImuIntrinsics.KEY);
    }

    /** The newest state, carried on by the INS. */
    NavState predict(double time) {
        return new Strapdown(imu, newest(), model(), Gravity.in(null), time).end();
    }

    /** Takes in the next keyframe. Pictures that stand still may move with the body, so for a rest the estimate must agree. */
    void add(NavState predicted) {
        add(
                predicted,
                standstills.include(predicted.time())
                        && (atRest.get(first + size() - 1)
                                || predicted.velocity().norm() < Standstills.MOVING + 3 * speedSigma()));
    }

    private void add(NavState predicted, boolean resting) {
        atRest.set(first + size(), resting);
        predicted.putInto(values, first + size());
        times.add(predicted.time());
        cameras.forEach(camera -> camera.addKeyframe(predicted.time(), true));
        prior = prior.copy(ordering(0));
    }

    private Ordering ordering(int from) {
        Ordering ordering = new Ordering().add(ImuIntrinsics.KEY);
        cameras.forEach(each -> ordering.addAll(each.camera.keys()));
        IntStream.range(from, size()).forEach(k -> ordering.addAll(NavState.keys(first + k)));
        return ordering;
    }

    private Nodes nodes() {
        return DensePath.nodes(
                first, IntStream.range(0, size()).mapToObj(this::state).toList(), imu, model());
    }

    @Override
    public DenseEquations linearise(int iteration) {
        Nodes nodes = nodes();
        Workers.Job<List<TrackBatch>> tracks = workers.start(
                () -> cameras.stream().map(camera -> camera.linearise(nodes)).toList());
        DenseEquations equations = prior.copy(prior.ordering());
        inertial(size(), equations::add);
        equations.add(model().prior(null, measured.modelSigmas(false)));
        cameras.forEach(each -> each.camera.linearise(false, equations::add));
        assumed.linearise(equations::add);
        fit = tracks.result();
        equations.addTerm(new VisualTerm(fit, equations.ordering()));
        return equations;
    }

    /** The factors that start at the oldest so many keyframes. */
    private void inertial(int keyframes, Consumer<Factor> factors) {
        if (first == 0) {
            factors.accept(Factor.prior(Keys.pose(0), new double[6], i -> i < 2 ? FIRST_TILT : GAUGE));
            factors.accept(Factor.prior(Keys.velocity(0), Vec3.ZERO, Vec3.all(FIRST_SPEED)));
            factors.accept(Preintegration.turnOn(0, state(0), model(), measured.noise()));
        }
        for (int k = 0; k < keyframes; k++) {
            if (atRest.get(first + k)) {
                standstills.linearise(
                        first + k,
                        times.get(k),
                        atRest.get(first + k + 1) ? OptionalDouble.of(times.get(k + 1)) : OptionalDouble.empty(),
                        values,
                        factors);
            }
            if (k + 1 < size()) {
                factors.accept(
                        new Preintegration(new Strapdown(imu, state(k), model(), Gravity.in(null), times.get(k + 1)))
                                .factor(first + k, state(k), state(k + 1), model()));
            }
        }
    }

    /** The prior is restated about the moved estimate, and sheared as {@code SlidingWindow}'s is, so that it never seems to know the yaw. */
    @Override
    public void retract(DenseEquations system, double[] step) {
        last = system;
        values.retract(system.ordering(), step);
        prior.move(step);
        for (int k = 0; k < size(); k++) {
            int turn = system.ordering().column(Keys.pose(first + k));
            for (int part = turn + NavState.POSITION; part <= turn + NavState.VELOCITY; part += 3) {
                prior.shear(turn, part, Mat3.skew(Vec3.at(step, part)).transpose());
            }
        }
    }

    @Override
    public boolean hasConverged(int iteration, DenseEquations system, GaussNewton.Step step) {
        return step.chiSquare() < SETTLED * size();
    }

    /** The Schur complement turns the oldest keyframe's measurements into the prior. */
    Left marginaliseOldest() {
        Left left = new Left(state(0), state(1), uncertainty(0));
        Nodes nodes = nodes();
        DenseEquations equations = prior.copy(prior.ordering());
        inertial(1, equations::add);
        equations.addTerm(new VisualTerm(
                cameras.stream().map(camera -> camera.marginaliseOldest(nodes)).toList(), equations.ordering()));
        prior = equations.marginalise(ordering(1)).prior();
        NavState.keys(first++).forEach(values::remove);
        times.remove(0);
        assumed = factors -> {};
        return left;
    }

    Track.Uncertainty uncertainty(int keyframe) {
        return new Track.Uncertainty(times.get(keyframe), last.covariance(Keys.pose(first + keyframe)).data);
    }

    /** Of the latest velocity that has been estimated, along itself, in m/s. Infinite before any has been. */
    double speedSigma() {
        Key<Vec3> key = Keys.velocity(first + size() - 1);
        if (!last.ordering().isFree(key)) {
            return Double.POSITIVE_INFINITY;
        }
        Vec3 along = values.get(key).plus(Vec3.all(1e-6)).unit();
        double[] c = last.covariance(key).data;
        return Math.sqrt(along.dot(
                Mat3.ofColumns(Vec3.at(c, 0), Vec3.at(c, 3), Vec3.at(c, 6)).times(along)));
    }
}
