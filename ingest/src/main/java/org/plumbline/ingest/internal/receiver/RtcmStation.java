package org.plumbline.ingest.internal.receiver;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.ingest.internal.rawgnss.Baselines;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** Where a log says that its antenna is: RTCM 1005 and 1006, with the model from 1007, 1008 or 1033. */
final class RtcmStation {
    private final GnssSink sink;
    private @Nullable Vec3 first;
    private Vec3 farthest = Vec3.ZERO;
    private double height;
    private String antenna = "";

    RtcmStation(GnssSink sink) {
        this.sink = sink;
    }

    void take(Frames.Frame frame) {
        Bits b = frame.fields().skip(12);
        if (frame.type() == 1005 || frame.type() == 1006) {
            Vec3 point = new Vec3(
                            (double) b.skip(10).signed(38), (double) b.skip(2).signed(38), (double)
                                    b.skip(2).signed(38))
                    .times(1e-4);
            if (Baselines.isOnEarth(point)) {
                height = frame.type() == 1006 ? 1e-4 * b.whole(16) : height;
                farthest = first == null || point.distance(first) > farthest.distance(first) ? point : farthest;
                first = first == null ? point : first;
            }
        } else if (frame.type() == 1007 || frame.type() == 1008 || frame.type() == 1033) {
            antenna = new String(frame.payload(), 4, b.whole(8), StandardCharsets.ISO_8859_1)
                    .strip()
                    .replaceAll(" +", " ");
        }
    }

    /** Tells the station, and again where it moved to. The receiver's own position serves only where RTCM gives none. */
    void finish(@Nullable Vec3 own) {
        if (first == null) {
            sink.station(new Station(own, Vec3.ZERO, antenna, false));
            return;
        }
        // The messages give the antenna's reference point, and its height over the marker.
        for (Vec3 point : first.equals(farthest) ? List.of(first) : List.of(first, farthest)) {
            sink.station(new Station(
                    point.plus(Geodetic.ofEcef(point).ecefFromLevel().column(2), -height),
                    Vec3.UP.times(height),
                    antenna,
                    false));
        }
    }
}
