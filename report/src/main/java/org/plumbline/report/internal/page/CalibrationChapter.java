package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.report.internal.Findings;
import org.plumbline.report.internal.measure.MountingResult;

/** The scanner's mounting: its values and sigmas, their correlations, and the forms that other software asks for. */
final class CalibrationChapter {
    private static final List<String> NAMES = List.of(
            "Roll (°)",
            "Pitch (°)",
            "Yaw (°)",
            "Lever arm x (m)",
            "Lever arm y (m)",
            "Lever arm z (m)",
            "Time offset (s)");
    private static final List<String> UNKNOWNS =
            List.of("About x", "About y", "About z", "Arm x", "Arm y", "Arm z", "Time");
    private static final double STRONG = 0.8;

    private CalibrationChapter() {}

    static void write(Html page, Findings findings) {
        MountingResult result = findings.extrinsics();
        if (result == null) {
            return;
        }
        page.element("h2", "Calibration");
        boolean sigmas = findings.trusted();
        page.table(
                sigmas
                        ? List.of("Mounting", "Given", "Delivered", "Change", "Sigma", "State")
                        : List.of("Mounting", "Given", "Delivered", "Change", "State"),
                IntStream.range(0, Extrinsics.SIZE)
                        .mapToObj(i -> row(result, i, sigmas))
                        .toList());
        page.note(
                "p_body = Rz(yaw) Ry(pitch) Rx(roll) p_lidar + lever arm, and t_imu = t_lidar + time offset. The angles' "
                        + (sigmas ? "change and sigma" : "changes") + " are turns about the body's x, y and z axes."
                        + (Math.abs(MountingResult.values(result.delivered()).get(1)) > 80
                                ? " Near a pitch of 90°, a small turn can swing roll and yaw widely."
                                : ""));
        findings.stage(Stage.CALIB)
                .ifPresent(
                        calib -> disagreement(page, Json.object(calib.figures().get("pass_disagreement"))));
        if (!result.correlation().isEmpty()) {
            page.element("h3", "Correlations")
                    .table(
                            Stream.concat(Stream.of(""), UNKNOWNS.stream()).toList(),
                            IntStream.range(0, Extrinsics.SIZE)
                                    .mapToObj(i ->
                                            correlations(i, result.correlation().get(i)))
                                    .toList());
            page.note("A pair beyond ±" + STRONG + " is shaded: the survey can hardly tell those two apart.");
        }
        Pose bodyFromLidar = result.delivered().extrinsics().bodyFromLidar();
        page.element("h3", "For other software");
        transform(page, "Scanner to body", bodyFromLidar);
        transform(page, "Body to scanner", bodyFromLidar.inverse());
    }

    private static List<Object> row(MountingResult result, int unknown, boolean withSigma) {
        int decimals = unknown == 6 ? 5 : 4;
        List<Object> row = new ArrayList<>(List.of(
                NAMES.get(unknown),
                Show.fixed(MountingResult.values(result.given()).get(unknown), decimals),
                Show.fixed(MountingResult.values(result.delivered()).get(unknown), decimals),
                Show.fixed(result.change().get(unknown), decimals)));
        if (withSigma) {
            row.add(Show.digits(result.sigmas().get(unknown), 2));
        }
        String state = result.state(unknown);
        row.add(new Html.Cell(state, state.equals(MountingResult.UNDETERMINED) ? "flag" : ""));
        return row;
    }

    private static void disagreement(Html page, Map<String, Object> gaps) {
        Function<String, String> gap =
                key -> gaps.get(key) instanceof Number metres ? Show.metres(metres.doubleValue()) : Show.UNKNOWN;
        if (!gaps.isEmpty()) {
            page.table(
                    List.of(
                            "Disagreement between passes, in the calibration's own cells (m)",
                            "Given mounting",
                            "Calibrated"),
                    List.of(
                            List.of("Cells that the fit used", gap.apply("before"), gap.apply("after")),
                            List.of(
                                    "Cells kept out of the fit",
                                    gap.apply("unused_before"),
                                    gap.apply("unused_after"))));
        }
    }

    private static List<Object> correlations(int unknown, List<Double> values) {
        List<Object> row = new ArrayList<>(List.of(UNKNOWNS.get(unknown)));
        for (int other = 0; other < values.size(); other++) {
            row.add(new Html.Cell(
                    Show.fixed(values.get(other), 2),
                    other != unknown && Math.abs(values.get(other)) > STRONG ? "flag" : ""));
        }
        return row;
    }

    private static void transform(Html page, String name, Pose pose) {
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            Vec3 row = pose.rotation().row(i);
            rows.add(numbers(
                    "Row " + (i + 1) + " of [R t]",
                    row.x(),
                    row.y(),
                    row.z(),
                    pose.position().get(i)));
        }
        rows.add(numbers("Quaternion x, y, z, w", So3.quaternion(pose.rotation())));
        page.table(List.of(name, "", "", "", ""), rows);
    }

    private static List<String> numbers(String name, double... values) {
        return Stream.concat(Stream.of(name), Arrays.stream(values).mapToObj(value -> Show.fixed(value, 7)))
                .toList();
    }
}
