package org.plumbline.globalba.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.AlongStep;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.BlockJackknife;
import org.plumbline.estimation.internal.solver.Covariance;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.SurveyTracks;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.globalba.internal.absolute.Aiding;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.absolute.GnssCalibration;
import org.plumbline.globalba.internal.absolute.GnssFactors;
import org.plumbline.globalba.internal.absolute.GnssFixes;
import org.plumbline.globalba.internal.cameras.SurveyCameras;
import org.plumbline.globalba.internal.planes.PlaneLandmarks;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.globalba.internal.state.InertialMotion;
import org.plumbline.globalba.internal.state.Levelling;
import org.plumbline.globalba.internal.state.MotionModel;
import org.plumbline.globalba.internal.state.NonHolonomicFactors;
import org.plumbline.globalba.internal.state.ScannerUnknowns;
import org.plumbline.globalba.internal.targets.TargetFactors;

/** The whole survey's factor graph: the unknowns, all that measures them, and their marginal covariance. */
final class SurveyGraph {
    /** The sigma that pins what nothing measures: the first pose, or its position and yaw. */
    private static final double GAUGE = 1e-5;

    /** Metres: the sigma that damps a later piece's first pose. Planes tie it to the others from beyond the preconditioner's band. */
    private static final double LOOSE = 10;

    /** The blocks of time that the jackknife leaves out in turn. */
    private static final int BLOCKS = 8;

    final Estimate estimate;
    final List<ScannerUnknowns> scanners = new ArrayList<>();
    final @Nullable GnssFixes gnss;
    final @Nullable Aiding aiding;
    final @Nullable GnssCalibration gnssCalibration;
    final @Nullable Control control;
    final @Nullable TargetFactors targets;
    final SurveyCameras cameras;

    /** Zero-velocity updates, where pictures show that the body stood. */
    FactorSource standstills = factors -> {};

    MotionModel motion;

    @Nullable
    NonHolonomicFactors nonHolonomic;

    /** The dense path through the present estimate. */
    Trajectory path;

    /** Whether fixes get a robust loss. At first, a large residual is not yet a sign of a bad fix. */
    boolean robust;

    private final Inputs inputs;
    private final Workers workers;
    private final @Nullable Levelling levelling;

    /** The planes of the latest system, and its marginals. Finding those uses the system up, so they are kept. */
    private PlaneLandmarks.@Nullable Term planes;

    private @Nullable Marginals marginals;

    /** With nodes at some times along a starting path. */
    SurveyGraph(Inputs inputs, double[] times, Trajectory start, Workers workers) {
        LocalFrame frame = start.frame();
        boolean withGnss = frame != null && !inputs.fixes.isEmpty();
        this.inputs = inputs;
        this.workers = workers;
        path = start;
        estimate = new Estimate(times, start, inputs.rig, inputs.imu != null, withGnss);
        for (int k = 0; k + 1 < times.length; k++) {
            estimate.breaks.set(k, inputs.pieces.parts(times[k], times[k + 1]));
        }
        cameras = new SurveyCameras(estimate, workers);
        motion = inputs.imu == null
                ? new CorrectedTrajectory(start, inputs.fromIns, inputs.insMemory)
                : new InertialMotion(
                        inputs.trajectory == null
                                ? inputs.imu
                                : inputs.imu.withNoise(inputs.imu.floor().atLeast(ImuNoise.LOOSE)),
                        inputs.scansDrift,
                        frame,
                        workers);
        levelling = inputs.levelledBy != null
                        && inputs.trajectory != null
                        && (inputs.imu != null || frame != null || inputs.targets != null)
                ? new Levelling(inputs.levelledBy, inputs.imu != null)
                : null;
        gnss = withGnss ? new GnssFixes(inputs.fixes, estimate, start) : null;
        aiding = gnss == null || inputs.ppk == null ? null : new Aiding(inputs.ppk, gnss, estimate);
        control = frame == null || inputs.control.isEmpty() || inputs.scans == null
                ? null
                : new Control(inputs.control, frame, start, inputs.trusted);
        targets =
                inputs.targets == null ? null : new TargetFactors(inputs.targets, Objects.requireNonNull(inputs.scans));
        gnssCalibration = withGnss
                ? new GnssCalibration(
                        inputs.rig,
                        estimate,
                        control != null || (targets != null && targets.pulls()),
                        GnssFixes.isCarrierPhase(inputs.fixes))
                : null;
        for (int s = 0; s < inputs.tables.size(); s++) {
            scanners.add(inputs.calibration(s, estimate.values));
        }
    }

    /** The rig as it is now estimated. */
    Rig rig() {
        return (scanners.isEmpty()
                        ? inputs.rig
                        : inputs.rig.withScanners(
                                scanners.stream().map(ScannerUnknowns::current).toList()))
                .withAntenna(estimate.antenna());
    }

    /** The scans, with the rig as it is now estimated. */
    RigScans scans() {
        return Objects.requireNonNull(inputs.scans).with(rig());
    }

    /** The scanners' lines have columns only when the planes know them. */
    private Ordering ordering(boolean withBeams) {
        Ordering ordering = estimate.ordering();
        for (int s = 0; s < scanners.size(); s++) {
            ordering.add(Keys.extrinsics(s)).addAll(scanners.get(s).intrinsics.commonKeys());
        }
        ordering.addAll(cameras.keys());
        if (withBeams) {
            scanners.forEach(scanner -> ordering.addAll(scanner.intrinsics.beamKeys()));
        }
        return ordering;
    }

    /** The normal equations at the present estimate. */
    BandSystem linearise(@Nullable PlaneLandmarks landmarks, boolean holdUndetermined) {
        Ordering ordering = ordering(landmarks != null && landmarks.knowsLines());
        marginals = null;
        planes = landmarks == null ? null : landmarks.term(ordering);
        FactorSource all = factors -> {
            motionAndFixes(factors);
            priors(ordering, holdUndetermined, factors);
            if (control != null) {
                control.linearise(estimate, factors);
            }
            if (targets != null) {
                targets.linearise(estimate, factors);
            }
            if (levelling != null) {
                levelling.linearise(estimate, path, holdUndetermined, factors);
            }
            estimate.breaks.stream()
                    .forEach(k -> factors.accept(
                            Factor.prior(Keys.pose(k + 1), new double[6], i -> i < 3 ? LOOSE / 30 : LOOSE)));
            if (path.frame() == null && targets == null) {
                factors.accept(Factor.prior(
                        Keys.pose(0),
                        new double[6],
                        i -> i < 2 && motion instanceof InertialMotion ? Double.POSITIVE_INFINITY : GAUGE));
            } else if (motion instanceof CorrectedTrajectory && gnss != null) {
                factors.accept(Factor.prior(Keys.pose(0), new double[6], i -> i < 3 ? 0.1 : Double.POSITIVE_INFINITY));
            }
        };
        List<SchurTerm> terms = new ArrayList<>(cameras.linearise(path, ordering));
        if (planes != null) {
            terms.add(planes);
        }
        return new BandSystem(
                ordering,
                all,
                terms,
                terms.isEmpty() ? 1 : Math.max(PlaneLandmarks.REACH, SurveyTracks.REACH),
                workers);
    }

    /** Gives the cameras' features the depths of the scans. */
    void findDepths() {
        if (inputs.scans != null) {
            cameras.findDepths(inputs.scans.with(rig()), path);
        }
    }

    /** Goes back to a copy of earlier values. */
    void restore(Values earlier) {
        estimate.values.putAll(earlier);
        follow();
    }

    /** The factors that are far from linear in the unknowns. */
    void motionAndFixes(Consumer<Factor> factors) {
        if (nonHolonomic != null) {
            nonHolonomic.linearise(estimate, factors);
        }
        motion.linearise(estimate, factors);
        standstills.linearise(factors);
        if (gnss != null) {
            new GnssFactors(gnss, estimate).linearise(path, robust, factors);
        }
    }

    private void priors(Ordering ordering, boolean holdUndetermined, Consumer<Factor> factors) {
        for (int s = 0; s < scanners.size(); s++) {
            scanners.get(s).linearise(holdUndetermined, factors);
            if (ordering.isFree(Keys.beam(s, 0))) {
                scanners.get(s).intrinsics.lineariseBeams(factors);
            }
        }
        cameras.priors(holdUndetermined, factors);
        if (gnssCalibration != null) {
            gnssCalibration.linearise(factors);
        }
    }

    void retract(Ordering ordering, double[] step) {
        estimate.values.retract(ordering, step);
        follow();
    }

    /** Brings the path, and the targets' discs, to the present estimate. */
    private void follow() {
        path = motion.path(estimate);
        if (targets != null) {
            targets.follow(scans(), path);
        }
    }

    /** A step's χ² for each unknown of the poses. Taking a newly held value home costs an enormous χ², which is left out. */
    double chiSquarePerUnknown(Ordering ordering, GaussNewton.Step step) {
        double ofPriors = AlongStep.of(factors -> priors(ordering, true, factors), ordering, step.change())
                .curvature();
        return Math.max(0, step.chiSquare() - ofPriors / (step.share() * step.share())) / (6 * estimate.size());
    }

    /** The RMS by which a step moved the nodes, and points ten metres from them. */
    double metres(Ordering ordering, GaussNewton.Step step) {
        double squares = 0;
        for (int k = 0; k < estimate.size(); k++) {
            Vec3 turn = Vec3.at(step.change(), ordering.column(Keys.pose(k)));
            Vec3 shift = Vec3.at(step.change(), ordering.column(Keys.pose(k)) + NavState.POSITION);
            squares += (100 * turn.dot(turn) + shift.dot(shift)) / estimate.size();
        }
        return Math.sqrt(squares);
    }

    /** Whether some unknown is held because the survey does not determine it. */
    boolean holdsAny() {
        return scanners.stream().anyMatch(ScannerUnknowns::holdsAny)
                || cameras.holdsAny()
                || (levelling != null && levelling.holdsAny());
    }

    /** Weights the IMU and the fixes by their misfit to a path that the planes have shaped. */
    void learnNoise() {
        if (motion instanceof InertialMotion inertial) {
            motion = inertial.withNoiseOf(estimate);
        }
        if (gnss != null) {
            gnss.learnNoise(path);
        }
    }

    /** Decides, by the latest system and its step, which constants are held from now on. */
    void testObservability(BandSystem system, GaussNewton.Step step) {
        if (levelling != null) {
            levelling.decide(estimate, path, system);
        }
        Marginals found = marginals(system, step);
        scanners.forEach(scanner -> scanner.testObservability(found));
        cameras.testObservability(found);
        if (gnssCalibration != null) {
            gnssCalibration.testSignificance(found);
        }
    }

    /** Judges the stretches of fixes likewise. True if that calls for another iteration. */
    boolean judgeFixes(BandSystem system, GaussNewton.Step step) {
        return gnss != null && gnss.judge(path, () -> estimate.withSigmas(path, marginals(system, step), 0));
    }

    /** Judges the targets likewise. */
    boolean judgeTargets(BandSystem system, GaussNewton.Step step) {
        return targets != null && targets.judge(() -> estimate.withSigmas(path, marginals(system, step), 0));
    }

    /** Lets the path aid PPK likewise. */
    boolean aidPpk(BandSystem system, GaussNewton.Step step) {
        return aiding != null && aiding.refix(() -> estimate.withSigmas(path, marginals(system, step), 0));
    }

    /** The covariance after the step that followed the latest system, widened by the errors that measurements share. */
    Marginals marginals(BandSystem system, GaussNewton.Step step) {
        if (marginals == null) {
            Ordering ordering = system.ordering();
            Covariance covariance = system.covariance();
            if (planes != null || !cameras.isEmpty()) {
                int first = planes == null ? 0 : ordering.column(Keys.extrinsics(0));
                BlockJackknife shared = new BlockJackknife(
                        ordering.size(),
                        first,
                        planes == null
                                ? 0
                                : ordering.column(Keys.extrinsics(scanners.size() - 1)) + Extrinsics.SIZE - first);
                if (planes != null) {
                    planes.gradientsByGroup(step.change()).forEach(groups -> shared.add(groups, system::solveRoughly));
                }
                cameras.term(ordering).addGroups(shared, system::solveRoughly);
                if (motion instanceof InertialMotion inertial) {
                    shared.add(inertial.gradientsByTime(estimate, ordering, BLOCKS), system::solveRoughly);
                }
                covariance = shared.widen(covariance);
            }
            marginals = new Marginals(ordering, covariance);
        }
        return marginals;
    }
}
