package org.plumbline.globalba.internal;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.GnssCheck;
import org.plumbline.estimation.internal.checks.ScaleCheck;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.checks.VerticalCheck;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.GnssReport;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;
import org.plumbline.globalba.internal.state.InertialMotion;

/** The checks that this survey's sensors allow of the adjustment's result. */
final class Checks {
    private Checks() {}

    /** Of a solution. */
    static List<Check> of(SurveyGraph graph, Check convergence, Inputs inputs, Workers workers) {
        List<Check> checks = of(graph.path, graph.rig(), inputs, workers);
        if (graph.gnss != null) {
            checks.add(GnssReport.check(graph.gnss));
        }
        if (graph.targets != null) {
            graph.targets.check().ifPresent(checks::add);
        }
        if (graph.motion instanceof CorrectedTrajectory ins && ins.measured()) {
            checks.add(ins.check(graph.estimate));
        }
        graph.scanners.forEach(scanner -> scanner.check().ifPresent(checks::add));
        checks.addAll(graph.cameras.checks());
        if (inputs.scans == null && graph.gnss == null && graph.motion instanceof InertialMotion inertial) {
            checks.add(ScaleCheck.of(graph.path, inertial.imu().noise().accel()));
        }
        checks.add(convergence);
        return checks;
    }

    /** Of any trajectory. */
    static List<Check> of(Trajectory path, Rig rig, Inputs inputs, Workers workers) {
        List<Check> checks = new ArrayList<>();
        if (inputs.levelledBy != null) {
            checks.add(VerticalCheck.of(path, inputs.levelledBy));
        }
        if (!inputs.fixes.isEmpty()) {
            checks.add(GnssCheck.of(path, inputs.fixes, rig.antennaOrOrigin()));
        }
        for (int s = 0; inputs.scans != null && s < inputs.scans.size(); s++) {
            checks.add(SharpnessCheck.of(
                            inputs.pieces.within(
                                    inputs.scans.with(rig).corrected(s),
                                    rig.scanner(s).extrinsics().timeOffset()),
                            path,
                            rig.scanner(s).extrinsics(),
                            true,
                            workers)
                    .about(rig.scanner(s)));
        }
        return checks;
    }
}
