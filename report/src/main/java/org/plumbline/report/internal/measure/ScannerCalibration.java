package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

/**
 * One scanner as given and as delivered, in the units of a rig file: degrees, metres, seconds and parts per million.
 *
 * @param stages what they say of it
 */
public record ScannerCalibration(Scanner given, Scanner delivered, CalibrationFigures stages) {
    public static final String UNDETERMINED = "not determined";
    /** From an {@link Intrinsics}' units to a rig file's. */
    public static final double DEGREES = 180 / Math.PI;

    public static final double PPM = 1e6;
    private static final List<String> BEAM_KEYS = List.of("elevation", "azimuth", "range");
    /** Less is the rounding of a rig file. */
    private static final double LEAST_CHANGE = 1e-7;

    /** Roll, pitch, yaw, lever arm and time offset. */
    public static List<Double> values(Extrinsics extrinsics) {
        double[] values = new double[Extrinsics.SIZE];
        So3.euler(extrinsics.bodyFromSensor().rotation()).into(values, 0);
        extrinsics.bodyFromSensor().position().into(values, 3);
        values[6] = extrinsics.timeOffset();
        return inDegrees(i -> values[i]);
    }

    /** The angles are turns about the body's axes, as their sigmas are. */
    public List<Double> change() {
        double[] step = delivered.extrinsics().minus(given.extrinsics());
        return inDegrees(i -> step[i]);
    }

    /** NaN when the rig states none. */
    public List<Double> sigmas() {
        List<Double> sigmas = delivered.sigmas();
        return inDegrees(i -> sigmas == null ? Double.NaN : sigmas.get(i));
    }

    static List<Double> inDegrees(IntToDoubleFunction value) {
        return IntStream.range(0, Extrinsics.SIZE)
                .mapToObj(i -> value.applyAsDouble(i) * (i < 3 ? DEGREES : 1))
                .toList();
    }

    public String state(int unknown) {
        if (delivered.holds(unknown)) {
            return "held";
        }
        if (stages.undetermined().contains(unknown)) {
            return UNDETERMINED;
        }
        boolean moved = Math.abs(change().get(unknown)) > LEAST_CHANGE;
        return moved || !Objects.equals(given.sigmas(), delivered.sigmas()) ? "estimated" : "as given";
    }

    /** Whether the delivered scanner places any point otherwise than the given one. */
    public boolean changed() {
        Intrinsics before = given.intrinsics();
        Intrinsics after = delivered.intrinsics();
        return Arrays.stream(delivered.extrinsics().minus(given.extrinsics()))
                        .anyMatch(step -> Math.abs(step) >= LEAST_CHANGE)
                || PPM
                                * Math.abs(after.clockDrift().value()
                                        - before.clockDrift().value())
                        >= LEAST_CHANGE
                || Math.abs(after.elevationOffset().value()
                                - before.elevationOffset().value())
                        >= LEAST_CHANGE
                || IntStream.range(0, Scan.MOST_LINES)
                        .anyMatch(line -> after.beam(line)
                                        .correction()
                                        .distance(before.beam(line).correction())
                                >= LEAST_CHANGE);
    }

    /** The delivered corrections by line, or their sigmas, of one part: 0 for elevation, 1 for azimuth, 2 for range. */
    public List<Double> byLine(int part, Function<Intrinsics.Beam, Vec3> field) {
        return delivered.intrinsics().beams().stream()
                .map(beam -> field.apply(beam).get(part) * (part < 2 ? DEGREES : 1))
                .toList();
    }

    /** For the list {@code scanners} of report.json. */
    public Map<String, Object> figures() {
        Intrinsics intrinsics = delivered.intrinsics();
        Figures all = new Figures().with("name", delivered.name());
        extrinsicsFigures().forEach(all::with);
        Figures beams = new Figures();
        for (int part = 0; part < 3 && !intrinsics.beams().isEmpty(); part++) {
            beams.with(BEAM_KEYS.get(part), byLine(part, Intrinsics.Beam::correction))
                    .with(BEAM_KEYS.get(part) + "_sigma", byLine(part, Intrinsics.Beam::sigma));
        }
        CalibrationFigures.BeamValidation validation = stages.beams();
        if (validation != null) {
            beams.with("applied", validation.applied()).with("thinner", validation.thinner());
        }
        return all.with("clock_drift", PPM * intrinsics.clockDrift().value())
                .with("clock_drift_sigma", PPM * intrinsics.clockDrift().sigma())
                .with("elevation_offset", DEGREES * intrinsics.elevationOffset().value())
                .with(
                        "elevation_offset_sigma",
                        DEGREES * intrinsics.elevationOffset().sigma())
                .with("beams", beams.map().isEmpty() ? null : beams.map())
                .map();
    }

    /** For {@code mounting} in report.json. */
    public Map<String, Object> extrinsicsFigures() {
        return new Figures()
                .with("order", List.of("roll", "pitch", "yaw", "x", "y", "z", "time_offset"))
                .with("given", values(given.extrinsics()))
                .with("delivered", values(delivered.extrinsics()))
                .with("change", change())
                .with("sigma", sigmas())
                .with(
                        "state",
                        IntStream.range(0, Extrinsics.SIZE)
                                .mapToObj(this::state)
                                .toList())
                .with("correlation", stages.correlation())
                .map();
    }
}
