package org.plumbline.odometry.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.internal.Track;
import org.plumbline.odometry.internal.window.InitialState;
import org.plumbline.odometry.internal.window.RigCalibration;

/**
 * Initialisation: finds the state at a scan, at rest or at speed and any way up. The vertical comes from a second's mean force. The
 * velocity is guessed in a few ways, and the guess wins with which the next scans agree best.
 */
final class StateInitialiser {
    private static final int FEW_SCANS = 6;
    private static final int TRIAL_SCANS = 12;

    private final Scans scans;
    private final ScanMotions motions;
    private final int first;
    private final ImuSignal imu;
    private final RigCalibration constants;
    private final Workers workers;
    private final double time;
    private final boolean quiet;

    StateInitialiser(ScanMotions motions, int first, ImuSignal imu, RigCalibration constants, Workers workers) {
        this.motions = motions;
        scans = motions.scans();
        this.first = first;
        this.imu = imu;
        this.constants = constants;
        this.workers = workers;
        time = scans.time(first) + constants.extrinsics().timeOffset();
        quiet = imu.isQuiet(time, time + 0.5) && viewStays();
    }

    /** The first scan from a time on the IMU's clock. */
    static int scanAt(Scans scans, Extrinsics extrinsics, double time) {
        int scan = scans.firstFrom(time - extrinsics.timeOffset() - 1e-6);
        return scan < scans.size() ? scan : 0;
    }

    /** An even glide is as quiet as a rest, but later scans then show more that is new than the next one does. */
    private boolean viewStays() {
        return newShare(7) < 0.01 + 1.25 * newShare(1);
    }

    /** The share of a later scan's points that fall outside the first one's voxels. */
    private double newShare(int later) {
        VoxelIndex seen = new VoxelIndex(1 << 12);
        voxels(first).forEach(seen::add);
        return voxels(Math.min(first + later, scans.size() - 1))
                .mapToDouble(key -> seen.find(key) < 0 ? 1 : 0)
                .average()
                .orElse(0);
    }

    private LongStream voxels(int scan) {
        Scan points = scans.read(scan);
        float[] xyz = points.xyz();
        return IntStream.range(0, xyz.length / 3)
                .filter(i -> !points.isNoise(i))
                .mapToLong(i -> VoxelIndex.key(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2], 1));
    }

    /** The best start, for a pass in which the mounting has these sigmas. */
    InitialState find(double[] extrinsicsSigmas) {
        EstimatorPass best = trial(quiet ? Vec3.ZERO : scanVelocity(FEW_SCANS));
        if (!best.monitor().isSure()) {
            // A quiet IMU more likely rests than glides, so the scans must clearly say otherwise.
            double margin = quiet && !best.monitor().hasDoubts() ? 1.3 : 1.05;
            for (Vec3 velocity : List.of(quiet ? scanVelocity(FEW_SCANS) : Vec3.ZERO, scanVelocity(3 * TRIAL_SCANS))) {
                EstimatorPass other = trial(velocity);
                if (other.monitor().agreement()
                        > (!quiet && other.monitor().isSure() && !best.monitor().isSure() ? 1 : margin)
                                * best.monitor().agreement()) {
                    best = other;
                }
            }
        }
        return startOf(best, extrinsicsSigmas);
    }

    private InitialState startOf(EstimatorPass best, double[] extrinsicsSigmas) {
        NavState state = best.firstState();
        RigCalibration found = new RigCalibration(
                constants.extrinsics(), constants.model().restarted(state.gyroBias(), state.accelBias()));
        return new InitialState(
                first,
                state,
                found,
                sigmas(extrinsicsSigmas),
                0.05,
                best.monitor().isSure() ? 0.02 + 0.1 * state.velocity().norm() : speedSigma(state.velocity()));
    }

    private double speedSigma(Vec3 velocity) {
        return quiet && velocity.norm() < EstimatorPass.SLOWEST_GLIDE ? 0.01 : 0.5 + 0.05 * velocity.norm();
    }

    /** The mounting is held meanwhile: so early, it would only soak up the error of the guess. */
    private EstimatorPass trial(Vec3 bodyVelocity) {
        ImuIntrinsics model = constants.model();
        NavState still = new NavState(time, Pose.IDENTITY, Vec3.ZERO, model.gyroTurnOn(), model.accelTurnOn());
        Vec3 force = new Strapdown(imu, still, model, Gravity.in(null), time + (quiet ? 0.5 : 1)).meanForce();
        Mat3 level = force.norm() > 0 ? So3.aligning(force, Vec3.UP) : Mat3.IDENTITY;
        NavState state = new NavState(
                time, new Pose(level, Vec3.ZERO), level.times(bodyVelocity), still.gyroBias(), still.accelBias());
        EstimatorPass pass = new EstimatorPass(
                Estimator.BA_LINS,
                scans,
                imu,
                new InitialState(
                        first, state, constants, sigmas(ExtrinsicsPrior.held()), 0.1, speedSigma(bodyVelocity)),
                false,
                workers);
        pass.singleScans(TRIAL_SCANS);
        return pass;
    }

    private double[] sigmas(double[] extrinsics) {
        return DoubleStream.concat(Arrays.stream(extrinsics), Arrays.stream(imu.modelSigmas(false)))
                .toArray();
    }

    /** The body's first velocity in its own axes, as so many scans show it without the IMU. */
    private Vec3 scanVelocity(int count) {
        Trajectory own =
                Track.of(motions.from(first, count), constants.extrinsics()).trajectory();
        double span = Math.min(1, 0.05 * count);
        return own.at(time + span).position().minus(own.at(time).position()).times(1 / span);
    }
}
