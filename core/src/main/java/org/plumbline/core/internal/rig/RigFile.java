package org.plumbline.core.internal.rig;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.text.Words;

/** Reads and writes {@code rig.yaml}, which docs/rig.md describes. Angles are degrees in the file and radians in a {@link Rig}. */
public final class RigFile {
    public static final String NAME = "rig.yaml";

    private static final double DEGREE = Math.PI / 180;
    private static final double MAX_LEVER_ARM = 100;
    private static final double MAX_ELEVATION_OFFSET = 5;
    /** Stands for a sigma that is infinite or was not stated. */
    private static final double WIDE = 1000;

    private RigFile() {}

    public static Rig read(Path file) {
        YamlSection root = YamlSection.read(file, "lidar", "imu", "gnss");
        YamlSection lidar = root.section(
                "lidar",
                "lever_arm",
                "boresight",
                "time_offset",
                "elevation_offset",
                "hold",
                "lever_arm_sigma",
                "boresight_sigma",
                "time_offset_sigma");
        YamlSection imu = root.section("imu", "gyro_noise", "accel_noise", "gyro_bias_walk", "accel_bias_walk");
        YamlSection gnss = root.section("gnss", "lever_arm");
        Vec3 boresight = lidar.vector("boresight", Vec3.ZERO);
        if (boresight.toList().stream().anyMatch(angle -> Math.abs(angle) > 360)) {
            throw lidar.refusal("boresight", "is roll, pitch and yaw in degrees, each from -360 to 360");
        }
        double elevation = lidar.number("elevation_offset", 0);
        if (Math.abs(elevation) > MAX_ELEVATION_OFFSET) {
            throw lidar.refusal(
                    "elevation_offset", "is a small correction in degrees, from -5 to 5. Give a tilt as boresight");
        }
        Pose bodyFromLidar = new Pose(So3.ofEuler(boresight.times(DEGREE)), leverArm(lidar));
        return new Rig(
                new Mounting(bodyFromLidar, lidar.number("time_offset", 0), elevation * DEGREE),
                sigmas(lidar),
                hold(lidar),
                imu.isEmpty() ? null : noise(imu),
                gnss.isEmpty() ? null : leverArm(gnss));
    }

    private static Vec3 leverArm(YamlSection section) {
        Vec3 arm = section.vector("lever_arm", Vec3.ZERO);
        if (arm.norm() > MAX_LEVER_ARM) {
            throw section.refusal("lever_arm", "is longer than 100 m. Give it in metres");
        }
        return arm;
    }

    private static @Nullable List<Double> sigmas(YamlSection lidar) {
        if (!lidar.has("boresight_sigma") && !lidar.has("lever_arm_sigma") && !lidar.has("time_offset_sigma")) {
            return null;
        }
        List<Double> sigmas = new ArrayList<>(
                lidar.vector("boresight_sigma", Vec3.all(WIDE)).times(DEGREE).toList());
        sigmas.addAll(lidar.vector("lever_arm_sigma", Vec3.all(WIDE)).toList());
        sigmas.add(lidar.number("time_offset_sigma", WIDE));
        for (int i = 0; i < Mounting.SIZE; i++) {
            if (sigmas.get(i) < 0) {
                throw lidar.refusal(MountingPart.of(i).key() + "_sigma", "cannot be negative");
            }
        }
        return List.copyOf(sigmas);
    }

    private static Set<MountingPart> hold(YamlSection lidar) {
        Set<MountingPart> hold = EnumSet.noneOf(MountingPart.class);
        for (String word : lidar.words("hold")) {
            hold.add(Arrays.stream(MountingPart.values())
                    .filter(part -> part.key().equals(word))
                    .findAny()
                    .orElseThrow(() -> lidar.refusal(
                            "hold",
                            "is a list of lever_arm, boresight and time_offset; it cannot hold "
                                    + Words.quoted(word))));
        }
        return hold;
    }

    private static ImuNoise noise(YamlSection imu) {
        ImuNoise usual = ImuNoise.LEAST;
        return new ImuNoise(
                density(imu, "gyro_noise", usual.gyro()),
                density(imu, "accel_noise", usual.accel()),
                density(imu, "gyro_bias_walk", usual.gyroBiasWalk()),
                density(imu, "accel_bias_walk", usual.accelBiasWalk()));
    }

    private static double density(YamlSection imu, String key, double usual) {
        double value = imu.number(key, usual);
        if (value <= 0) {
            throw imu.refusal(key, "must be above zero. Leave it out, and the log will show it");
        }
        return value;
    }

    public static void write(Path file, Rig rig) {
        Pose bodyFromLidar = rig.mounting().bodyFromLidar();
        StringBuilder out = new StringBuilder("lidar:\n");
        line(out, "lever_arm", vector(bodyFromLidar.position()), "metres: the scanner's origin in the body frame");
        line(
                out,
                "boresight",
                vector(So3.euler(bodyFromLidar.rotation()).times(1 / DEGREE)),
                "roll, pitch, yaw in degrees");
        line(out, "time_offset", decimal(rig.mounting().timeOffset()), "seconds: t_imu = t_lidar + time_offset");
        if (rig.mounting().elevationOffset() != 0) {
            line(
                    out,
                    "elevation_offset",
                    decimal(rig.mounting().elevationOffset() / DEGREE),
                    "degrees, added to every beam's elevation");
        }
        if (rig.sigmas() != null) {
            double[] sigma = rig.sigmas().stream()
                    .mapToDouble(s -> Double.isFinite(s) ? s : WIDE)
                    .toArray();
            line(out, "lever_arm_sigma", vector(Vec3.at(sigma, MountingPart.LEVER_ARM.first)), "metres");
            line(
                    out,
                    "boresight_sigma",
                    vector(Vec3.at(sigma, MountingPart.BORESIGHT.first).times(1 / DEGREE)),
                    "degrees about the body's axes");
            line(out, "time_offset_sigma", decimal(sigma[MountingPart.TIME_OFFSET.first]), "seconds");
        }
        if (!rig.hold().isEmpty()) {
            line(
                    out,
                    "hold",
                    rig.hold().stream().sorted().map(MountingPart::key).toList().toString(),
                    "calibration leaves these alone");
        }
        ImuNoise imu = rig.imu();
        if (imu != null) {
            out.append("imu:\n");
            line(out, "gyro_noise", decimal(imu.gyro()), "rad/s/sqrt(Hz)");
            line(out, "accel_noise", decimal(imu.accel()), "m/s^2/sqrt(Hz)");
            line(out, "gyro_bias_walk", decimal(imu.gyroBiasWalk()), "rad/s^2/sqrt(Hz)");
            line(out, "accel_bias_walk", decimal(imu.accelBiasWalk()), "m/s^3/sqrt(Hz)");
        }
        if (rig.antenna() != null) {
            line(out.append("gnss:\n"), "lever_arm", vector(rig.antenna()), "metres: the antenna in the body frame");
        }
        try {
            Files.writeString(file, out);
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    private static void line(StringBuilder out, String key, String value, String remark) {
        out.append("  ")
                .append(key)
                .append(": ")
                .append(value)
                .append("  # ")
                .append(remark)
                .append('\n');
    }

    private static String vector(Vec3 v) {
        return v.toList().stream().map(RigFile::decimal).toList().toString();
    }

    /** With a point and no exponent, which YAML 1.1 and 1.2 both take for a number. Twelve decimals hide rounding noise. */
    private static String decimal(double value) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).setScale(12, RoundingMode.HALF_EVEN).stripTrailingZeros();
        return rounded.setScale(Math.max(1, rounded.scale()), RoundingMode.UNNECESSARY)
                .toPlainString();
    }
}
