package org.plumbline.globalba.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.absolute.GnssReport;
import org.plumbline.globalba.internal.solver.Covariance;
import org.plumbline.globalba.internal.state.InertialMotion;

/** Writes the stage's trajectory, and says what became of the constants, the fixes and the control points. */
final class Results {
    private Results() {}

    static void write(
            Problem problem,
            Covariance covariance,
            List<Check> checks,
            boolean restsOnTrusted,
            double timeShift,
            StageOutput output) {
        Check.publish(checks, output);
        Trajectory result = problem.estimate.withSigmas(problem.path, covariance, timeShift);
        result.write(output.file(Trajectory.FILE));
        double worst = IntStream.range(0, result.size())
                .mapToDouble(i -> result.positionSigma(i).norm())
                .max()
                .orElseThrow();
        output.figure("nodes", problem.estimate.size());
        output.figure("worst_sigma", worst);
        if (restsOnTrusted && output.isTrusted()) {
            output.say(Text.format(
                    "Positions are good to %.3f m (one sigma, at worst)%s.",
                    worst, result.frame() == null ? ", relative to the start" : ""));
        }
        if (problem.motion instanceof InertialMotion inertial) {
            ImuNoise noise = inertial.imu().noise();
            output.figure(
                    "imu_noise", List.of(noise.gyro(), noise.accel(), noise.gyroBiasWalk(), noise.accelBiasWalk()));
        }
        problem.priors.report(problem.estimate, covariance, problem.gnss != null, output);
        if (problem.gnss != null) {
            GnssReport.write(problem.gnss, problem.path, output);
        }
        if (problem.control != null) {
            problem.control.report(problem.path, output);
        }
    }

    /** Passes on the starting trajectory, when the adjustment could not improve it. */
    static void keep(Trajectory start, String reason, StageOutput output) {
        output.warn("The starting trajectory was kept. " + reason);
        start.write(output.file(Trajectory.FILE));
    }
}
