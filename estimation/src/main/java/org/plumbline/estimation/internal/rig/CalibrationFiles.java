package org.plumbline.estimation.internal.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.Words;

/** Reads other tools' calibrations: Kalibr's camchain, and the {@code sensor.yaml} files of EuRoC's layout. */
public final class CalibrationFiles {
    private static final Pattern CAMCHAIN = Pattern.compile("(?m)^cam0\\s*:");

    private CalibrationFiles() {}

    public static boolean isCamchain(Path file) {
        return CAMCHAIN.matcher(TextFile.readAll(file, YamlSection.MAX_CHARACTERS))
                .find();
    }

    /** Each camera goes by its {@code rostopic}, or else by its key. */
    public static List<Camera> camchain(Path file) {
        YamlSection root = YamlSection.read(file);
        List<Camera> cameras = new ArrayList<>();
        for (String key = "cam0"; root.has(key); key = "cam" + cameras.size()) {
            YamlSection camera = root.section(key);
            if (!camera.has("t_cam_imu")) {
                throw root.refusal(
                        key,
                        "has no T_cam_imu, so its mounting is unknown. Give the camchain-imucam file of kalibr_calibrate_imu_camera");
            }
            String name = camera.has("rostopic") ? camera.text("rostopic") : key;
            if (cameras.size() == Rig.MOST_CAMERAS
                    || cameras.stream().anyMatch(other -> other.name().equals(name))) {
                throw root.refusal(
                        key,
                        "is one too many: a rig has at most " + Rig.MOST_CAMERAS
                                + " cameras, each on a topic of its own");
            }
            cameras.add(camera(
                    name,
                    camera,
                    "distortion_coeffs",
                    new Extrinsics(pose(camera, "t_cam_imu").inverse(), camera.number("timeshift_cam_imu", 0))));
        }
        return cameras;
    }

    /** A camera's {@code sensor.yaml}. It is mounted in the data set's body frame, which need not be the IMU's. */
    public static Camera eurocCamera(String name, Path file) {
        YamlSection camera = YamlSection.read(file);
        return camera(name, camera, "distortion_coefficients", new Extrinsics(bodyFromSensor(camera), 0));
    }

    public static Pose eurocMounting(Path file) {
        return bodyFromSensor(YamlSection.read(file));
    }

    public static ImuNoise eurocNoise(Path file) {
        return RigFile.noise(
                YamlSection.read(file),
                "gyroscope_noise_density",
                "accelerometer_noise_density",
                "gyroscope_random_walk",
                "accelerometer_random_walk");
    }

    private static Pose bodyFromSensor(YamlSection sensor) {
        sensor.require("t_bs");
        YamlSection matrix = sensor.section("t_bs");
        matrix.require("data");
        return pose(matrix, "data");
    }

    private static Camera camera(String name, YamlSection camera, String coefficients, Extrinsics extrinsics) {
        camera.require("camera_model", "intrinsics", "distortion_model");
        if (!camera.words("camera_model").equals(List.of("pinhole"))) {
            throw camera.refusal("camera_model", "must be pinhole. Calibrate with pinhole-radtan or pinhole-equi");
        }
        Lens.Model model = switch (Words.lower(camera.text("distortion_model"))) {
            case "radtan", "radial-tangential", "plumb_bob", "none" -> Lens.Model.PINHOLE;
            case "equidistant", "equi" -> Lens.Model.FISHEYE;
            default ->
                throw camera.refusal(
                        "distortion_model", "must be radtan, equidistant or none. Calibrate with one of these");
        };
        double[] intrinsics = camera.numbers("intrinsics", 4);
        if (!Camera.isFocalLength(intrinsics[0]) || !Camera.isFocalLength(intrinsics[1])) {
            throw camera.refusal("intrinsics", "starts with two focal lengths in pixels, from 20 to 100000");
        }
        Lens lens = Lens.of(
                model,
                DoubleStream.concat(
                                Arrays.stream(intrinsics),
                                Arrays.stream(CameraSection.distortion(camera, coefficients, model)))
                        .toArray());
        return Camera.of(name, lens, extrinsics).withSize(CameraSection.size(camera, "resolution"));
    }

    /** From a 4 by 4 matrix, row by row. */
    private static Pose pose(YamlSection section, String key) {
        double[] m = section.matrix(key);
        Pose pose = m.length != 16
                ? null
                : Extrinsics.rigid(
                        new Mat3(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]), new Vec3(m[3], m[7], m[11]));
        if (pose == null) {
            throw section.refusal(key, "must be a 4 by 4 matrix of a rotation and a shift in metres");
        }
        return pose;
    }
}
