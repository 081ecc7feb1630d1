package org.plumbline.ingest.logs;

import java.util.function.Consumer;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** A recorded message, written out from its published definition in whichever serialisation the container wants. */
public record Message(String topic, String type, double recorded, Consumer<Fields> body) {
    public byte[] bytes(Fields.Style style) {
        Fields fields = new Fields(style);
        body.accept(fields);
        return fields.bytes();
    }

    public Message on(String other) {
        return new Message(other, type, recorded, body);
    }

    public static Message imu(double recorded, double stamp, Vec3 gyro, Vec3 accel) {
        return imu(recorded, stamp, "imu", gyro, accel);
    }

    public static Message imu(double recorded, double stamp, String frame, Vec3 gyro, Vec3 accel) {
        return new Message(
                "/imu",
                "sensor_msgs/Imu",
                recorded,
                out -> out.header(stamp, frame)
                        .f64(new double[13])
                        .f64(gyro.x(), gyro.y(), gyro.z())
                        .f64(new double[9])
                        .f64(accel.x(), accel.y(), accel.z())
                        .f64(new double[9]));
    }

    public static Message fix(double recorded, double stamp, Geodetic place, int status, double sigma) {
        double variance = sigma * sigma;
        return new Message(
                "/fix",
                "sensor_msgs/NavSatFix",
                recorded,
                out -> out.header(stamp, "antenna")
                        .u8(status)
                        .u16(1)
                        .f64(
                                place.latitude(),
                                place.longitude(),
                                place.height(),
                                variance,
                                0,
                                0,
                                0,
                                variance,
                                0,
                                0,
                                0,
                                4 * variance)
                        .u8(2));
    }

    /** Rows of x, y, z, intensity and time. The time field has a PointField type, or 0 to leave it out. */
    public static Message cloud(double recorded, double stamp, double[][] points, String timeField, int timeType) {
        return cloud(recorded, stamp, "lidar", points, timeField, timeType);
    }

    public static Message cloud(
            double recorded, double stamp, String frame, double[][] points, String timeField, int timeType) {
        return new Message("/points", "sensor_msgs/PointCloud2", recorded, out -> {
            Fields data = Fields.plain();
            for (double[] p : points) {
                data.u8(0).f32(p[0], p[1], p[2]).u16((int) p[3]);
                switch (timeType) {
                    case 6 -> data.u32(Math.round(p[4])).u32(0);
                    case 7 -> data.f32(p[4], 0);
                    default -> data.f64(p[4]);
                }
            }
            out.header(stamp, frame).u32(1).u32(points.length).u32(timeType == 0 ? 4 : 5);
            for (int axis = 0; axis < 3; axis++) {
                out.string("xyz".substring(axis, axis + 1))
                        .u32(1 + 4L * axis)
                        .u8(7)
                        .u32(1);
            }
            out.string("intensity").u32(13).u8(4).u32(1);
            if (timeType != 0) {
                out.string(timeField).u32(15).u8(timeType).u32(1);
            }
            out.u8(0).u32(23).u32(data.size()).sized(data.bytes()).u8(0);
        });
    }

    /** Rows of x, y, z, intensity, time, and perhaps the line and the tag. */
    public static Message livox(double recorded, double stamp, double[][] points) {
        return new Message("/points", "livox_ros_driver2/CustomMsg", recorded, out -> {
            out.header(stamp, "lidar")
                    .u64((long) (stamp * 1e9))
                    .u32(points.length)
                    .zeros(4)
                    .u32(points.length);
            for (double[] p : points) {
                out.u32(Math.round(p[4] * 1e9))
                        .f32(p[0], p[1], p[2])
                        .u8((int) p[3])
                        .u8(p.length > 6 ? (int) p[6] : 0)
                        .u8(p.length > 5 ? (int) p[5] : 0);
            }
        });
    }

    /** The quaternion is x, y, z, w. */
    public static Message transform(double recorded, String parent, String child, Vec3 shift, double... quaternion) {
        return new Message(
                "/tf_static",
                "tf2_msgs/TFMessage",
                recorded,
                out -> out.u32(1)
                        .header(recorded, parent)
                        .string(child)
                        .f64(shift.x(), shift.y(), shift.z())
                        .f64(quaternion));
    }
}
