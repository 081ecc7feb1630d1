package org.plumbline.sim.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Applanix's SBET and its accuracy file: rows of 17 and 10 little-endian doubles, timed in GPS seconds of the week. */
final class SbetWriter {
    private SbetWriter() {}

    static void write(Path sbet, Path smrmsg, Trajectory trajectory) throws IOException {
        LocalFrame frame = Objects.requireNonNull(trajectory.frame());
        Bytes poses = new Bytes();
        Bytes sigmas = new Bytes();
        for (int i = 0; i < trajectory.size(); i++) {
            double time = GpsTime.fromUnix(trajectory.time(i)) % GpsTime.WEEK;
            Geodetic place = frame.geodetic(trajectory.position(i));
            Mat3 nedFromWorld =
                    LocalFrame.NED_FROM_ENU.times(frame.localFromLevel(place).transpose());
            int k = trajectory.indexAt(trajectory.time(i));
            Vec3 velocity = nedFromWorld
                    .times(trajectory.position(k + 1).minus(trajectory.position(k)))
                    .times(1 / (trajectory.time(k + 1) - trajectory.time(k)));
            poses.doubles(time, Math.toRadians(place.latitude()), Math.toRadians(place.longitude()), place.height())
                    .vector(velocity)
                    .vector(So3.euler(nedFromWorld.times(trajectory.pose(i).rotation())))
                    .doubles(new double[7]);
            Vec3 metres = trajectory.positionSigma(i);
            Vec3 arcMinutes = trajectory.attitudeSigma(i).times(60 * 180 / Math.PI);
            sigmas.doubles(time, metres.y(), metres.x(), metres.z(), 0, 0, 0).vector(arcMinutes);
        }
        Files.write(sbet, poses.array());
        Files.write(smrmsg, sigmas.array());
    }
}
