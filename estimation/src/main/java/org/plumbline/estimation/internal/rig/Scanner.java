package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One scanner of a {@link Rig}.
 *
 * @param name its key under {@code lidars}: a topic, a stream or a frame id. Empty for the rig's only {@code lidar}
 * @param sigmas of the seven extrinsic unknowns (radians, metres, seconds), once they have been calibrated
 * @param hold what the user knows, and calibration leaves alone
 */
public record Scanner(
        String name,
        Extrinsics extrinsics,
        @Nullable List<Double> sigmas,
        Intrinsics intrinsics,
        Set<CalibrationPart> hold)
        implements Serializable {
    /** A scanner of which only the extrinsics are known. */
    public static Scanner of(String name, Extrinsics extrinsics) {
        return new Scanner(name, extrinsics, null, Intrinsics.NONE, Set.of());
    }

    public Scanner withExtrinsics(Extrinsics other, @Nullable List<Double> otherSigmas) {
        return new Scanner(name, other, otherSigmas, intrinsics, hold);
    }

    public Scanner withIntrinsics(Intrinsics other) {
        return new Scanner(name, extrinsics, sigmas, other, hold);
    }

    /** The same scanner, whose scans come deskewed already. */
    public Scanner deskewedTo(ScanConvention.Instant instant) {
        return withIntrinsics(intrinsics.withConvention(
                new ScanConvention(intrinsics.convention().feet(), instant)));
    }

    public Scanner withHold(Set<CalibrationPart> other) {
        return new Scanner(name, extrinsics, sigmas, intrinsics, other);
    }

    /** Whether one of the seven extrinsic unknowns is held. */
    public boolean holds(int unknown) {
        return hold.contains(CalibrationPart.of(unknown));
    }

    /** A message about this scanner: where the rig names its scanners, it starts with the name. */
    public String about(String message) {
        return name.isEmpty() ? message : "Scanner " + name + ": " + message;
    }
}
