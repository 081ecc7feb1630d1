package org.plumbline.globalba.internal;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.rig.Mounting;
import org.plumbline.core.internal.rig.MountingPrior;
import org.plumbline.core.internal.survey.Trajectory;
import org.plumbline.core.internal.verdict.Check;
import org.plumbline.core.internal.verdict.GnssCheck;
import org.plumbline.core.internal.verdict.MountingCheck;
import org.plumbline.core.internal.verdict.SharpnessCheck;
import org.plumbline.core.internal.verdict.VerticalCheck;
import org.plumbline.globalba.internal.absolute.GnssReport;
import org.plumbline.globalba.internal.state.BentPath;

/** The checks that this survey's sensors allow of the adjustment's result. */
final class Checks {
    private Checks() {}

    /** Of a solution. */
    static List<Check> of(Problem problem, Check convergence, Inputs inputs, Workers workers) {
        List<Check> checks = of(problem.path, problem.estimate.mounting, problem.estimate.antenna, inputs, workers);
        if (problem.gnss != null) {
            checks.add(GnssReport.check(problem.gnss));
        }
        if (problem.motion instanceof BentPath bent && bent.measured()) {
            checks.add(bent.check(problem.estimate));
        }
        if (inputs.imu != null && inputs.scans != null) {
            checks.add(MountingCheck.of(problem.estimate.mounting, inputs.stated, MountingPrior::sigma));
        }
        checks.add(convergence);
        return checks;
    }

    /** Of any trajectory. */
    static List<Check> of(Trajectory path, Mounting mounting, Vec3 antenna, Inputs inputs, Workers workers) {
        List<Check> checks = new ArrayList<>();
        if (inputs.levelledBy != null) {
            checks.add(VerticalCheck.of(path, inputs.levelledBy));
        }
        if (!inputs.fixes.isEmpty()) {
            checks.add(GnssCheck.of(path, inputs.fixes, antenna));
        }
        if (inputs.scans != null) {
            checks.add(SharpnessCheck.of(inputs.scans, path, mounting, true, workers));
        }
        return checks;
    }
}
