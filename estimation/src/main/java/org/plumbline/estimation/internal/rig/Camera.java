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
 */
public record Camera(
        String name,
        Lens lens,
        Extrinsics extrinsics,
        @Nullable List<Double> sigmas,
        Set<CalibrationPart> hold) implements Serializable {
    public static Camera of(String name, Lens lens, Extrinsics extrinsics) {
        return new Camera(name, lens, extrinsics, null, Set.of());
    }

    public Camera calibrated(Lens otherLens, Extrinsics otherExtrinsics, @Nullable List<Double> otherSigmas) {
        return new Camera(name, otherLens, otherExtrinsics, otherSigmas, hold);
    }
}
