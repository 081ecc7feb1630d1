package org.plumbline.ingest.internal.read;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * An epoch of an INS solution, for a body frame that is forward, right, down.
 *
 * @param time on the stream's clock
 * @param attitude roll, pitch and heading from true north, radians: {@code nedFromBody = So3.ofEuler(attitude)}
 * @param positionSigma east, north and up, metres; null when not stated
 * @param attitudeSigma roll, pitch and heading, radians; null when not stated
 */
public record InsPose(
        double time,
        Geodetic place,
        Vec3 attitude,
        @Nullable Vec3 positionSigma,
        @Nullable Vec3 attitudeSigma) {
    /** A place and such an attitude as the pose {@code localFromBody}. */
    public static Pose in(LocalFrame frame, Geodetic place, Vec3 attitude) {
        return new Pose(
                frame.localFromLevel(place).times(LocalFrame.NED_FROM_ENU).times(So3.ofEuler(attitude)),
                frame.local(place));
    }
}
