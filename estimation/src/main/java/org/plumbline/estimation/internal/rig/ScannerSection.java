package org.plumbline.estimation.internal.rig;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;

/** A scanner's section of a rig file. Angles are degrees in the file and radians in a {@link Scanner}. */
final class ScannerSection {
    static final String[] KEYS = {
        "lever_arm",
        "boresight",
        "time_offset",
        "clock_drift",
        "clock_steps",
        "elevation_offset",
        "beams",
        "unit",
        "deskewed",
        "hold",
        "lever_arm_sigma",
        "boresight_sigma",
        "time_offset_sigma",
        "clock_drift_sigma",
        "elevation_offset_sigma"
    };

    private static final double DEGREE = Math.PI / 180;
    private static final double PPM = 1e-6;
    private static final double MAX_CLOCK_DRIFT = 50_000;
    private static final double MAX_CLOCK_STEP = 0.5;

    /** The lists under {@code beams}, with their units and their largest values. */
    private static final List<String> BEAM_KEYS = List.of("elevation", "azimuth", "range");

    private static final Vec3 BEAM_UNIT = new Vec3(DEGREE, DEGREE, 1);
    private static final Vec3 MAX_BEAM = new Vec3(5, 5, 0.5);

    private ScannerSection() {}

    static Scanner read(String name, YamlSection lidar) {
        Extrinsics extrinsics = MountingSection.extrinsics(lidar);
        Intrinsics intrinsics = new Intrinsics(
                value(
                        lidar,
                        "elevation_offset",
                        DEGREE,
                        MAX_BEAM.x(),
                        "is a small correction in degrees, from -5 to 5. Give a tilt as boresight"),
                beams(lidar.section(
                        "beams", "elevation", "azimuth", "range", "elevation_sigma", "azimuth_sigma", "range_sigma")),
                value(lidar, "clock_drift", PPM, MAX_CLOCK_DRIFT, "is in parts per million, from -50000 to 50000"),
                clockSteps(lidar.section("clock_steps", "time", "seconds")),
                convention(lidar));
        return new Scanner(
                name,
                extrinsics,
                MountingSection.hasSigmas(lidar) ? MountingSection.sigmas(lidar) : null,
                intrinsics,
                MountingSection.hold(lidar, CalibrationPart.BEAMS));
    }

    private static ScanConvention convention(YamlSection lidar) {
        String unit = String.join(" ", lidar.words("unit"));
        if (!List.of("", "metres", "feet").contains(unit)) {
            throw lidar.refusal("unit", "is metres or feet. Millimetres and centimetres show by themselves");
        }
        String deskewed = String.join(" ", lidar.words("deskewed"));
        return new ScanConvention(
                unit.equals("feet"),
                deskewed.isEmpty()
                        ? null
                        : ScanConvention.Instant.named(deskewed)
                                .orElseThrow(
                                        () -> lidar.refusal(
                                                "deskewed",
                                                "is start, middle or end: the instant of each scan to which its points were moved")));
    }

    private static List<Intrinsics.ClockStep> clockSteps(YamlSection section) {
        double[] time = section.numbers("time");
        double[] seconds = section.numbers("seconds");
        if (time.length != seconds.length) {
            throw section.refusal(
                    section.has("time") ? "time" : "seconds", "must be as long as the other list under clock_steps");
        }
        if (Arrays.stream(seconds).anyMatch(step -> Math.abs(step) > MAX_CLOCK_STEP)) {
            throw section.refusal("seconds", "holds steps of at most 0.5 s");
        }
        return IntStream.range(0, time.length)
                .mapToObj(i -> new Intrinsics.ClockStep(time[i], seconds[i]))
                .toList();
    }

    private static Intrinsics.Value value(YamlSection lidar, String key, double unit, double most, String rule) {
        if (Math.abs(lidar.number(key, 0)) > most) {
            throw lidar.refusal(key, rule);
        }
        if (lidar.number(key + "_sigma", 0) < 0) {
            throw lidar.refusal(key + "_sigma", "cannot be negative");
        }
        return new Intrinsics.Value(unit * lidar.number(key, 0), unit * lidar.number(key + "_sigma", Double.NaN));
    }

    private static List<Intrinsics.Beam> beams(YamlSection section) {
        int lines = BEAM_KEYS.stream()
                .mapToInt(key -> section.numbers(key).length)
                .max()
                .orElseThrow();
        double[][] values = new double[lines][6];
        for (int k = 0; k < 6; k++) {
            String key = BEAM_KEYS.get(k % 3) + (k < 3 ? "" : "_sigma");
            double[] given = section.numbers(key);
            if (section.has(key) && (given.length != lines || lines > Scan.MOST_LINES)) {
                throw section.refusal(
                        key,
                        "has " + given.length + " values. Every list under beams needs one for each line, and at most "
                                + Scan.MOST_LINES);
            }
            for (int line = 0; line < lines; line++) {
                double value = section.has(key) ? given[line] : k < 3 ? 0 : Double.NaN;
                if (k < 3 ? Math.abs(value) > MAX_BEAM.get(k) : value < 0) {
                    throw section.refusal(
                            key,
                            k < 3
                                    ? "holds small corrections, of at most 5 degrees or 0.5 m, and not the beams' own angles"
                                    : "cannot be negative");
                }
                values[line][k] = value * BEAM_UNIT.get(k % 3);
            }
        }
        return Arrays.stream(values)
                .map(row -> new Intrinsics.Beam(Vec3.at(row, 0), Vec3.at(row, 3)))
                .toList();
    }

    static void write(Scanner scanner, YamlWriter out) {
        MountingSection.write("scanner", "t_lidar", scanner.extrinsics(), scanner.sigmas(), scanner.hold(), out);
        Intrinsics intrinsics = scanner.intrinsics();
        write(
                "clock_drift",
                intrinsics.clockDrift(),
                PPM,
                "parts per million",
                ": time_offset's slope about the middle of the log",
                out);
        write(
                "elevation_offset",
                intrinsics.elevationOffset(),
                DEGREE,
                "degrees",
                ", added to every beam's elevation",
                out);
        if (!intrinsics.clockSteps().isEmpty()) {
            YamlWriter steps = out.section("clock_steps");
            steps.list(
                    "time",
                    intrinsics.clockSteps().stream()
                            .map(Intrinsics.ClockStep::time)
                            .toList(),
                    6,
                    "on the scanner's clock; they do nothing to another log");
            steps.list(
                    "seconds",
                    intrinsics.clockSteps().stream()
                            .map(Intrinsics.ClockStep::seconds)
                            .toList(),
                    9,
                    "by which time_offset grows there");
        }
        if (intrinsics.convention().feet()) {
            out.line("unit", "feet", "of the points' coordinates");
        }
        ScanConvention.Instant deskewedTo = intrinsics.convention().deskewedTo();
        if (deskewedTo != null) {
            out.line("deskewed", deskewedTo.word(), "the scans come deskewed to this instant");
        }
        if (!intrinsics.beams().isEmpty()) {
            write(intrinsics.beams(), out.section("beams"));
        }
    }

    private static void write(
            String key, Intrinsics.Value value, double unit, String unitName, String remark, YamlWriter out) {
        if (value.value() != 0) {
            out.number(key, value.value() / unit, unitName + remark);
            if (Double.isFinite(value.sigma())) {
                out.number(key + "_sigma", value.sigma() / unit, unitName);
            }
        }
    }

    private static void write(List<Intrinsics.Beam> beams, YamlWriter out) {
        for (int k = 0; k < 6; k++) {
            int part = k % 3;
            boolean sigma = k >= 3;
            List<Double> values = beams.stream()
                    .map(beam -> (sigma ? beam.sigma() : beam.correction()).get(part) / BEAM_UNIT.get(part))
                    .toList();
            if (values.stream().allMatch(Double::isFinite)) {
                out.list(
                        BEAM_KEYS.get(part) + (sigma ? "_sigma" : ""),
                        values,
                        5,
                        (part < 2 ? "degrees" : "metres") + (sigma ? "" : ", added by line"));
            }
        }
    }
}
