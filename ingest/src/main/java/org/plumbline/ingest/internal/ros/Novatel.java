package org.plumbline.ingest.internal.ros;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Sink;

/** Decodes {@code novatel_oem7_msgs}, after their ROS headers. Times are the receiver's own, not the driver's stamps. */
final class Novatel {
    /** Newer drivers end the Oem7Header with the receiver's status and its idle time, a float. */
    private static final int NEWER_HEADER_BYTES = 8;

    private static final int INSPVA_BYTES = 76;

    private Novatel() {}

    /** For a body that begins with a status and a position type: a type is a small number, and a float's bits are not. */
    private static double timeBeforeStatus(Wire in) throws Wire.Malformed {
        double time = time(in);
        in.bytes(in.peekUint32(4) > 0xff ? NEWER_HEADER_BYTES : 0);
        return time;
    }

    /** From the Oem7Header: name, id, type, sequence, time status, week and milliseconds. NaN before the week is known. */
    private static double time(Wire in) throws Wire.Malformed {
        in.string();
        in.uint16();
        in.int8();
        in.uint32();
        in.int8();
        int week = in.uint16();
        double seconds = 1e-3 * in.uint32();
        return week == 0 ? Double.NaN : GpsTime.toUnix(week * GpsTime.WEEK + seconds);
    }

    /** BESTPOS and BESTGNSSPOS, whose height is above the geoid. */
    static void position(String topic, Wire in, Sink sink) throws Wire.Malformed {
        double time = timeBeforeStatus(in);
        long status = in.uint32();
        int type = (int) in.uint32();
        Geodetic place = new Geodetic(in.float64(), in.float64(), in.float64() + in.float32());
        in.uint32();
        double north = in.float32();
        Vec3 sigma = new Vec3(in.float32(), north, in.float32());
        Fix.Quality quality = switch (type) {
            case 48, 49, 50, 56 -> Fix.Quality.FIXED;
            case 32, 33, 34, 55, 69, 74 -> Fix.Quality.FLOAT;
            default -> Fix.Quality.CODE;
        };
        if (status == 0 && type != 0 && !Double.isNaN(time)) {
            sink.fix(topic, new Fix(time, place, sigma, quality));
        }
    }

    /** INSPVA, whose height is ellipsoidal. */
    static void pose(String topic, Wire in, Sink sink) throws Wire.Malformed {
        double time = time(in);
        in.bytes(in.remaining() >= INSPVA_BYTES + NEWER_HEADER_BYTES ? NEWER_HEADER_BYTES : 0);
        Geodetic place = new Geodetic(in.float64(), in.float64(), in.float64());
        in.vector();
        Vec3 attitude = in.vector().times(Math.PI / 180);
        if (aligned(in.uint32()) && !Double.isNaN(time)) {
            sink.pose(topic, new InsPose(time, place, attitude, null, null));
        }
    }

    /** INSPVAX, which adds sigmas, and whose height is above the geoid. */
    static void extendedPose(String topic, Wire in, Sink sink) throws Wire.Malformed {
        double time = timeBeforeStatus(in);
        long status = in.uint32();
        long type = in.uint32();
        Geodetic place = new Geodetic(in.float64(), in.float64(), in.float64() + in.float32());
        in.vector();
        Vec3 attitude = in.vector().times(Math.PI / 180);
        double north = in.float32();
        Vec3 sigma = new Vec3(in.float32(), north, in.float32());
        in.bytes(12);
        Vec3 attitudeSigma = new Vec3(in.float32(), in.float32(), in.float32()).times(Math.PI / 180);
        if (aligned(status) && type != 0 && !Double.isNaN(time)) {
            sink.pose(topic, new InsPose(time, place, attitude, sigma, attitudeSigma));
        }
    }

    /** High variance, good, free or alignment complete: in the other states there is no attitude. */
    private static boolean aligned(long status) {
        return status == 2 || status == 3 || status == 6 || status == 7;
    }
}
