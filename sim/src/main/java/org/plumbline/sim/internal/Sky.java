package org.plumbline.sim.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.GlonassEphemeris;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;
import org.plumbline.gnss.internal.orbits.SatelliteState;

/** Made-up constellations, and what a receiver in the open measures of them. Times are GPS seconds. */
public final class Sky {
    private static final double LIGHT = Band.SPEED_OF_LIGHT;
    private static final double EARTH_RATE = 7.2921151467e-5;
    private static final int PLANES = 6;
    private static final int EACH_PLANE = 4;

    private final LocalFrame frame;
    private final List<Band> bands;
    private final List<Ephemeris> orbits = new ArrayList<>();

    /**
     * A receiver.
     *
     * @param antenna its place in the sky's frame, by time
     * @param clock the seconds by which its clock is ahead at first
     * @param phaseDelay the metres by which its phases lag its codes, which biases GLONASS by channel
     */
    public record Receiver(DoubleFunction<Vec3> antenna, double interval, double clock, double phaseDelay, long seed) {}

    /** The systems are those of the bands. The orbits' reference time is a multiple of 16 s. */
    public Sky(LocalFrame frame, double toe, List<Band> bands) {
        this.frame = frame;
        this.bands = bands;
        Random random = new Random(1);
        for (Constellation system : bands.stream().map(Band::system).distinct().toList()) {
            double turn = random.nextDouble();
            for (int i = 0; i < PLANES * EACH_PLANE; i++) {
                double plane = i % PLANES;
                double anomaly = Math.IEEEremainder(
                        2 * Math.PI * (turn + (i + 0.3 * plane) / (PLANES * EACH_PLANE)), 2 * Math.PI);
                orbits.add(orbit(
                        new Satellite(system, 6 + i),
                        toe,
                        2e-4 * random.nextGaussian(),
                        new KeplerEphemeris.Elements(
                                5200,
                                0.005,
                                anomaly,
                                0,
                                2 * Math.PI * ((plane + turn) / PLANES - 0.5),
                                0,
                                Math.toRadians(56),
                                0,
                                0)));
            }
        }
    }

    private static Ephemeris orbit(Satellite satellite, double toe, double clock, KeplerEphemeris.Elements elements) {
        Ephemeris kepler = new KeplerEphemeris(
                satellite,
                toe,
                0,
                new KeplerEphemeris.Clock(toe, clock, 0, 0, 0),
                elements,
                new KeplerEphemeris.Harmonics(0, 0, 0, 0, 0, 0));
        SatelliteState state = kepler.at(toe, 0);
        return satellite.system() == Constellation.GLONASS
                ? new GlonassEphemeris(
                        satellite,
                        toe,
                        0,
                        5 * satellite.number() % 14 - 7,
                        clock,
                        0,
                        state.position(),
                        state.velocity(),
                        Vec3.ZERO)
                : kepler;
    }

    public List<Ephemeris> orbits() {
        return orbits;
    }

    /** A receiver's epochs from a time on, made as they are asked for. */
    public Stream<Epoch> observe(Receiver receiver, double start, double seconds) {
        Random noise = new Random(receiver.seed);
        return IntStream.rangeClosed(0, (int) Math.round(seconds / receiver.interval))
                .mapToObj(k -> {
                    double time = start + k * receiver.interval;
                    double clock = receiver.clock + 3e-9 * (time - start);
                    Place now = place(receiver, time - clock);
                    Place soon = place(receiver, time - clock + 0.001);
                    List<Observation> observations = new ArrayList<>();
                    for (Ephemeris orbit : orbits) {
                        Ray ray = ray(orbit, now, time, -clock);
                        if (ray.sine > 0.1) {
                            double rate = (ray(orbit, soon, time, 0.001 - clock).range - ray.range) / 0.001;
                            bands.stream()
                                    .filter(band ->
                                            band.system() == orbit.satellite().system())
                                    .forEach(band -> observations.add(
                                            observation(receiver, orbit, band, ray, LIGHT * clock, rate, noise)));
                        }
                    }
                    return new Epoch(time, observations);
                });
    }

    /** An antenna, and the zenith delays over it. The ionosphere's grows eastwards by 2 mm a kilometre. */
    private record Place(Vec3 ecef, Vec3 up, double troposphere, double ionosphere) {}

    private Place place(Receiver receiver, double time) {
        Vec3 local = receiver.antenna.apply(time);
        Geodetic place = frame.geodetic(local);
        return new Place(
                place.ecef(),
                place.ecefFromLevel().column(2),
                2.42 * Math.exp(-place.height() / 7700),
                4 + 2e-6 * local.x());
    }

    private record Ray(double range, double ionosphere, double sine) {}

    /** Follows the signal back in time, in the frame of the Earth when it arrives. */
    private static Ray ray(Ephemeris orbit, Place place, double time, double offset) {
        double flight = 0.075;
        for (int i = 0; ; i++) {
            SatelliteState state = orbit.at(time, offset - flight);
            Vec3 line = So3.exp(Vec3.UP.times(-EARTH_RATE * flight))
                    .times(state.position())
                    .minus(place.ecef);
            double sine = line.unit().dot(place.up);
            flight = line.norm() / LIGHT;
            if (i == 2 || sine < 0) {
                return new Ray(
                        line.norm() - LIGHT * state.clock() + place.troposphere / (sine + 0.0013 / (sine + 0.02)),
                        place.ionosphere / Math.sqrt(0.11 + 0.89 * sine * sine),
                        sine);
            }
        }
    }

    private static Observation observation(
            Receiver receiver, Ephemeris orbit, Band band, Ray ray, double clock, double rate, Random noise) {
        int channel = orbit instanceof GlonassEphemeris glonass ? glonass.channel() : 0;
        double wavelength = LIGHT / band.frequency(channel);
        double delay = ray.ionosphere * Math.pow(Band.GPS_L1.frequency(0) / band.frequency(channel), 2);
        double weak = 0.7 + 0.3 / ray.sine;
        double phase =
                (ray.range + clock - delay + receiver.phaseDelay + 0.0015 * weak * noise.nextGaussian()) / wavelength;
        return new Observation(
                orbit.satellite(),
                new Signal(band, band == Band.GPS_L2 ? 'L' : band.digit() == '1' || band.hasChannels() ? 'C' : 'Q'),
                channel,
                ray.range + clock + delay + 0.3 * weak * noise.nextGaussian(),
                phase
                        - Math.rint(receiver.phaseDelay / wavelength)
                        + 0.37 * receiver.seed * band.digit()
                        + (orbit.satellite().number() * receiver.seed) % 17,
                -(rate + 0.02 * weak * noise.nextGaussian()) / wavelength,
                38 + 12 * ray.sine + noise.nextGaussian(),
                false,
                false);
    }
}
