package org.plumbline.calib.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.Cell;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.Passes;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** The stage's lines, warnings and figures, which docs/calib.md lists. Angles are degrees here. */
final class Findings {
    private static final List<String> NAMES = List.of(
            "boresight x", "boresight y", "boresight z", "lever arm x", "lever arm y", "lever arm z", "time offset");
    private static final double DEGREES = 180 / Math.PI;

    private Findings() {}

    static void calibrated(CalibrationResult estimate, Extrinsics given, String method, StageOutput output) {
        Extrinsics extrinsics = estimate.scanner().extrinsics();
        double[] sigma =
                estimate.sigmas().stream().mapToDouble(Double::doubleValue).toArray();
        double[] change = extrinsics.minus(given);
        output.say("Boresight " + triple(boresight(extrinsics), 3) + " deg"
                + quality(
                        estimate,
                        CalibrationPart.BORESIGHT,
                        Text.format(
                                "sigma %s, turned by %.3f",
                                triple(Vec3.at(sigma, 0).times(DEGREES), 3),
                                Vec3.at(change, 0).norm() * DEGREES)));
        output.say("Lever arm " + triple(extrinsics.bodyFromSensor().position(), 3) + " m"
                + quality(
                        estimate,
                        CalibrationPart.LEVER_ARM,
                        Text.format(
                                "sigma %s, moved by %.3f",
                                triple(Vec3.at(sigma, 3), 3), Vec3.at(change, 3).norm())));
        output.say(Text.format("Time offset %.2f ms", 1e3 * extrinsics.timeOffset())
                + quality(
                        estimate,
                        CalibrationPart.TIME_OFFSET,
                        Text.format("sigma %.2f, moved by %.2f", 1e3 * sigma[6], 1e3 * change[6])));
        List<Integer> weak = IntStream.range(0, Extrinsics.SIZE)
                .filter(unknown -> !estimate.undetermined().contains(unknown)
                        && !estimate.scanner().holds(unknown)
                        && sigma[unknown] > CalibrationPrior.useful(unknown))
                .boxed()
                .toList();
        ObservabilityWarning.of(estimate.undetermined(), weak).ifPresent(output::warn);
        describe(extrinsics, method, output);
        output.figure("boresight_sigma", Vec3.at(sigma, 0).times(DEGREES).toList());
        output.figure("lever_arm_sigma", Vec3.at(sigma, 3).toList());
        output.figure("time_offset_sigma", sigma[6]);
        output.figure("boresight_change", Vec3.at(change, 0).times(DEGREES).toList());
        output.figure("lever_arm_change", Vec3.at(change, 3).toList());
        output.figure("time_offset_change", change[6]);
        output.figure("unknowns", NAMES);
        output.figure("correlation", estimate.correlation());
        output.figure(
                "undetermined", estimate.undetermined().stream().map(NAMES::get).toList());
        output.figure(
                "held",
                estimate.scanner().hold().stream()
                        .sorted()
                        .map(CalibrationPart::key)
                        .toList());
    }

    static void notCalibrated(Extrinsics extrinsics, String why, StageOutput output) {
        output.say(why);
        describe(extrinsics, "none", output);
    }

    private static String quality(CalibrationResult estimate, CalibrationPart part, String fitted) {
        return estimate.scanner().hold().contains(part) ? ", held." : ", " + fitted + ".";
    }

    private static void describe(Extrinsics extrinsics, String method, StageOutput output) {
        output.figure("method", method);
        output.figure("boresight", boresight(extrinsics).toList());
        output.figure("lever_arm", extrinsics.bodyFromSensor().position().toList());
        output.figure("time_offset", extrinsics.timeOffset());
        output.figure("body_from_lidar", Transforms.figures(extrinsics.bodyFromSensor()));
        output.figure(
                "lidar_from_body",
                Transforms.figures(extrinsics.bodyFromSensor().inverse()));
    }

    /** On the same cells before and after: those that the fit used, and those that it did not. */
    static void disagreement(
            List<Cell> used,
            List<Cell> unused,
            SampleCloud cloud,
            Extrinsics given,
            Extrinsics fitted,
            Workers workers,
            StageOutput output) {
        Map<String, Object> gaps = new LinkedHashMap<>();
        double[] gap = new double[4];
        for (int k = 1; k >= 0; k--) {
            cloud.place(k == 0 ? given : fitted, Drift.NONE, workers);
            gap[k] = Passes.disagreement(used, cloud, workers);
            gap[k + 2] = Passes.disagreement(unused, cloud, workers);
        }
        List<String> names = List.of("before", "after", "unused_before", "unused_after");
        IntStream.range(0, gap.length)
                .filter(k -> Double.isFinite(gap[k]))
                .forEach(k -> gaps.put(names.get(k), gap[k]));
        output.figure("pass_disagreement", gaps);
        output.figure("cells_used", used.size());
        output.figure("cells_unused", unused.size());
        if (Double.isFinite(gap[0] + gap[1])) {
            output.say(Text.format("Passes disagreed by %.3f m and now by %.3f m", gap[0], gap[1])
                    + (Double.isFinite(gap[2] + gap[3])
                            ? Text.format("; on cells kept out of the fit, %.3f m and %.3f m.", gap[2], gap[3])
                            : "."));
        }
    }

    private static Vec3 boresight(Extrinsics extrinsics) {
        return So3.euler(extrinsics.bodyFromSensor().rotation()).times(DEGREES);
    }

    private static String triple(Vec3 v, int decimals) {
        return v.toList().stream()
                .map(value -> Text.fixed(new StringBuilder(), value, decimals))
                .toList()
                .toString();
    }
}
