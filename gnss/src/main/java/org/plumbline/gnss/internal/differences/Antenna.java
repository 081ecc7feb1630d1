package org.plumbline.gnss.internal.differences;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.orbits.SatelliteState;

/**
 * A receiver's antenna at one place, and the satellites as it sees them.
 *
 * @param position Earth-centred
 * @param zenithDelay of the troposphere, in metres
 */
record Antenna(Vec3 position, Vec3 up, double zenithDelay) {
    private static final double EARTH_RATE = 7.2921151467e-5;

    /**
     * A satellite from the antenna.
     *
     * @param range what a code would measure with a perfect receiver clock and no ionosphere, in metres
     * @param rate of the range, were the antenna still
     * @param direction towards the satellite, Earth-centred
     * @param sine of its elevation
     */
    record Sight(double range, double rate, Vec3 direction, double sine) {}

    static Antenna at(Vec3 position) {
        Geodetic place = Geodetic.ofEcef(position);
        return new Antenna(position, place.ecefFromLevel().column(2), Atmosphere.zenithDelay(place));
    }

    /** The satellite's state is that at transmission. The Earth turns while the signal travels. */
    Sight sight(SatelliteState satellite) {
        Vec3 spin = Vec3.UP.times(-EARTH_RATE * satellite.position().distance(position) / Band.SPEED_OF_LIGHT);
        Vec3 line = satellite.position().plus(spin.cross(satellite.position())).minus(position);
        Vec3 direction = line.unit();
        double sine = direction.dot(up);
        return new Sight(
                line.norm()
                        - Band.SPEED_OF_LIGHT * satellite.clock()
                        + zenithDelay * Atmosphere.troposphereMapping(sine),
                direction.dot(satellite.velocity()) - Band.SPEED_OF_LIGHT * satellite.clockDrift(),
                direction,
                sine);
    }
}
