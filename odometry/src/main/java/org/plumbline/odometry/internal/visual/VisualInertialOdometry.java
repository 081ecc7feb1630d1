package org.plumbline.odometry.internal.visual;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.GnssCheck;
import org.plumbline.estimation.internal.checks.VerticalCheck;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.features.Turns;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.PictureFaults;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.window.DensePath;
import org.plumbline.odometry.internal.window.Smoother;

/** Odometry from cameras and an IMU: a {@link VisualWindow} is run over the log, and its track is checked. */
public final class VisualInertialOdometry {
    /** Seconds from one keyframe to the next, at least and at most. */
    private static final double SHORTEST_SPAN = 0.22;

    private static final double LONGEST_SPAN = 0.4;

    /** Keyframes in the window. While the first speed is unsure, none leaves until there are the most: a wrong scale would stay in the prior. */
    private static final int USUAL_LENGTH = 14;

    private static final int MOST_LENGTH = 40;
    private static final double SURE_SPEED = 0.05;

    /** The sigma of the speed, in m/s, at which the track is lost. */
    private static final double LOST_SPEED = 2;

    private static final int FEWEST_FEATURES = 20;
    private static final int ITERATIONS = 4;

    private final ImuSignal imu;
    private final List<TrackedCamera> cameras;
    private final List<Fix> fixes;
    private final Rig rig;
    private final List<VisualWindow.Left> left = new ArrayList<>();

    /** The first camera's typical reprojection error, keyframe by keyframe. */
    private final DoubleStream.Builder errors = DoubleStream.builder();

    public VisualInertialOdometry(ImuLog log, Function<Turns, List<TrackedCamera>> tracked, List<Fix> fixes, Rig rig) {
        ImuSignal measured = ImuSignal.of(log, rig.imu());
        imu = measured.withNoise(measured.floor().atLeast(ImuNoise.LOOSE));
        cameras = tracked.apply(Turns.of(measured));
        this.fixes = fixes;
        this.rig = rig;
    }

    /** At the first camera's pictures, where there are any. */
    static double nextKeyframe(VisualWindow window) {
        double last = window.newest().time();
        return Math.min(last + LONGEST_SPAN, window.cameras.get(0).pictureFrom(last + SHORTEST_SPAN));
    }

    /**
     * A track with its checks, of which nothing has been said or written yet.
     *
     * @param rig with the cameras as they were estimated
     * @param end of the usable pictures
     */
    public record Result(Track track, Rig stated, Rig rig, double end, List<Check> checks) {
        public boolean isSound() {
            return track.lostAt().isEmpty() && Check.allHold(checks);
        }

        public void write(List<Fix> fixes, StageOutput output) {
            RigFile.write(output.file(ExtrinsicsPrior.FILE), stated);
            track.write(rig, fixes, true, output);
            track.describe(Estimator.VIO.label(), end, output);
            output.figure("level", true);
            output.figure(
                    TrackedCamera.FIGURE,
                    IntStream.range(0, rig.cameras().size()).boxed().toList());
            Check.publish(checks, output);
        }
    }

    public Result run(Workers workers, Progress progress) {
        DoubleSummaryStatistics seen = usableTimes();
        double start = seen.getMin();
        double end = seen.getMax();
        VisualWindow window;
        try {
            window = new VisualInitialiser(imu, cameras, workers).start(start, speedAt(start), end);
        } catch (SingularSystemException e) {
            throw new InputException(
                    "visual-inertial odometry could not start: the first pictures and the IMU fit no motion. Check the camera's boresight and time_offset in the rig, and the IMU's units");
        }
        boolean lost = false;
        while (!lost && nextKeyframe(window) <= end) {
            lost = !advance(window);
            progress.update("odometry", (long) (window.newest().time() - start), (long) (end - start) + 1);
        }
        Track track = track(window, lost, end);
        Rig result = rig.withCameras(
                window.cameras.stream().map(each -> each.camera.current()).toList());
        return new Result(track, rig, result, end, checks(track.trajectory(), window));
    }

    /** The times, on the IMU's clock and within its log, of the pictures that have features enough. */
    private DoubleSummaryStatistics usableTimes() {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        for (TrackedCamera camera : cameras) {
            for (Features picture : camera.features()) {
                double time = picture.time() + camera.stated().extrinsics().timeOffset();
                if (picture.size() >= FEWEST_FEATURES
                        && time >= imu.log().start()
                        && time <= imu.log().end()) {
                    times.accept(time);
                }
            }
        }
        if (!(times.getMax() - times.getMin() > 2)) {
            throw new InputException(
                    "visual-inertial odometry needs pictures with features to track for over 2 s of the IMU's log, and there are none."
                            + " Check that they are not dark or blank, and the camera's time_offset in the rig");
        }
        return times;
    }

    /** As precise fixes show it; else a walker's. */
    private double speedAt(double time) {
        List<Fix> near = fixes.stream()
                .filter(fix -> Math.abs(fix.time() - time - 1) < 2)
                .toList();
        if (near.size() < 2) {
            return 1;
        }
        Fix last = near.get(near.size() - 1);
        return Math.max(
                1,
                new LocalFrame(near.get(0).place()).local(last.place()).norm()
                        / (last.time() - near.get(0).time()));
    }

    /** Predicts the next keyframe by the INS, and estimates. False when the track is lost. */
    private boolean advance(VisualWindow window) {
        try {
            while (window.size() >= MOST_LENGTH
                    || (window.size() >= USUAL_LENGTH
                            && (!left.isEmpty()
                                    || window.speedSigma()
                                            < SURE_SPEED
                                                    * Math.max(
                                                            1,
                                                            window.newest()
                                                                    .velocity()
                                                                    .norm())))) {
                left.add(window.marginaliseOldest());
            }
            window.add(window.predict(nextKeyframe(window)));
            GaussNewton.minimise(window, ITERATIONS);
            errors.add(window.fit.get(0).noise().sigma());
            NavState state = window.newest();
            return state.isPlausible()
                    && (left.isEmpty()
                            || window.speedSigma()
                                    < LOST_SPEED + state.velocity().norm() / 2);
        } catch (SingularSystemException e) {
            return false;
        }
    }

    /** Each keyframe that left keeps its place against the next, so that later corrections of position and yaw leave no steps. */
    private Track track(VisualWindow window, boolean lost, double end) {
        List<Smoother.Smoothed> states = new ArrayList<>();
        for (int k = window.size() - 1; k >= 0 && !lost; k--) {
            states.add(new Smoother.Smoothed(window.state(k), window.uncertainty(k)));
        }
        for (int i = left.size() - 1; i >= 0; i--) {
            VisualWindow.Left each = left.get(i);
            Pose then = each.next().pose();
            Pose now = states.isEmpty()
                    ? then
                    : states.get(states.size() - 1).state().pose();
            Mat3 yaw = So3.exp(Vec3.UP.times(
                    So3.log(now.rotation().times(then.rotation().transpose())).z()));
            states.add(new Smoother.Smoothed(
                    each.state().in(new Pose(yaw, now.position().minus(yaw.times(then.position())))),
                    each.uncertainty()));
        }
        if (states.size() < 2) {
            throw new InputException(
                    "visual-inertial odometry lost the track at once: the pictures and the IMU fit no motion. Check the camera's boresight and time_offset in the rig, and the IMU's units");
        }
        Collections.reverse(states);
        Pose origin =
                new Pose(Mat3.IDENTITY, states.get(0).state().pose().position().times(-1));
        states.replaceAll(each -> new Smoother.Smoothed(each.state().in(origin), each.uncertainty()));
        double last = states.get(states.size() - 1).state().time();
        return new Track(
                DensePath.through(states, lost ? last : end, imu, window.model()),
                rig.extrinsics(),
                states.stream().map(Smoother.Smoothed::uncertainty).toList(),
                List.of(),
                lost ? OptionalDouble.of(last) : OptionalDouble.empty());
    }

    private List<Check> checks(Trajectory path, VisualWindow window) {
        List<Check> checks = new ArrayList<>();
        if (!fixes.isEmpty()) {
            checks.add(GnssCheck.of(path, fixes, rig.antennaOrOrigin()));
        }
        checks.add(VerticalCheck.of(path, imu));
        checks.add(PictureFaults.check(
                window.cameras.get(0).camera, Quantile.median(errors.build().toArray())));
        return checks;
    }
}
