package org.plumbline.globalba.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.ScannerOutputs;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.GnssReport;
import org.plumbline.globalba.internal.state.InertialMotion;
import org.plumbline.globalba.internal.targets.TargetReport;

/** Writes the stage's trajectory, and says what became of the constants, the fixes and the control points. */
final class Results {
    private Results() {}

    static void write(
            SurveyGraph graph,
            Marginals marginals,
            List<Check> checks,
            Inputs inputs,
            double timeShift,
            StageOutput output) {
        Check.publish(checks, output);
        Trajectory withSigmas = graph.estimate.withSigmas(graph.path, marginals, timeShift);
        Trajectory result = inputs.delivered(graph.aiding == null ? withSigmas : graph.aiding.widened(withSigmas));
        result.write(output.file(Trajectory.FILE));
        double worst = IntStream.range(0, result.size())
                .mapToDouble(i -> result.positionSigma(i).norm())
                .max()
                .orElseThrow();
        output.figure("nodes", graph.estimate.size());
        output.figure("worst_sigma", worst);
        if (inputs.trusted && output.isTrusted()) {
            output.say(Text.format(
                    "Positions are good to %.3f m (one sigma, at worst)%s.",
                    worst, result.frame() == null && graph.targets == null ? ", relative to the start" : ""));
        }
        if (graph.motion instanceof InertialMotion inertial) {
            ImuNoise noise = inertial.imu().noise();
            output.figure(
                    "imu_noise", List.of(noise.gyro(), noise.accel(), noise.gyroBiasWalk(), noise.accelBiasWalk()));
        }
        RigFile.write(output.file(RigFile.NAME), rig(graph, inputs, marginals, output));
        if (graph.gnss != null) {
            GnssReport.write(graph.gnss, graph.path, output);
        }
        if (graph.aiding != null) {
            graph.aiding.accept(graph.estimate.withSigmas(graph.path, marginals, 0));
        }
        if (graph.control != null) {
            graph.control.report(graph.path, output);
        }
        if (graph.targets != null) {
            TargetReport.write(graph.targets, graph.scans(), graph.path, output);
        }
    }

    private static Rig rig(SurveyGraph graph, Inputs inputs, Marginals marginals, StageOutput output) {
        Rig start = inputs.rig;
        Rig rig = graph.scanners.isEmpty()
                ? start
                : ScannerOutputs.forEach(
                        start, output, (s, part) -> graph.scanners.get(s).report(marginals, part));
        rig = graph.cameras.report(rig.withCameras(inputs.stated.cameras()), marginals, output);
        return graph.gnssCalibration == null ? rig : graph.gnssCalibration.report(rig, marginals, output);
    }

    /** Passes on the starting trajectory, when the adjustment could not improve it. */
    static void keep(Trajectory start, String reason, StageOutput output) {
        output.warn("The starting trajectory was kept. " + reason);
        start.write(output.file(Trajectory.FILE));
    }
}
