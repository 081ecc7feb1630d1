package org.plumbline.globalba.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.loops.LoopClosure;
import org.plumbline.globalba.internal.planes.PlaneAssociation;
import org.plumbline.globalba.internal.planes.Schedule;
import org.plumbline.globalba.internal.targets.TargetFactors;
import org.plumbline.globalba.internal.targets.TargetReport;

/** The adjustment from its inputs to its results: close the loops, lay the path on the Earth, then round upon round. */
public final class Adjustment {

    /** The most seconds between nodes when nothing vouches for the IMU: a filter makes it seem quieter than it is. */
    private static final double DOUBTFUL_SPAN = 0.5;

    /** By how much cameras may make flat surfaces thicker: no more than association alone varies from round to round. */
    private static final double MOST_THICKENING = 1.02;

    /** How far they may move the nodes, in the sigmas that those had without them. */
    private static final double MOST_SIGMAS = 4;

    private final Inputs inputs;
    private final Workers workers;
    private final Progress progress;
    private final StageOutput output;

    public Adjustment(Inputs inputs, Workers workers, Progress progress, StageOutput output) {
        this.inputs = inputs;
        this.workers = workers;
        this.progress = progress;
        this.output = output;
    }

    public void run() {
        if (inputs.trajectory == null) {
            InsSmoothing.run(inputs, workers, progress, output);
        } else if (inputs.scans == null) {
            VisualAdjustment.run(inputs, onTheEarth(Trajectory.read(inputs.trajectory)), workers, progress, output);
        } else {
            withScans(inputs.scans, inputs.joined(inputs.scans, workers, progress));
        }
    }

    private void withScans(RigScans scans, Trajectory given) {
        Trajectory start = inputs.onTheTargets(
                scans, onTheEarth(inputs.fromIns ? given : loopsClosed(scans, given)), workers, progress);

        ImuSignal imu = inputs.imu;
        double longest = inputs.scansDrift || inputs.rig.imu() == null ? DOUBTFUL_SPAN : Double.POSITIVE_INFINITY;
        Schedule schedule = Schedule.of(
                scans,
                start,
                inputs.pieces,
                imu != null ? time -> Math.min(longest, imu.rigidSpan(time)) : time -> inputs.fromIns ? 1 : 0,
                imu != null);
        if (schedule.scans().size() < 2) {
            keep(start, "The trajectory covers too few scans to be adjusted.");
            return;
        }
        double[] times = schedule.bounds();
        PlaneAssociation association = new PlaneAssociation(inputs.tables, schedule, output.file(""), workers);
        Optional<Judged> first = solve(times, start, association, false);
        Optional<Judged> chosen = first;
        if (imu != null
                && inputs.trusted
                && first.map(Judged::mayBlameExtrinsics).orElse(true)) {
            Optional<Judged> held = solve(times, start, association, true).filter(Judged::isSound);
            if (held.isPresent()) {
                output.warn(
                        "The adjustment failed its checks with the boresight and the lever arm free, and passes with both held as the rig gives them.");
                chosen = held;
            }
        }
        if (chosen.isPresent()) {
            finish(withCameras(chosen.get(), association), start);
        } else {
            output.distrust("The adjustment diverged.");
            keep(start, "Check the rig and the IMU's noise.");
        }
    }

    private record Judged(Rounds.Result rounds, List<Check> checks) {
        boolean isSound() {
            return Check.allHold(checks) && !rounds.thickened();
        }

        /** Whether it failed a check that a stray mounting could explain. */
        boolean mayBlameExtrinsics() {
            return checks.stream()
                    .anyMatch(check -> check.failed() && !check.name().startsWith("GNSS"));
        }
    }

    private Optional<Judged> solve(
            double[] times, Trajectory start, PlaneAssociation association, boolean holdExtrinsics) {
        SurveyGraph graph = new SurveyGraph(inputs, times, start, workers);
        if (holdExtrinsics) {
            graph.scanners.get(0).holdGeometry();
        }
        for (int c : inputs.odometryCameras) {
            graph.cameras.join(
                    inputs.cameras(start, workers, progress).get(c),
                    inputs.rig.cameras().get(c));
        }
        return judged(() -> Rounds.run(graph, association, progress));
    }

    private Optional<Judged> judged(Supplier<Rounds.Result> adjust) {
        try {
            Rounds.Result rounds = adjust.get();
            return Optional.of(new Judged(rounds, Checks.of(rounds.graph(), rounds.convergence(), inputs, workers)));
        } catch (SingularSystemException e) {
            return Optional.empty();
        }
    }

    /** Cameras join a finished adjustment if their pictures fit it. It goes on with them, and is put back if that does it any harm. */
    private Judged withCameras(Judged alone, PlaneAssociation association) {
        SurveyGraph graph = alone.rounds.graph();
        inputs.cameras(graph.path, workers, progress).stream()
                .filter(camera -> !inputs.odometryCameras.contains(camera.index()))
                .forEach(camera -> graph.cameras.calibrateApart(camera, graph.path));
        if (!graph.cameras.isEmpty() || !graph.cameras.joinCalibrated()) {
            return alone;
        }
        Values before = new Values().putAll(graph.estimate.values);
        Optional<Judged> together = judged(() -> Rounds.resume(alone.rounds, association, progress))
                .filter(each -> each.isSound() && each.rounds.after() <= MOST_THICKENING * each.rounds.before())
                .filter(each -> graph.estimate.sigmasFrom(before, alone.rounds.marginals()) < MOST_SIGMAS);
        if (together.isEmpty()) {
            graph.restore(before);
            graph.cameras.leave("its pictures and the scans contradict each other.");
        }
        return together.map(each -> new Judged(each.rounds.startedAt(alone.rounds.before()), each.checks))
                .orElse(alone);
    }

    private void keep(Trajectory start, String reason) {
        Results.keep(inputs.delivered(start), reason, output);
        if (inputs.targets != null && inputs.scans != null) {
            TargetReport.write(new TargetFactors(inputs.targets, inputs.scans), inputs.scans, start, output);
        }
        Check.publish(Checks.of(start, inputs.rig, inputs, workers), output);
    }

    private Trajectory loopsClosed(RigScans scans, Trajectory odometry) {
        LoopClosure.Result loops = LoopClosure.close(
                inputs.pieces.within(scans.merged(), inputs.rig.extrinsics().timeOffset()),
                odometry,
                inputs.rig.extrinsics(),
                inputs.imu != null,
                workers,
                progress);
        output.figure("loops_accepted", loops.accepted());
        output.figure("loops_rejected", loops.rejected());
        output.figure("loop_correction", loops.largestCorrection());
        return loops.trajectory();
    }

    private Trajectory onTheEarth(Trajectory path) {
        Trajectory placed = inputs.fixes.isEmpty()
                ? path
                : Georeference.of(
                                path,
                                inputs.fixes,
                                inputs.rig.antennaOrOrigin(),
                                inputs.levelledBy != null,
                                output::warn)
                        .orElse(path);
        if (placed.frame() == null && !inputs.control.isEmpty()) {
            output.warn(
                    "The control points were not used: they give heights, and only GNSS or an INS can say where they lie in the cloud.");
        }
        return placed;
    }

    private void finish(Judged judged, Trajectory start) {
        Rounds.Result rounds = judged.rounds;
        output.figure("planes", rounds.planes());
        output.figure("thickness_before", rounds.before());
        output.figure("thickness_after", rounds.after());
        if (rounds.thickened()) {
            keep(
                    start,
                    Text.format(
                            "The adjustment made flat surfaces thicker, from %.1f to %.1f mm. Check the GNSS, the control points, the rig, and that the IMU is fixed firmly to the scanner.",
                            1000 * rounds.before(), 1000 * rounds.after()));
            return;
        }
        output.say(Text.format(
                "The adjustment used %d planes; flat surfaces went from %.1f to %.1f mm thick.",
                rounds.planes(), 1000 * rounds.before(), 1000 * rounds.after()));
        Results.write(rounds.graph(), rounds.marginals(), judged.checks, inputs, 0, output);
    }
}
