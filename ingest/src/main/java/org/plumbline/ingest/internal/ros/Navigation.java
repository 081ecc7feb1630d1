package org.plumbline.ingest.internal.ros;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.Sink;

/** Decodes {@code sensor_msgs/Imu} and {@code sensor_msgs/NavSatFix}, after their headers. */
final class Navigation {
    private static final int UNSET = -2;
    private static final int GROUND_AUGMENTED = 2;
    private static final Vec3 ABSENT = Vec3.all(Double.NaN);

    private Navigation() {}

    /** A covariance of -1 marks a part as absent. A driver that marks both means that it knows neither covariance. */
    static void imu(String topic, double stamp, Wire in, Sink sink) throws Wire.Malformed {
        in.float64s(4 + 9);
        Vec3 gyro = in.vector();
        boolean noGyro = in.float64s(9)[0] == -1;
        Vec3 accel = in.vector();
        boolean noAccel = in.float64s(9)[0] == -1;
        sink.imu(topic, stamp, noGyro && !noAccel ? ABSENT : gyro, noAccel && !noGyro ? ABSENT : accel);
    }

    /** The status does not tell a fixed solution from a float one, so the stated sigma does. */
    static Outcome fix(String topic, double stamp, Wire in, Sink sink) throws Wire.Malformed {
        int status = in.int8();
        in.uint16();
        Geodetic place = new Geodetic(in.float64(), in.float64(), in.float64());
        double[] covariance = in.float64s(9);
        if (status < 0) {
            return status == UNSET ? Outcome.STATUS_UNSET : Outcome.NO_FIX;
        }
        Vec3 sigma = new Vec3(Math.sqrt(covariance[0]), Math.sqrt(covariance[4]), Math.sqrt(covariance[8]));
        double level = Math.max(sigma.x(), sigma.y());
        Fix.Quality quality = level > 0 && level <= 0.05
                ? Fix.Quality.FIXED
                : status == GROUND_AUGMENTED && !(level >= 1) ? Fix.Quality.FLOAT : Fix.Quality.CODE;
        sink.fix(topic, new Fix(stamp, place, sigma, quality));
        return Outcome.TAKEN;
    }
}
