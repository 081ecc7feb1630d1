package org.plumbline.globalba.internal;

import java.util.Arrays;
import java.util.Objects;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.inertial.ImuSignal;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.Georeference;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.core.internal.survey.Trajectory;
import org.plumbline.globalba.internal.absolute.Control;
import org.plumbline.globalba.internal.loops.LoopClosure;
import org.plumbline.globalba.internal.planes.Association;
import org.plumbline.globalba.internal.planes.Landmarks;
import org.plumbline.globalba.internal.planes.PointSample;
import org.plumbline.globalba.internal.planes.Schedule;

/** The adjustment from its inputs to its results: close the loops, lay the path on the Earth, then round upon round. */
public final class Adjustment {
    /** Metres by which passes may disagree in the first rounds: coarse to fine. */
    private static final double[] SLACK = {0.06, 0.015};

    private static final int MOST_ROUNDS = 8;

    /** A round whose step has a smaller χ² for each unknown is the last. */
    private static final double SETTLED = 1;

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
        if (inputs.scans == null || inputs.trajectory == null) {
            InsSmoothing.run(inputs, workers, progress, output);
        } else {
            withScans(inputs.scans, Trajectory.read(inputs.trajectory));
        }
    }

    private void withScans(Scans scans, Trajectory given) {
        Trajectory start = onTheEarth(inputs.fromIns ? given : loopsClosed(scans, given));
        double offset = inputs.rig.mounting().timeOffset();
        ImuSignal imu = inputs.imu;
        Schedule schedule = Schedule.of(
                scans, start, offset, imu != null ? imu::rigidSpan : time -> inputs.fromIns ? 1 : 0, imu != null);
        if (schedule.scans().length < 2) {
            Results.keep(start, "The trajectory covers too few scans to be adjusted.", output);
            return;
        }
        Problem problem = new Problem(
                inputs,
                Arrays.stream(schedule.bounds()).map(time -> time + offset).toArray(),
                start,
                workers);
        try {
            rounds(problem, new Association(new PointSample(scans, schedule), output.file(""), workers), start);
        } catch (Problem.Unsolvable e) {
            output.distrust("The adjustment diverged.");
            Results.keep(start, "Check the rig and the IMU's noise.", output);
        }
    }

    private Trajectory loopsClosed(Scans scans, Trajectory odometry) {
        LoopClosure.Result loops =
                LoopClosure.close(scans, odometry, inputs.rig.mounting(), inputs.imu != null, workers, progress);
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
                                Objects.requireNonNullElse(inputs.rig.antenna(), Vec3.ZERO),
                                inputs.imu != null,
                                output::warn)
                        .orElse(path);
        if (placed.frame() == null && !inputs.control.isEmpty()) {
            output.warn(
                    "The control points were not used: they give heights, and only GNSS or an INS can say where they lie in the cloud.");
        }
        return placed;
    }

    /** Each round deskews and associates afresh, and takes one step. */
    private void rounds(Problem problem, Association association, Trajectory start) {
        Control control = problem.control;
        double before = 0;
        for (int round = 0; ; round++) {
            progress.update("adjustment", round, Math.max(SLACK.length + 2, round + 1));

            try (Landmarks planes = association.find(
                    problem.estimate,
                    problem.path,
                    round < SLACK.length ? SLACK[round] : 0,
                    control == null ? null : control::look)) {
                if (control != null) {
                    control.fit();
                }
                before = round == 0 ? planes.thickness() : before;

                Problem.Equations equations = problem.linearise(planes, round > 0, true);

                double step = problem.step(equations);
                boolean changed = problem.review(equations, round == 0);
                if (round + 1 == MOST_ROUNDS || (round >= SLACK.length && step < SETTLED && !changed)) {
                    progress.update("adjustment", round + 1, round + 1);
                    finish(
                            problem,
                            problem.priors.holdsAny() ? problem.linearise(planes, true, false) : equations,
                            planes,
                            before,
                            start);
                    return;
                }
            }
        }
    }

    private void finish(
            Problem problem, Problem.Equations equations, Landmarks planes, double before, Trajectory start) {
        output.figure("planes", planes.count());
        output.figure("thickness_before", before);
        output.figure("thickness_after", planes.thickness());
        if (planes.thickness() > 1.15 * before) {
            Results.keep(
                    start,
                    Text.format(
                            "The adjustment made flat surfaces thicker, from %.1f to %.1f mm. Check the GNSS, the control points, the rig, and that the IMU is fixed firmly to the scanner.",
                            1000 * before, 1000 * planes.thickness()),
                    output);
            return;
        }
        output.say(Text.format(
                "The adjustment used %d planes; flat surfaces went from %.1f to %.1f mm thick.",
                planes.count(), 1000 * before, 1000 * planes.thickness()));
        Results.write(problem, equations.solver().covariance(), 0, output);
    }
}
