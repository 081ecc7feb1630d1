package org.plumbline.gnss.internal.ppk;

import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * The antenna at one epoch, from the satellites alone: an aid only chooses the integers. Vectors are in the base's east,
 * north and up.
 *
 * @param time GPS seconds
 * @param satellites how many both receivers saw
 * @param phases what the fixed phases alone give
 */
public record SolvedEpoch(double time, Vec3 position, Vec3 sigma, Fix.Quality quality, int satellites, Phases phases) {
    /** Metres of sigma, over all three axes, up to which a position counts as good to centimetres. */
    public static final double CENTIMETRES = 0.035;

    /**
     * The fixed phases of an epoch. With too few, they hold the antenna in only one or two directions.
     *
     * @param satellites how many have a fixed phase
     * @param differences how many double differences of satellites are fixed, whatever their bands
     * @param information the inverse of the position's covariance, which may be singular
     */
    public record Phases(int satellites, int differences, Vec3 position, Mat3 information) {
        /** The χ² of another position. */
        public double chiSquare(Vec3 other) {
            return other.minus(position).dot(information.times(other.minus(position)));
        }
    }
}
