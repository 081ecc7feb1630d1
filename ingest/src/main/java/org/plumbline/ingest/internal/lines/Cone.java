package org.plumbline.ingest.internal.lines;

/**
 * The surface that one laser of a spinning scanner sweeps: {@code z = height + slope ρ}, at the distance ρ from the axis.
 * Divided by ρ it is a straight line, {@code z/ρ = slope + height/ρ}.
 *
 * @param slope the tangent of the laser's elevation
 * @param height metres above the scanner's origin at which the beam crosses the axis: up to 0.21 in an HDL-64E
 */
record Cone(double slope, double height) {
    /** The z/ρ of its points at a nearness of 1/ρ. */
    double slopeAt(double nearness) {
        return slope + height * nearness;
    }

    /** The radians by which a point lies above it. */
    double residual(double nearness, double pointSlope) {
        return (pointSlope - slopeAt(nearness)) / (1 + slope * slope);
    }
}
