package org.plumbline.estimation.internal.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;

/** Reads and writes {@code rig.yaml}, which docs/rig.md describes. */
public final class RigFile {
    public static final String NAME = "rig.yaml";

    private static final double MAX_LEVER_ARM = 100;

    private RigFile() {}

    public static Rig read(Path file) {
        YamlSection root = YamlSection.read(file, "lidar", "lidars", "imu", "gnss");
        List<Scanner> scanners = scanners(root);
        YamlSection imu = root.section("imu", "gyro_noise", "accel_noise", "gyro_bias_walk", "accel_bias_walk");
        YamlSection gnss = root.section("gnss", "lever_arm");

        return new Rig(scanners, imu.isEmpty() ? null : noise(imu), gnss.isEmpty() ? null : leverArm(gnss));
    }

    private static List<Scanner> scanners(YamlSection root) {
        if (!root.has("lidars")) {
            return List.of(ScannerSection.read("", root.section("lidar", ScannerSection.KEYS)));
        }
        Map<String, YamlSection> named = root.namedSections("lidars", ScannerSection.KEYS);
        if (root.has("lidar")) {
            throw root.refusal(
                    "lidar",
                    "is given beside lidars, which names " + String.join(", ", named.keySet())
                            + ". Put every scanner under lidars");
        }
        if (named.size() > Rig.MOST_SCANNERS) {
            throw root.refusal(
                    "lidars",
                    "names " + named.size() + " scanners, and a LAS file tells at most " + Rig.MOST_SCANNERS
                            + " apart. Leave some out");
        }
        return named.entrySet().stream()
                .map(entry -> ScannerSection.read(entry.getKey(), entry.getValue()))
                .toList();
    }

    static Vec3 leverArm(YamlSection section) {
        Vec3 arm = section.vector("lever_arm", Vec3.ZERO);
        if (arm.norm() > MAX_LEVER_ARM) {
            throw section.refusal("lever_arm", "is longer than 100 m. Give it in metres");
        }
        return arm;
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
        YamlWriter out = new YamlWriter();
        if (rig.scanner(0).name().isEmpty()) {
            ScannerSection.write(rig.scanner(0), out.section("lidar"));
        } else {
            YamlWriter lidars = out.section("lidars");
            rig.scanners().forEach(scanner -> ScannerSection.write(scanner, lidars.named(scanner.name())));
        }
        ImuNoise noise = rig.imu();
        if (noise != null) {
            YamlWriter imu = out.section("imu");
            imu.number("gyro_noise", noise.gyro(), "rad/s/sqrt(Hz)");
            imu.number("accel_noise", noise.accel(), "m/s^2/sqrt(Hz)");
            imu.number("gyro_bias_walk", noise.gyroBiasWalk(), "rad/s^2/sqrt(Hz)");
            imu.number("accel_bias_walk", noise.accelBiasWalk(), "m/s^3/sqrt(Hz)");
        }
        if (rig.antenna() != null) {
            out.section("gnss").vector("lever_arm", rig.antenna(), "metres: the antenna in the body frame");
        }
        try {
            Files.writeString(file, out.toString());
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
