package org.plumbline.ingest.logs;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;

/** Small pictures with known pixels, and the messages and folders that carry them. */
public final class Photos {
    public static final int WIDTH = 32;
    public static final int HEIGHT = 24;
    public static final String TOPIC = "/cam/image_raw/compressed";

    private Photos() {}

    public static double time(int picture) {
        return Walk.START + 0.02 + 0.1 * picture;
    }

    /** Red rises across, green falls downwards, and blue tells the pictures apart. */
    public static int sample(int picture, int x, int y, int channel) {
        return channel == 0 ? 100 + 3 * x : channel == 1 ? 120 - 3 * y : 20 + 20 * picture;
    }

    public static byte[] file(String format, int picture, int width) {
        BufferedImage image = new BufferedImage(width, HEIGHT, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < width; x++) {
                image.setRGB(
                        x,
                        y,
                        sample(picture, x, y, 0) << 16 | sample(picture, x, y, 1) << 8 | sample(picture, x, y, 2));
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, format, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static Message compressed(int picture) {
        return compressed(time(picture), "rgb8; jpeg compressed bgr8", file("jpeg", picture, WIDTH));
    }

    public static Message compressed(double stamp, String format, byte[] file) {
        return new Message(
                TOPIC,
                "sensor_msgs/CompressedImage",
                stamp + 0.03,
                out -> out.header(stamp, "optical").string(format).sized(file));
    }

    /** An {@code Image} whose rows end in three spare bytes. Deep samples have 12 bits, and are big-endian. Grey is the red. */
    public static Message raw(int picture, String encoding) {
        boolean deep = encoding.endsWith("16");
        String order = encoding.replaceAll("bayer_|\\d", "");
        Fields data = Fields.plain();
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                String pixel = encoding.startsWith("bayer")
                        ? String.valueOf(order.charAt(y % 2 * 2 + x % 2))
                        : order.replace("mono", "r");
                for (int k = 0; k < pixel.length(); k++) {
                    int value = sample(picture, x, y, "rgba".indexOf(pixel.charAt(k)));
                    if (deep) {
                        data.u8(value >> 4);
                    }
                    data.u8(deep ? value << 4 | value >> 4 : value);
                }
            }
            data.zeros(3);
        }
        return image(picture, encoding, WIDTH, data.size() / HEIGHT, data.bytes());
    }

    public static Message image(int picture, String encoding, long width, int step, byte[] data) {
        return new Message(
                "/cam/image_raw",
                "sensor_msgs/Image",
                time(picture) + 0.03,
                out -> out.header(time(picture), "optical")
                        .u32(HEIGHT)
                        .u32(width)
                        .string(encoding)
                        .u8(1)
                        .u32(step)
                        .sized(data));
    }

    /** For a sensor that is larger than the pictures by the binning. The rectified focal length is 25 of their pixels. */
    public static Message info(int width, int binning, String model, double... distortion) {
        double b = binning;
        return new Message(
                "/cam/camera_info",
                "sensor_msgs/CameraInfo",
                Walk.START + 0.5,
                out -> out.header(Walk.START, "optical")
                        .u32((long) HEIGHT * binning)
                        .u32((long) width * binning)
                        .string(model)
                        .u32(distortion.length)
                        .f64(distortion)
                        .f64(30 * b, 0, 16.5 * b - 0.5, 0, 31 * b, 11.5 * b - 0.5, 0, 0, 1)
                        .f64(1, 0, 0, 0, 1, 0, 0, 0, 1)
                        .f64(25 * b, 0, 15.5 * b - 0.5, 0, 0, 25 * b, 12.5 * b - 0.5, 0, 0, 0, 1, 0)
                        .u32(binning)
                        .u32(binning)
                        .u32(0)
                        .u32(0)
                        .u32(0)
                        .u32(0)
                        .u8(0));
    }

    /** The camera looks along its parent's x, from 0.3 m ahead. */
    public static Message mounting(String parent) {
        return Message.transform(Walk.START + 0.6, parent, "optical", new Vec3(0.3, 0, 0), -0.5, 0.5, -0.5, 0.5);
    }

    /** Three pictures, named by their nanoseconds. */
    public static Path folder(Path folder, String format) throws IOException {
        Files.createDirectories(folder);
        for (int i = 0; i < 3; i++) {
            Files.write(folder.resolve("1718186400" + i + "20000000." + format), file(format, i, WIDTH));
        }
        return folder;
    }

    /** The IMU is 1 m above the data set's body frame, and the camera looks along x from 0.3 m ahead of that frame. */
    public static Path euroc(Path mav) throws IOException {
        folder(mav.resolve("cam0/data"), "png");
        Files.writeString(
                mav.resolve("cam0/data.csv"),
                rows(
                        "#timestamp [ns],filename",
                        3,
                        i -> Text.format("1718186400%d20000000,1718186400%d20000000.png", i, i)));
        Files.writeString(mav.resolve("cam0/sensor.yaml"), """
                %YAML:1.0
                sensor_type: camera
                T_BS:
                  cols: 4
                  data: [0, 0, 1, 0.3,
                        -1, 0, 0, 0,
                         0, -1, 0, 0,
                         0, 0, 0, 1]
                resolution: [32, 24]
                camera_model: pinhole
                intrinsics: [30, 31, 16, 11] #fu, fv, cu, cv
                distortion_model: radial-tangential
                distortion_coefficients: [-0.2, 0.07, 0.0002, 1e-05]
                """);
        Path imu = Files.createDirectories(mav.resolve("imu0"));
        Files.writeString(
                imu.resolve("data.csv"),
                rows(
                        "#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],w_RS_S_z [rad s^-1],a_RS_S_x [m s^-2],a_RS_S_y [m s^-2],a_RS_S_z [m s^-2]",
                        40,
                        i -> Text.format("1718186400%02d0000000,0,0,0.0%d,0,0,9.8", i, i)));
        Files.writeString(imu.resolve("sensor.yaml"), """
                T_BS: {data: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1]}
                gyroscope_noise_density: 1.7e-04
                gyroscope_random_walk: 2e-05
                accelerometer_noise_density: 2.0e-3
                accelerometer_random_walk: 3.0e-3
                """);
        return mav;
    }

    private static String rows(String header, int count, IntFunction<String> row) {
        return header + IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\r\n", "\r\n", "\r\n"));
    }

    /** Adds a camera to a drive, 0.5 m right of camera 00, which looks along the scanner's x. Rectified pictures have this width. */
    public static Path kitti(Path drive, int rectifiedWidth) throws IOException {
        Path data = Files.createDirectories(drive.resolve("image_02/data"));
        for (int i = 0; i < 2; i++) {
            Files.write(data.resolve("000000000" + i + ".png"), file("png", i, WIDTH));
        }
        Files.writeString(
                data.resolveSibling("timestamps.txt"),
                "2024-06-12 10:00:00.020000000\n2024-06-12 10:00:00.120000000\n");
        Files.writeString(drive.resolveSibling("calib_velo_to_cam.txt"), "R: 0 -1 0 0 0 -1 1 0 0\nT: 0 0 0\n");
        Files.writeString(
                drive.resolveSibling("calib_cam_to_cam.txt"), Text.format("""
                R_rect_00: 1 0 0 0 1 0 0 0 1
                S_02: %d 24
                K_02: 40 0 16 0 41 12 0 0 1
                D_02: -0.3 0.2 0 0 -0.07
                R_02: 1 0 0 0 1 0 0 0 1
                T_02: -0.5 0 0
                S_rect_02: %d 24
                P_rect_02: 30 0 16 -15 0 31 11 0 0 0 1 0
                """, rectifiedWidth + 8, rectifiedWidth));
        return drive;
    }
}
