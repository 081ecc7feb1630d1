package org.plumbline.ingest.logs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.receiver.ReceiverSamples;

/** A small sound input of one format, and one count that {@code info} must give for it. */
public record Sample(String format, Path input, String counted, long count) {
    /** In the log of two scanners that every container is tried with. */
    public static final long LOG_POINTS = 2L * Walk.POINTS + 20;

    @Override
    public String toString() {
        return format + " " + input.getFileName();
    }

    /** At least one for every format, each in a folder of its own. */
    public static List<Sample> all(Path root) throws IOException {
        List<Sample> all = new ArrayList<>();
        List<Message> log = new ArrayList<>(Walk.log(1).subList(0, 40));
        log.add(Message.transform(Walk.START + 1, "imu", "lidar", Vec3.UP, 0, 0, 0, 1));
        log.add(Message.livox(Walk.START + 1, Walk.START + 0.9, Arrays.copyOf(Walk.points(), 20))
                .on("/livox"));
        for (Container container : Container.values()) {
            String name = container.name();
            all.add(new Sample(
                    name.startsWith("BAG")
                            ? "ros1-bag"
                            : name.startsWith("MCAP") ? "mcap" : name.endsWith("FILE") ? "ros2-bag-zstd" : "ros2-db3",
                    container.write(in(root, name), log),
                    "points",
                    LOG_POINTS));
        }
        all.add(new Sample(
                "ros1-bag", Container.BAG.write(in(root, "velodyne"), Packets.velodyneLog()), "points", 12 * 384));
        all.add(new Sample(
                "mcap", Container.MCAP.write(in(root, "hesai"), Packets.hesaiLog(true)), "points", 12 * 256));
        all.add(new Sample(
                "ros1-bag", Container.BAG.write(in(root, "hesai-sized"), Packets.hesaiLog(false)), "points", 12 * 256));
        all.add(new Sample(
                "ros1-bag", Container.BAG.write(in(root, "ouster"), Packets.ousterLog()), "points", 4 * 256));
        all.add(new Sample(
                "pcap", Files.write(in(root, "capture"), Packets.pcap(12, Packets::velodyne)), "points", 12 * 384));
        all.add(new Sample(
                "log-folder", Container.BAG.write(in(root, "split"), log).getParent(), "scans", 3));
        all.add(new Sample("kitti-raw", kitti(root.resolve("kitti/drive")), "points", 2L * Walk.POINTS));
        all.add(new Sample(
                "kitti-raw", Photos.kitti(kitti(root.resolve("kitti pictures/drive")), Photos.WIDTH), "pictures", 2));
        all.add(new Sample("euroc-folder", Photos.euroc(root.resolve("euroc/mav0")), "pictures", 3));
        all.add(new Sample("picture-folder", Photos.folder(root.resolve("front"), "jpg"), "pictures", 3));
        List<Message> photos = List.of(
                Walk.imu(0, 0),
                Walk.imu(20, 0),
                Photos.info(Photos.WIDTH, 1, "plumb_bob", 0.1),
                Photos.mounting("imu"),
                Photos.compressed(0),
                Photos.raw(1, "bayer_rggb8"));
        all.add(new Sample("mcap", Container.MCAP.write(in(root, "photos"), photos), "pictures", 2));
        all.add(new Sample("rinex", Files.copy(GnssLog.rtklib("ubx.obs"), in(root, "rinex")), "epochs", 3));
        all.add(new Sample("ubx-rtcm3", Files.write(in(root, "ubx"), ReceiverSamples.ubx()), "epochs", 3));
        all.add(new Sample("sbet", Flight.sbet(in(root, "sbet"), 0, 1.05, 0), "poses", 11));
        all.add(new Sample("smrmsg", Flight.smrmsg(in(root, "smrmsg")), "poses", 0));
        all.add(new Sample("las", Flight.strip(in(root, "strip"), 30, 1, false, Walk.WEEK_SECONDS), "points", 30));
        all.add(new Sample("kitti-bin", Files.write(in(root, "sweep.bin"), sweep()), "points", Walk.POINTS));
        all.add(new Sample("pcd", Files.write(in(root, "pcd"), pcd()), "points", Walk.POINTS));
        all.add(new Sample(
                "scan-folder", Files.write(in(root, "1718186400.5.pcd"), pcd()).getParent(), "points", Walk.POINTS));
        all.add(text(
                root,
                "ply",
                "points",
                "ply\nformat ascii 1.0\nelement vertex 9\nproperty float x\nproperty float y\nproperty float z\nend_header\n",
                i -> i + " 2.5 3"));
        all.add(text(root, "tum", "poses", "", i -> "171818640" + i + ".5 1 2 " + i + " 0 0 0 1"));
        all.add(text(root, "kitti-poses", "poses", "", i -> "1 0 0 " + i + " 0 1 0 2 0 0 1 3"));
        all.add(text(
                root, "pose-table", "poses", "time,x,y,z,qw,qx,qy,qz\n", i -> "171818640" + i + ".5,1,2,3,1,0,0,0"));
        all.add(text(
                root,
                "euroc-trajectory",
                "poses",
                "",
                i -> "171818640" + i + "000000000,1,2,3,1,0,0,0" + ",0".repeat(9)));
        all.add(text(root, "i2nav", "poses", "", i -> "2318 29521" + i + ".0 48.1 11.5 520.0 0 5 0 1.0 2.0 90.0"));
        all.add(text(
                root,
                "navigation-table",
                "fixes",
                "unix time (s),latitude,longitude,height\n",
                i -> "171818640" + i + ",48.1,11.5,520"));
        all.add(text(
                root,
                "imu-text",
                "imu",
                "unix time (s),acc x (g),acc y (g),acc z (g),gyro x (deg/s),gyro y (deg/s),gyro z (deg/s)\n",
                i -> "1718186400.0" + i + ",0,0,1,1,2,3"));
        all.add(text(
                root,
                "rtklib-pos",
                "fixes",
                "%  GPST latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m) age(s) ratio\n",
                i -> "2024/06/12 10:00:2" + i + ".000 48.1 11.5 520.0 1 12 0.01 0.01 0.02 0 0 0 0.0 9.9"));
        all.add(text(
                root,
                "nmea",
                "fixes",
                "",
                i -> sentence("GPGGA,10000" + i + ".00,4806.000,N,01130.000,E,4,12,0.8,473.0,M,47.0,M,,")));
        return all;
    }

    private static Path in(Path root, String name) throws IOException {
        return Files.createDirectories(root.resolve("of " + name)).resolve(name);
    }

    private static Sample text(Path root, String format, String counted, String header, IntFunction<String> row)
            throws IOException {
        return new Sample(
                format,
                Files.writeString(
                        in(root, format),
                        header + IntStream.range(0, 9).mapToObj(row).collect(Collectors.joining("\n", "", "\n"))),
                counted,
                9);
    }

    private static String sentence(String body) {
        return Text.format("$%s*%02X", body, body.chars().reduce(0, (a, b) -> a ^ b));
    }

    private static byte[] sweep() {
        Fields out = Fields.plain();
        Arrays.stream(Walk.points()).forEach(p -> out.f32(p[0], p[1], p[2], p[3] / 255));
        return out.bytes();
    }

    public static byte[] pcd() {
        return Fields.plain()
                .raw(
                        "VERSION 0.7\nFIELDS x y z intensity\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 1 1 1 1\nWIDTH 360\nHEIGHT 1\nPOINTS 360\nDATA binary\n")
                .raw(sweep())
                .bytes();
    }

    /** Two sweeps from the walk's start. Each OXTS value from the sixth on is its column's number, but for gravity. */
    public static Path kitti(Path drive) throws IOException {
        Path scans = Files.createDirectories(drive.resolve("velodyne_points/data"));
        Path oxts = Files.createDirectories(drive.resolve("oxts/data"));
        for (int i = 0; i < 2; i++) {
            Files.write(scans.resolve("000000000" + i + ".bin"), sweep());
            Files.writeString(
                    oxts.resolve("000000000" + i + ".txt"),
                    "48.1 11.5 520 0 0 0 6 7 8 9 10 0.11 0.12 9.8 0.14 0.15 9.7 0.017 0.018 0.019 0.02 0.021 0.022 0.4 0.1 4 7 5 5 6\n");
        }
        String times = "2024-06-12 10:00:00.%d00000000\n2024-06-12 10:00:00.%d00000000\n";
        Files.writeString(scans.resolveSibling("timestamps_start.txt"), Text.format(times, 0, 1));
        Files.writeString(scans.resolveSibling("timestamps_end.txt"), Text.format(times, 1, 2));
        Files.writeString(oxts.resolveSibling("timestamps.txt"), Text.format(times, 0, 1));
        Files.writeString(
                drive.resolveSibling("calib_imu_to_velo.txt"),
                "calib_time: 25-May-2012\nR: 0 -1 0 1 0 0 0 0 1\nT: 1 2 3\n");
        return drive;
    }
}
