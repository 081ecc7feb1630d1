package org.plumbline.globalba.internal;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.ExtrinsicsCheck;
import org.plumbline.estimation.internal.checks.GnssCheck;
import org.plumbline.estimation.internal.checks.SharpnessCheck;
import org.plumbline.estimation.internal.checks.VerticalCheck;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.GnssReport;
import org.plumbline.globalba.internal.state.CorrectedTrajectory;

/** The checks that this survey's sensors allow of the adjustment's result. */
final class Checks {
    private Checks() {}

    /** Of a solution. */
    static List<Check> of(Problem problem, Check convergence, Inputs inputs, Workers workers) {
        List<Check> checks = of(problem.path, problem.estimate.extrinsics, problem.estimate.antenna, inputs, workers);
        if (problem.gnss != null) {
            checks.add(GnssReport.check(problem.gnss));
        }
        if (problem.motion instanceof CorrectedTrajectory bent && bent.measured()) {
            checks.add(bent.check(problem.estimate));
        }
        if (inputs.imu != null && inputs.scans != null) {
            checks.add(ExtrinsicsCheck.of(problem.estimate.extrinsics, inputs.stated, ExtrinsicsPrior::sigma));
        }
        checks.add(convergence);
        return checks;
    }

    /** Of any trajectory. */
    static List<Check> of(Trajectory path, Extrinsics extrinsics, Vec3 antenna, Inputs inputs, Workers workers) {
        List<Check> checks = new ArrayList<>();
        if (inputs.levelledBy != null) {
            checks.add(VerticalCheck.of(path, inputs.levelledBy));
        }
        if (!inputs.fixes.isEmpty()) {
            checks.add(GnssCheck.of(path, inputs.fixes, antenna));
        }
        if (inputs.scans != null) {
            checks.add(SharpnessCheck.of(inputs.scans, path, extrinsics, true, workers));
        }
        return checks;
    }
}
