package org.plumbline.gnss.internal.orbits;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Satellite;

/**
 * The state vector that a GLONASS satellite broadcasts, integrated as in appendix A.3.1.2 of its interface control
 * document. PZ-90.11 is taken as WGS 84: they agree within centimetres, and the orbit is good to metres.
 *
 * @param clockBias -τn, in seconds
 * @param clockDrift γn
 * @param lunisolar the acceleration by the Moon and the Sun, in m/s²
 */
public record GlonassEphemeris(
        Satellite satellite,
        double toe,
        int health,
        int channel,
        double clockBias,
        double clockDrift,
        Vec3 position,
        Vec3 velocity,
        Vec3 lunisolar)
        implements Ephemeris {
    private static final double GM = 3.9860044e14;
    private static final double J2 = 1.0826257e-3;
    private static final double RADIUS = 6378136;
    private static final double EARTH_RATE = 7.292115e-5;
    private static final double LONGEST_STEP = 60;

    @Override
    public boolean isHealthy() {
        return health == 0;
    }

    @Override
    public double groupDelay() {
        return 0;
    }

    @Override
    public double clockPolynomial(double time) {
        return clockBias + clockDrift * (time - toe);
    }

    /** By the fourth-order Runge-Kutta method. */
    @Override
    public SatelliteState at(double time, double offset) {
        Vec3 p = position;
        Vec3 v = velocity;
        double left = (time - toe) + offset;
        while (Math.abs(left) > 0) {
            double h = Math.copySign(Math.min(Math.abs(left), LONGEST_STEP), left);
            Vec3 a1 = acceleration(p, v);
            Vec3 v2 = v.plus(a1, h / 2);
            Vec3 a2 = acceleration(p.plus(v, h / 2), v2);
            Vec3 v3 = v.plus(a2, h / 2);
            Vec3 a3 = acceleration(p.plus(v2, h / 2), v3);
            Vec3 v4 = v.plus(a3, h);
            Vec3 a4 = acceleration(p.plus(v3, h), v4);
            p = p.plus(v.plus(v2, 2).plus(v3, 2).plus(v4), h / 6);
            v = v.plus(a1.plus(a2, 2).plus(a3, 2).plus(a4), h / 6);
            left -= h;
        }
        return new SatelliteState(p, v, clockPolynomial(time + offset), clockDrift);
    }

    /** Gravity with the Earth's flattening, and the centrifugal and Coriolis terms of the turning frame. */
    private Vec3 acceleration(Vec3 p, Vec3 v) {
        double r2 = p.dot(p);
        double central = -GM / (r2 * Math.sqrt(r2));
        double oblate = 1.5 * J2 * central * RADIUS * RADIUS / r2;
        double gravity = central + oblate * (1 - 5 * p.z() * p.z() / r2);
        double level = gravity + EARTH_RATE * EARTH_RATE;
        return new Vec3(
                        level * p.x() + 2 * EARTH_RATE * v.y(),
                        level * p.y() - 2 * EARTH_RATE * v.x(),
                        (gravity + 2 * oblate) * p.z())
                .plus(lunisolar);
    }
}
