package org.plumbline.estimation.internal.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Words;

/** The keys of a rig file that scanners and cameras share. Angles are degrees in the file, and radians outside it. */
final class MountingSection {
    /** Stands for a sigma that is infinite or was not stated. */
    static final double WIDE = 1000;

    private static final double DEGREE = Math.PI / 180;

    private MountingSection() {}

    static Extrinsics extrinsics(YamlSection sensor) {
        Vec3 boresight = sensor.vector("boresight", Vec3.ZERO);
        if (boresight.toList().stream().anyMatch(angle -> Math.abs(angle) > 360)) {
            throw sensor.refusal("boresight", "is roll, pitch and yaw in degrees, each from -360 to 360");
        }
        return new Extrinsics(
                new Pose(So3.ofEuler(boresight.times(DEGREE)), RigFile.leverArm(sensor)),
                sensor.number("time_offset", 0));
    }

    static boolean hasSigmas(YamlSection sensor) {
        return sensor.has("boresight_sigma") || sensor.has("lever_arm_sigma") || sensor.has("time_offset_sigma");
    }

    /** Of the seven extrinsic unknowns. */
    static List<Double> sigmas(YamlSection sensor) {
        List<Double> sigmas = new ArrayList<>(
                sensor.vector("boresight_sigma", Vec3.all(WIDE)).times(DEGREE).toList());
        sigmas.addAll(sensor.vector("lever_arm_sigma", Vec3.all(WIDE)).toList());
        sigmas.add(sensor.number("time_offset_sigma", WIDE));
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            if (sigmas.get(i) < 0) {
                throw sensor.refusal(CalibrationPart.of(i).key() + "_sigma", "cannot be negative");
            }
        }
        return List.copyOf(sigmas);
    }

    /** Any of the extrinsics, and this kind of sensor's own intrinsics. */
    static Set<CalibrationPart> hold(YamlSection sensor, CalibrationPart intrinsics) {
        Set<CalibrationPart> hold = EnumSet.noneOf(CalibrationPart.class);
        for (String word : sensor.words("hold")) {
            hold.add(Arrays.stream(CalibrationPart.values())
                    .filter(part -> part.key().equals(word) && (part.count > 0 || part == intrinsics))
                    .findAny()
                    .orElseThrow(() -> sensor.refusal(
                            "hold",
                            "is a list of lever_arm, boresight, time_offset and " + intrinsics.key()
                                    + "; it cannot hold " + Words.quoted(word))));
        }
        return hold;
    }

    /** The remarks call the sensor by its kind, and its clock by its symbol. */
    static void write(
            String kind,
            String clock,
            Extrinsics extrinsics,
            @Nullable List<Double> sigmas,
            Set<CalibrationPart> hold,
            YamlWriter out) {
        Pose bodyFromSensor = extrinsics.bodyFromSensor();
        out.vector("lever_arm", bodyFromSensor.position(), "metres: the " + kind + "'s origin in the body frame");
        out.vector("boresight", So3.euler(bodyFromSensor.rotation()).times(1 / DEGREE), "roll, pitch, yaw in degrees");
        out.number("time_offset", extrinsics.timeOffset(), "seconds: t_imu = " + clock + " + time_offset");
        if (sigmas != null) {
            double[] sigma = finite(sigmas);
            out.vector("lever_arm_sigma", Vec3.at(sigma, CalibrationPart.LEVER_ARM.first), "metres");
            out.vector(
                    "boresight_sigma",
                    Vec3.at(sigma, CalibrationPart.BORESIGHT.first).times(1 / DEGREE),
                    "degrees about the body's axes");
            out.number("time_offset_sigma", sigma[CalibrationPart.TIME_OFFSET.first], "seconds");
        }
        if (!hold.isEmpty()) {
            out.line(
                    "hold",
                    hold.stream().sorted().map(CalibrationPart::key).toList().toString(),
                    "calibration leaves these alone");
        }
    }

    static double[] finite(List<Double> sigmas) {
        return sigmas.stream()
                .mapToDouble(sigma -> Double.isFinite(sigma) ? sigma : WIDE)
                .toArray();
    }
}
