package org.plumbline.ingest.internal.collect;

import java.util.Objects;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.read.InsPose;

/** Lays each measurement out in the columns of its {@link Kind}. */
final class Rows {
    private static final Vec3 UNKNOWN = Vec3.all(Double.NaN);

    /** What {@link #fix} does without sigmas, in words. */
    static final String ASSUMED_SIGMAS =
            "They are taken as good to 0.02 m when fixed, 0.3 m when float, else 3 m, and twice that in height";

    private Rows() {}

    static double[] imu(Vec3 gyro, Vec3 accel) {
        return of(Kind.IMU, gyro, accel);
    }

    static boolean statesSigmas(Fix fix) {
        return fix.sigma().x() > 0 && fix.sigma().y() > 0 && fix.sigma().z() > 0;
    }

    @SuppressWarnings("EnumOrdinal")
    static double[] fix(Fix fix) {
        double usual = switch (fix.quality()) {
            case FIXED -> 0.02;
            case FLOAT -> 0.3;
            case CODE -> 3.0;
        };
        double[] row =
                of(Kind.FIXES, vector(fix.place()), statesSigmas(fix) ? fix.sigma() : new Vec3(1, 1, 2).times(usual));
        row[row.length - 1] = fix.quality().ordinal();
        return row;
    }

    static double[] ins(InsPose pose) {
        return of(
                Kind.INS,
                vector(pose.place()),
                pose.attitude(),
                Objects.requireNonNullElse(pose.positionSigma(), UNKNOWN),
                Objects.requireNonNullElse(pose.attitudeSigma(), UNKNOWN));
    }

    static double[] guess(Pose worldFromBody) {
        return of(Kind.GUESS, worldFromBody.position(), So3.log(worldFromBody.rotation()));
    }

    static double[] of(Kind kind, Vec3... vectors) {
        double[] row = new double[kind.columns];
        for (int k = 0; k < vectors.length; k++) {
            vectors[k].into(row, 3 * k);
        }
        return row;
    }

    private static Vec3 vector(Geodetic place) {
        return new Vec3(place.latitude(), place.longitude(), place.height());
    }
}
