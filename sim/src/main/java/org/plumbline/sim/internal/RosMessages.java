package org.plumbline.sim.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.geodesy.internal.points.Fix;

/** A recording as ROS 1 messages on /imu, /fix and a topic for each scanner and camera: its name, or /points. */
final class RosMessages {
    private static final byte UINT16 = 4;
    private static final byte FLOAT32 = 7;
    private static final String HEADER = "std_msgs/Header;uint32 seq;time stamp;string frame_id";
    private static final BagWriter.Topic POINTS = topic(
            Scenario.FIRST_SCANNER,
            "PointCloud2",
            "1158d486dd51d683ce2f1be655c3c181",
            "Header header;uint32 height;uint32 width;PointField[] fields;bool is_bigendian;uint32 point_step;"
                    + "uint32 row_step;uint8[] data;bool is_dense",
            HEADER,
            "sensor_msgs/PointField;uint8 INT8=1;uint8 UINT8=2;uint8 INT16=3;uint8 UINT16=4;uint8 INT32=5;"
                    + "uint8 UINT32=6;uint8 FLOAT32=7;uint8 FLOAT64=8;string name;uint32 offset;uint8 datatype;uint32 count");
    private static final BagWriter.Topic IMU = topic(
            "/imu",
            "Imu",
            "6a62c6daae103f4ff57a132d6f95cec2",
            "Header header;geometry_msgs/Quaternion orientation;float64[9] orientation_covariance;"
                    + "geometry_msgs/Vector3 angular_velocity;float64[9] angular_velocity_covariance;"
                    + "geometry_msgs/Vector3 linear_acceleration;float64[9] linear_acceleration_covariance",
            HEADER,
            "geometry_msgs/Quaternion;float64 x;float64 y;float64 z;float64 w",
            "geometry_msgs/Vector3;float64 x;float64 y;float64 z");
    private static final BagWriter.Topic FIX = topic(
            "/fix",
            "NavSatFix",
            "2d3a8cd499b9b4a0249fb98fd05cfa48",
            "Header header;NavSatStatus status;float64 latitude;float64 longitude;float64 altitude;"
                    + "float64[9] position_covariance;uint8 COVARIANCE_TYPE_UNKNOWN=0;uint8 COVARIANCE_TYPE_APPROXIMATED=1;"
                    + "uint8 COVARIANCE_TYPE_DIAGONAL_KNOWN=2;uint8 COVARIANCE_TYPE_KNOWN=3;uint8 position_covariance_type",
            HEADER,
            "sensor_msgs/NavSatStatus;int8 STATUS_NO_FIX=-1;int8 STATUS_FIX=0;int8 STATUS_SBAS_FIX=1;"
                    + "int8 STATUS_GBAS_FIX=2;int8 status;uint16 SERVICE_GPS=1;uint16 SERVICE_GLONASS=2;"
                    + "uint16 SERVICE_COMPASS=4;uint16 SERVICE_GALILEO=8;uint16 service");

    private static final BagWriter.Topic PICTURES = topic(
            SimulatedCamera.TOPIC,
            "CompressedImage",
            "8f7a12909da2c9d3332d540a0977563f",
            "Header header;string format;uint8[] data",
            HEADER);

    private record Message(BagWriter.Topic topic, double time, Supplier<Bytes> body) {}

    /** A scanner's next scan, and those after it. */
    private record NextScan(int scanner, Scan scan, Iterator<Scan> rest) {
        double received() {
            return scan.time() + Lidar.PERIOD;
        }
    }

    private RosMessages() {}

    private static BagWriter.Topic topic(String name, String type, String md5, String... definitions) {
        return new BagWriter.Topic(
                name,
                "sensor_msgs/" + type,
                md5,
                String.join(";" + "=".repeat(80) + ";MSG: ", definitions).replace(';', '\n'));
    }

    static void writeBag(Path file, Recording recording) throws IOException {
        Queue<Message> small = new PriorityQueue<>(Comparator.comparingDouble(Message::time));
        recording.fixes().forEach(fix -> small.add(new Message(FIX, fix.time(), () -> fix(fix))));
        ImuLog imu = recording.imu();
        if (imu != null) {
            IntStream.range(0, imu.size())
                    .forEach(i -> small.add(new Message(IMU, imu.time()[i], () -> sample(imu, i))));
        }
        for (int camera = 0; camera < recording.picturesByCamera().size(); camera++) {
            addPictures(
                    recording.rig().cameras().get(camera).name(),
                    "camera_" + (camera + 1),
                    recording.picturesByCamera().get(camera),
                    small);
        }
        try (BagWriter bag = new BagWriter(file)) {
            Queue<NextScan> scans = new PriorityQueue<>(Comparator.comparingDouble(NextScan::received));
            for (int scanner = 0; scanner < recording.scansByScanner().size(); scanner++) {
                offer(scanner, recording.scans(scanner).iterator(), scans);
            }
            while (!scans.isEmpty()) {
                NextScan next = scans.remove();
                writeUntil(next.received(), small, bag);
                bag.write(
                        pointsOf(recording.rig().scanner(next.scanner).name()),
                        next.received(),
                        cloud(next.scan, next.scanner == 0 ? "lidar" : "lidar_" + (next.scanner + 1)));
                offer(next.scanner, next.rest, scans);
            }
            writeUntil(Double.POSITIVE_INFINITY, small, bag);
        }
    }

    private static void addPictures(String name, String frame, Pictures pictures, Queue<Message> waiting) {
        BagWriter.Topic topic = new BagWriter.Topic(name, PICTURES.type(), PICTURES.md5(), PICTURES.definition());
        JpegFiles files = new JpegFiles(pictures);
        IntStream.range(0, pictures.size())
                .forEach(i -> waiting.add(new Message(
                        topic,
                        pictures.time(i),
                        () -> header(pictures.time(i), frame).string("jpeg").sized(new Bytes().raw(files.get(i))))));
    }

    private static void offer(int scanner, Iterator<Scan> rest, Queue<NextScan> waiting) {
        if (rest.hasNext()) {
            waiting.add(new NextScan(scanner, rest.next(), rest));
        }
    }

    private static BagWriter.Topic pointsOf(String name) {
        return name.isEmpty() ? POINTS : new BagWriter.Topic(name, POINTS.type(), POINTS.md5(), POINTS.definition());
    }

    private static void writeUntil(double time, Queue<Message> waiting, BagWriter bag) throws IOException {
        while (!waiting.isEmpty() && waiting.element().time <= time) {
            Message next = waiting.remove();
            bag.write(next.topic, next.time, next.body.get());
        }
    }

    private static Bytes header(double time, String frame) {
        return new Bytes().int32(0).time(time).string(frame);
    }

    /** Five floats a point, with the time in seconds after the stamp, and the line as {@code ring} if it is known. */
    private static Bytes cloud(Scan scan, String frame) {
        List<String> floats = List.of("x", "y", "z", "intensity", "time");
        boolean ring = scan.line().length > 0;
        int step = 4 * floats.size() + (ring ? 2 : 0);
        Bytes out = header(scan.time(), frame).int32(1).int32(scan.count()).int32(floats.size() + (ring ? 1 : 0));
        for (int k = 0; k < floats.size(); k++) {
            out.string(floats.get(k)).int32(4 * k).raw(FLOAT32).int32(1);
        }
        if (ring) {
            out.string("ring").int32(4 * floats.size()).raw(UINT16).int32(1);
        }
        out.raw((byte) 0).int32(step).int32(step * scan.count()).int32(step * scan.count());
        for (int i = 0; i < scan.count(); i++) {
            out.float32(scan.xyz()[3 * i])
                    .float32(scan.xyz()[3 * i + 1])
                    .float32(scan.xyz()[3 * i + 2])
                    .float32(Short.toUnsignedInt(scan.intensity()[i]) / 257f)
                    .float32(scan.offset()[i]);
            if (ring) {
                out.raw(scan.line()[i], (byte) 0);
            }
        }
        return out.raw((byte) 1);
    }

    /** A covariance that starts with -1 says that there is no orientation. */
    private static Bytes sample(ImuLog imu, int i) {
        return header(imu.time()[i], "imu")
                .doubles(0, 0, 0, 1, -1)
                .doubles(new double[8])
                .vector(Vec3.at(imu.gyro(), 3 * i))
                .doubles(new double[9])
                .vector(Vec3.at(imu.accel(), 3 * i))
                .doubles(new double[9]);
    }

    private static Bytes fix(Fix fix) {
        byte status = switch (fix.quality()) {
            case FIXED -> 2;
            case FLOAT -> 1;
            case CODE -> 0;
        };
        Vec3 variance = fix.sigma().times(fix.sigma());
        return header(fix.time(), "gnss")
                .raw(status, (byte) 1, (byte) 0)
                .doubles(
                        fix.place().latitude(),
                        fix.place().longitude(),
                        fix.place().height())
                .doubles(variance.x(), 0, 0, 0, variance.y(), 0, 0, 0, variance.z())
                .raw((byte) 2);
    }
}
