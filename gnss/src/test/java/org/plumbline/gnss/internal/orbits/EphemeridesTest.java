package org.plumbline.gnss.internal.orbits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Satellite;

/** Positions are held to RTKLIB's where the files are read, in ingest's ReceiverLogTest. */
class EphemeridesTest {
    private static final double TOE = 2300 * 604800.0 + 295200;

    private static Ephemeris orbit(String name, double toe, int health) {
        Satellite satellite = Satellite.named(name);
        return satellite.system() == Constellation.GLONASS
                ? new GlonassEphemeris(
                        satellite,
                        toe,
                        health,
                        -4,
                        1e-4,
                        1e-12,
                        new Vec3(-15e6, 5e6, 20e6),
                        new Vec3(-2600, -700, -1800),
                        new Vec3(1e-6, 2e-6, -3e-6))
                : new KeplerEphemeris(
                        satellite,
                        toe,
                        health,
                        new KeplerEphemeris.Clock(toe - 16, 1e-4, 1e-11, 1e-18, 5e-9),
                        new KeplerEphemeris.Elements(5153, 0.02, 1, 4e-9, 2, -8e-9, 0.9, 3e-10, -1, 0.01, 1e-13),
                        new KeplerEphemeris.Harmonics(1e-6, 8e-6, 200, -60, 1e-7, -2e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"G01", "E01", "C01", "C20", "R01"})
    void ratesAreThoseOfFiniteDifferences(String name) {
        Ephemeris orbit = orbit(name, TOE, 0);
        SatelliteState before = orbit.at(TOE, 999.95);
        SatelliteState after = orbit.at(TOE, 1000.05);
        assertEquals(
                0,
                after.position()
                        .minus(before.position())
                        .times(10)
                        .distance(orbit.at(TOE, 1000).velocity()),
                1e-5);
        assertEquals(10 * (after.clock() - before.clock()), orbit.at(TOE, 1000).clockDrift(), 1e-16);
    }

    @Test
    void theNearestIsChosenUnlessItIsStaleOrUnhealthy() {
        Ephemerides all = new Ephemerides(List.of(
                orbit("G01", TOE, 0),
                orbit("G01", TOE + 7200, 0),
                orbit("G01", TOE + 14400, 63),
                orbit("J02", TOE, 1),
                orbit("E01", TOE, 0)));
        Satellite gps = Satellite.named("G01");
        assertEquals(TOE, all.select(gps, TOE + 3500).toe());
        assertEquals(TOE + 7200, all.select(gps, TOE + 3700).toe());
        assertNull(all.select(gps, TOE - 7300));
        assertNull(all.select(gps, TOE + 14000));
        assertEquals(TOE, all.select(Satellite.named("E01"), TOE + 10000).toe());
        assertNull(all.select(Satellite.named("E01"), TOE - 10000));
        assertNull(all.select(Satellite.named("G02"), TOE));
        assertEquals(
                TOE, all.select(Satellite.named("J02"), TOE).toe(), "only a signal that it does not send is marked");
    }

    @Test
    void theTableKeepsEveryField(@TempDir Path folder) {
        Ephemerides all = new Ephemerides(List.of(orbit("C01", TOE, 1), orbit("R01", TOE, 0)));
        EphemerisTable.write(folder.resolve("table"), all);
        assertEquals(all.all(), EphemerisTable.read(folder.resolve("table")).all());
    }
}
