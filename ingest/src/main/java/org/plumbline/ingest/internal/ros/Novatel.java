package org.plumbline.ingest.internal.ros;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Sink;

/** Decodes {@code novatel_oem7_msgs}, after their ROS headers. Times are the receiver's own, not the driver's stamps. */
final class Novatel {
    /** The ROS 2 drivers end the Oem7Header with the receiver's status and its idle time: a byte in 10.x, a float since. */
    private static final int BYTE_IDLE = 5;

    private static final int FLOAT_IDLE = 8;
    private static final int INSPVA_BYTES = 76;

    private Novatel() {}

    /**
     * For a body that begins with a status and a position type, which are small numbers. After the short header a
     * latitude lies in their place, and its bits are not. A body whose type is zero has no position in either reading.
     */
    private static double timeBeforeStatus(Wire in) throws Wire.Malformed {
        double time = time(in);
        for (int tail : new int[] {FLOAT_IDLE, BYTE_IDLE}) {
            if (in.peekUint32(tail) <= 0xff && isType(in.peekUint32(tail + 4))) {
                in.bytes(tail);
                break;
            }
        }
        return time;
    }

    private static boolean isType(long word) {
        return word > 0 && word <= 0xff;
    }

    private static boolean hasPosition(long type, Geodetic place) {
        return isType(type) && Math.abs(place.latitude()) >= Double.MIN_NORMAL;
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
    static Outcome position(String topic, Wire in, Sink sink) throws Wire.Malformed {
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
        if (status != 0 || !hasPosition(type, place)) {
            return Outcome.NO_FIX;
        }
        if (Double.isNaN(time)) {
            return Outcome.NO_WEEK;
        }
        sink.fix(topic, new Fix(time, place, sigma, quality));
        return Outcome.TAKEN;
    }

    /** INSPVA, whose height is ellipsoidal. */
    static Outcome pose(String topic, Wire in, Sink sink) throws Wire.Malformed {
        double time = time(in);
        // CDR pads a byte to the size of a float, and may pad the short header by less than that tail.
        int spare = in.remaining() - INSPVA_BYTES;
        in.bytes(spare >= FLOAT_IDLE ? FLOAT_IDLE : spare == BYTE_IDLE && !in.cdr() ? BYTE_IDLE : 0);
        Geodetic place = new Geodetic(in.float64(), in.float64(), in.float64());
        in.vector();
        Vec3 attitude = in.vector().times(Math.PI / 180);
        return offer(topic, aligned(in.uint32()), new InsPose(time, place, attitude, null, null), sink);
    }

    /** INSPVAX, which adds sigmas, and whose height is above the geoid. */
    static Outcome extendedPose(String topic, Wire in, Sink sink) throws Wire.Malformed {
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
        boolean solved = aligned(status) && hasPosition(type, place);
        return offer(topic, solved, new InsPose(time, place, attitude, sigma, attitudeSigma), sink);
    }

    private static Outcome offer(String topic, boolean solved, InsPose pose, Sink sink) {
        if (!solved) {
            return Outcome.NOT_ALIGNED;
        }
        if (Double.isNaN(pose.time())) {
            return Outcome.NO_WEEK;
        }
        sink.pose(topic, pose);
        return Outcome.TAKEN;
    }

    /** High variance, good, free or alignment complete: in the other states there is no attitude. */
    private static boolean aligned(long status) {
        return status == 2 || status == 3 || status == 6 || status == 7;
    }
}
