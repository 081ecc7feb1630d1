package org.plumbline.gnss.internal.observations;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/**
 * Where a receiver's antenna is said to be.
 *
 * @param marker Earth-centred coordinates of the mark under the antenna, or null if none are stated
 * @param antennaOffset east, north and up from the marker to the antenna's reference point, in metres
 * @param antenna the antenna's model, or empty
 * @param surveyed whether the user gave the marker; otherwise it is what the file states
 */
public record Station(@Nullable Vec3 marker, Vec3 antennaOffset, String antenna, boolean surveyed) {
    public static final Station UNKNOWN = new Station(null, Vec3.ZERO, "", false);

    /** Earth-centred coordinates of the antenna's reference point. */
    public Optional<Vec3> antennaPosition() {
        return Optional.ofNullable(marker)
                .map(at -> at.plus(Geodetic.ofEcef(at).ecefFromLevel().times(antennaOffset)));
    }
}
