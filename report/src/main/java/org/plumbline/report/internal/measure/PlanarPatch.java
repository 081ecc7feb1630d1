package org.plumbline.report.internal.measure;

import org.plumbline.core.internal.geometry.Vec3;

/**
 * A cell of the cloud that holds one flat surface. A figure that cannot be had is NaN.
 *
 * @param time seconds since the start at which its middle point was scanned
 * @param thickness RMS distance of its points from their plane
 * @param gap distance between two passes over it, along the normal
 */
public record PlanarPatch(
        Vec3 centre,
        Vec3 normal,
        int points,
        double time,
        double thickness,
        double thicknessBefore,
        double gap,
        double gapBefore) {
    private static final double LEVEL = Math.cos(Math.toRadians(10));

    /** Whether it slopes by less than ten degrees. */
    public boolean level() {
        return Math.abs(normal.z()) > LEVEL;
    }

    public boolean wall() {
        return Math.abs(normal.z()) < 0.5;
    }

    public boolean seenTwice() {
        return !Double.isNaN(gap);
    }
}
