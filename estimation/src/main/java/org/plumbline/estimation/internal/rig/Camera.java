package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One camera of a {@link Rig}.
 *
 * @param name its key under {@code cameras}: a topic or a folder
 * @param extrinsics with the time offset at mid exposure
 * @param sigmas of the seven extrinsic unknowns and then the lens's nine, once they have been calibrated
 * @param hold what the user knows, and calibration leaves alone
 * @param size of the pictures that the lens is for; null when it is not stated
 */
public record Camera(
        String name,
        Lens lens,
        Extrinsics extrinsics,
        @Nullable List<Double> sigmas,
        Set<CalibrationPart> hold,
        @Nullable PictureSize size)
        implements Serializable {
    public Camera(
            String name, Lens lens, Extrinsics extrinsics, @Nullable List<Double> sigmas, Set<CalibrationPart> hold) {
        this(name, lens, extrinsics, sigmas, hold, null);
    }

    /** Whether a number can be a focal length in pixels. One in millimetres is mostly less. */
    public static boolean isFocalLength(double pixels) {
        return pixels >= 20 && pixels <= 100_000;
    }

    public static Camera of(String name, Lens lens, Extrinsics extrinsics) {
        return new Camera(name, lens, extrinsics, null, Set.of());
    }

    public Camera calibrated(Lens otherLens, Extrinsics otherExtrinsics, @Nullable List<Double> otherSigmas) {
        return new Camera(name, otherLens, otherExtrinsics, otherSigmas, hold, size);
    }

    public Camera withSize(@Nullable PictureSize other) {
        return new Camera(name, lens, extrinsics, sigmas, hold, other);
    }
}
