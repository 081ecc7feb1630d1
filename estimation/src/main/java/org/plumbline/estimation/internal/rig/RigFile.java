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
    private static final String[] NOISE_KEYS = {"gyro_noise", "accel_noise", "gyro_bias_walk", "accel_bias_walk"};

    private RigFile() {}

    public static Rig read(Path file) {
        YamlSection root = YamlSection.read(file, "lidar", "lidars", "cameras", "imu", "gnss");
        List<Scanner> scanners = scanners(root);
        YamlSection imu = root.section("imu", NOISE_KEYS);
        YamlSection gnss = root.section("gnss", "lever_arm");

        return new Rig(
                scanners,
                imu.isEmpty() ? null : noise(imu, NOISE_KEYS),
                gnss.isEmpty() ? null : leverArm(gnss),
                cameras(root));
    }

    private static List<Camera> cameras(YamlSection root) {
        Map<String, YamlSection> named =
                root.has("cameras") ? root.namedSections("cameras", CameraSection.KEYS) : Map.of();
        if (named.size() > Rig.MOST_CAMERAS) {
            throw root.refusal(
                    "cameras",
                    "names " + named.size() + " cameras, and the limit is " + Rig.MOST_CAMERAS + ". Leave some out");
        }
        return named.entrySet().stream()
                .map(entry -> CameraSection.read(entry.getKey(), entry.getValue()))
                .toList();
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

    /** The keys are in the order of the record. */
    static ImuNoise noise(YamlSection imu, String... keys) {
        ImuNoise usual = ImuNoise.LEAST;
        return new ImuNoise(
                density(imu, keys[0], usual.gyro()),
                density(imu, keys[1], usual.accel()),
                density(imu, keys[2], usual.gyroBiasWalk()),
                density(imu, keys[3], usual.accelBiasWalk()));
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
        if (!rig.scanner(0).name().isEmpty()) {
            YamlWriter lidars = out.section("lidars");
            rig.scanners().forEach(scanner -> ScannerSection.write(scanner, lidars.named(scanner.name())));
        } else if (rig.cameras().isEmpty() || !saysNothing(rig.scanner(0))) {
            ScannerSection.write(rig.scanner(0), out.section("lidar"));
        }
        if (!rig.cameras().isEmpty()) {
            YamlWriter cameras = out.section("cameras");
            rig.cameras().forEach(camera -> CameraSection.write(camera, cameras.named(camera.name())));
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

    /** Whether a scanner is what an absent section stands for, as in a survey with no scans. */
    private static boolean saysNothing(Scanner scanner) {
        YamlWriter own = new YamlWriter();
        YamlWriter absent = new YamlWriter();
        ScannerSection.write(scanner, own);
        ScannerSection.write(Rig.IDENTITY.scanner(0), absent);
        return own.toString().equals(absent.toString());
    }
}
