package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.measure.ScannerCalibration;

/** Each scanner's extrinsics and intrinsics: their values, sigmas and correlations, and the forms that other software asks for. */
final class CalibrationChapter {
    static final List<String> NAMES = List.of(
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

    static void write(Html page, ReportContent content) {
        if (!content.scanners().isEmpty()) {
            page.element("h2", "Calibration");
            content.scanners().forEach(scanner -> write(page, scanner, content.trusted()));
        }
    }

    private static void write(Html page, ScannerCalibration result, boolean sigmas) {
        String name = result.delivered().name();
        if (!name.isEmpty()) {
            page.element("h3", "Scanner " + name, "class", "scanner");
        }
        List<List<Object>> rows = new ArrayList<>();
        IntStream.range(0, Extrinsics.SIZE).forEach(i -> rows.add(row(result, i, sigmas)));
        row("Clock drift (ppm)", result, Intrinsics::clockDrift, ScannerCalibration.PPM, 2, sigmas)
                .ifPresent(rows::add);
        row("Elevation offset (°)", result, Intrinsics::elevationOffset, ScannerCalibration.DEGREES, 4, sigmas)
                .ifPresent(rows::add);
        page.table(
                sigmas
                        ? List.of("Parameter", "Given", "Delivered", "Change", "Sigma", "State")
                        : List.of("Parameter", "Given", "Delivered", "Change", "State"),
                rows);
        page.note(
                "p_body = Rz(yaw) Ry(pitch) Rx(roll) p_lidar + lever arm, and t_imu = t_lidar + time offset. The angles' "
                        + (sigmas ? "change and sigma" : "changes") + " are turns about the body's x, y and z axes."
                        + (Math.abs(ScannerCalibration.values(result.delivered().extrinsics())
                                                .get(1))
                                        > 80
                                ? " Near a pitch of 90°, a small turn can swing roll and yaw widely."
                                : ""));
        disagreement(page, result.stages().passDisagreement());
        BeamPlots.write(page, result, sigmas);
        if (!result.stages().correlation().isEmpty()) {
            page.element("h3", "Correlations")
                    .table(
                            Stream.concat(Stream.of(""), UNKNOWNS.stream()).toList(),
                            IntStream.range(0, Extrinsics.SIZE)
                                    .mapToObj(i -> correlations(
                                            i, result.stages().correlation().get(i)))
                                    .toList());
            page.note("A pair beyond ±" + STRONG + " is shaded: the survey can hardly tell those two apart.");
        }
        Pose bodyFromLidar = result.delivered().extrinsics().bodyFromSensor();
        page.element("h3", "For other software");
        transform(page, "Scanner to body", bodyFromLidar);
        transform(page, "Body to scanner", bodyFromLidar.inverse());
    }

    private static List<Object> row(ScannerCalibration result, int unknown, boolean withSigma) {
        int decimals = unknown == 6 ? 5 : 4;
        List<Object> row = new ArrayList<>(List.of(
                NAMES.get(unknown),
                Formatting.fixed(
                        ScannerCalibration.values(result.given().extrinsics()).get(unknown), decimals),
                Formatting.fixed(
                        ScannerCalibration.values(result.delivered().extrinsics())
                                .get(unknown),
                        decimals),
                Formatting.fixed(result.change().get(unknown), decimals)));
        if (withSigma) {
            row.add(Formatting.digits(result.sigmas().get(unknown), 2));
        }
        String state = result.state(unknown);
        row.add(new Html.Cell(state, state.equals(ScannerCalibration.UNDETERMINED) ? "flag" : ""));
        return row;
    }

    /** Empty when the value is zero, both as given and as delivered. */
    private static Optional<List<Object>> row(
            String name,
            ScannerCalibration result,
            Function<Intrinsics, Intrinsics.Value> field,
            double unit,
            int decimals,
            boolean withSigma) {
        double given = unit * field.apply(result.given().intrinsics()).value();
        Intrinsics.Value delivered = field.apply(result.delivered().intrinsics());
        double value = unit * delivered.value();
        if (given == 0 && value == 0) {
            return Optional.empty();
        }
        List<Object> row = new ArrayList<>(List.of(
                name,
                Formatting.fixed(given, decimals),
                Formatting.fixed(value, decimals),
                Formatting.fixed(value - given, decimals)));
        if (withSigma) {
            row.add(Formatting.digits(unit * delivered.sigma(), 2));
        }
        row.add(row.get(1).equals(row.get(2)) ? "as given" : "estimated");
        return Optional.of(row);
    }

    private static void disagreement(Html page, Map<String, Object> gaps) {
        Function<String, String> gap = key ->
                gaps.get(key) instanceof Number metres ? Formatting.metres(metres.doubleValue()) : Formatting.UNKNOWN;
        if (!gaps.isEmpty()) {
            page.table(
                    List.of(
                            "Disagreement between passes, in the calibration's own cells (m)",
                            "As given",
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
                    Formatting.fixed(values.get(other), 2),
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
        return Stream.concat(Stream.of(name), Arrays.stream(values).mapToObj(value -> Formatting.fixed(value, 7)))
                .toList();
    }
}
