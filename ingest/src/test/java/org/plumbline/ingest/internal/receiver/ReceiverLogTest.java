package org.plumbline.ingest.internal.receiver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.gnss.internal.orbits.SatelliteState;
import org.plumbline.ingest.LogInfo;
import org.plumbline.ingest.logs.GnssLog;

class ReceiverLogTest {
    @TempDir
    Path folder;

    private GnssLog read(byte[]... parts) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return GnssLog.of(Files.write(folder.resolve("log"), all.toByteArray()));
    }

    private static byte[] sample(String kind) {
        return kind.equals("ubx") ? ReceiverSamples.ubx() : ReceiverSamples.rtcm();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ubx", "rtcm3"})
    void observationsAreThoseThatRtklibReads(String kind) throws IOException {
        GnssLog ours = read(sample(kind));
        GnssLog theirs = GnssLog.of(GnssLog.rtklib(kind + ".obs"));
        assertEquals(List.of(), ours.warnings);
        assertEquals(
                theirs.epochs.stream().map(Epoch::time).toList(),
                ours.epochs.stream().map(Epoch::time).toList());
        assertEquals(theirs.signals(), ours.signals());
        for (int i = 0; i < ours.observations().size(); i++) {
            assertArrayEquals(
                    values(theirs.observations().get(i)),
                    values(ours.observations().get(i)),
                    2e-3,
                    ours.signals().get(i));
        }
    }

    private static double[] values(Observation of) {
        return new double[] {of.channel(), of.code(), of.phase(), of.doppler(), of.cn0()};
    }

    @ParameterizedTest
    @ValueSource(strings = {"ubx", "rtcm3"})
    void ephemeridesAreThoseThatRtklibReads(String kind) throws IOException {
        List<Ephemeris> ours = new Ephemerides(read(sample(kind)).ephemerides).all();
        List<Ephemeris> theirs = new Ephemerides(GnssLog.of(GnssLog.rtklib(kind + ".nav")).ephemerides).all();
        assertEquals(kind.equals("ubx") ? 6 : 5, ours.size());
        for (int i = 0; i < ours.size(); i++) {
            Ephemeris our = ours.get(i);
            Ephemeris their = theirs.get(i);
            assertEquals(
                    List.of(their.satellite(), their.toe(), their.isHealthy()),
                    List.of(our.satellite(), our.toe(), our.isHealthy()));
            assertEquals(
                    0,
                    our.at(our.toe(), 900)
                            .position()
                            .distance(their.at(our.toe(), 900).position()),
                    1e-3,
                    our.satellite().toString());
            assertEquals(
                    their.at(our.toe(), 900).clock(), our.at(our.toe(), 900).clock(), 1e-12);
            assertEquals(their.groupDelay(), our.groupDelay(), 1e-15);
        }
    }

    /** Position in metres and clock in nanoseconds at transmission, from the trace of {@code rnx2rtkp -p 0 -x 4}. C03 is geostationary. */
    @ParameterizedTest
    @CsvSource({
        "G05, -535178.850, -5518180.697, -26335880.750, 543101.278",
        "R07, 14975335.755, 15616860.810, -13758792.555, 696670.576",
        "E11, -10579391.399, 27379292.590, -5732388.567, 233837.516",
        "J02, -19162908.899, 10809908.153, 15355408.372, 402298.620",
        "C03, 39768920.140, -9487321.450, -522797.751, 89381.585",
        "C21, 27175152.421, 3755258.266, 4362793.355, -174180.770"
    })
    void orbitsAreRtklibs(String name, double x, double y, double z, double clock) throws IOException {
        Epoch epoch = GnssLog.of(GnssLog.rtklib("ubx.obs")).epochs.get(0);
        Satellite satellite = Satellite.named(name);
        double code = epoch.observations().stream()
                .filter(each -> each.satellite().equals(satellite))
                .findFirst()
                .orElseThrow()
                .code();
        SatelliteState state = new Ephemerides(GnssLog.of(GnssLog.rtklib("ubx.nav")).ephemerides)
                .select(satellite, epoch.time())
                .atTransmission(epoch.time(), code);
        assertEquals(0, state.position().distance(new Vec3(x, y, z)), 2e-3);
        assertEquals(clock, 1e9 * state.clock(), 1e-3);
    }

    @Test
    void aNewLockAndAnUnresolvedHalfCycleAreFlagged() throws IOException {
        List<Observation> last = read(ReceiverSamples.ubx()).epochs.get(2).observations();
        assertEquals(
                List.of(last.get(0)),
                last.stream().filter(Observation::lossOfLock).toList());
        assertEquals(
                List.of(last.get(1)),
                last.stream().filter(Observation::halfCycle).toList());
    }

    @Test
    void aLossOfLockShowsAcrossLostMessages() {
        LockTimes locks = new LockTimes();
        Satellite satellite = Satellite.named("G01");
        Signal signal = new Signal(Band.GPS_L1, 'C');
        assertTrue(locks.wasLost(satellite, signal, 0, 2, 2));
        assertFalse(locks.wasLost(satellite, signal, 10, 8.192, 16.384));
        assertTrue(locks.wasLost(satellite, signal, 40, 20, 20));
        assertFalse(locks.wasLost(satellite, signal, 500, 64.5, Double.POSITIVE_INFINITY));
    }

    @Test
    void theStationIsTheMarkerUnderTheAntenna() throws IOException {
        Station station = read(ReceiverSamples.rtcm()).station;
        assertEquals(
                0,
                station.antennaPosition().orElseThrow().distance(new Vec3(4198220.8438, 161479.7157, 4782937.7256)),
                1e-6);
        assertEquals(1.5, station.antennaOffset().z(), 1e-9);
    }

    @Test
    void aDamagedMessageCostsOnlyItself() throws IOException {
        byte[] log = ReceiverSamples.ubx();
        log[log.length - 400]++;
        GnssLog damaged = read("noise\r\n".getBytes(StandardCharsets.UTF_8), log);
        assertEquals(2, damaged.epochs.size());
        assertEquals(
                List.of(Text.format(
                        "it is damaged in 1 place, at byte %,d. The messages there are left out",
                        7 + log.length - 2 * 312)),
                damaged.warnings);
    }

    @Test
    void aMixedLogGivesTheObservationsThatItHasMostOf() throws IOException {
        byte[] ubx = ReceiverSamples.ubx();
        assertEquals(27, read(ubx, ReceiverSamples.rtcm()).observations().size());
        GnssLog thin = read(Arrays.copyOf(ubx, ubx.length - 2 * 312), ReceiverSamples.rtcm());
        assertEquals(read(ReceiverSamples.rtcm()).observations(), thin.observations());
        assertTrue(thin.warnings.get(0).contains("2 epochs as RTCM and only 1"));
    }

    /** The checksums are made right again, so that the changes reach the decoders. */
    @ParameterizedTest
    @ValueSource(strings = {"ubx", "rtcm3"})
    void messagesOfAnyContentGiveDataOrNothing(String kind) throws IOException {
        int trials = Integer.getInteger("trials", 100);
        int withEpochs = 0;
        for (int trial = 0; trial < trials; trial++) {
            Random random = new Random(trial);
            UnaryOperator<byte[]> spoil = payload -> {
                byte[] bytes = Arrays.copyOf(
                        payload, random.nextInt(8) == 0 ? random.nextInt(payload.length) : payload.length);
                for (int i = bytes.length == 0 ? 0 : random.nextInt(3); i > 0; i--) {
                    bytes[random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 24 : 1000))] =
                            (byte) random.nextInt();
                }
                return bytes;
            };
            Path file = Files.write(
                    folder.resolve("log"),
                    kind.equals("ubx") ? ReceiverSamples.ubx(spoil) : ReceiverSamples.rtcm(spoil));
            withEpochs += (Long) LogInfo.of(file).values().get("epochs") > 0 ? 1 : 0;
        }
        assertTrue(withEpochs > trials / 2);
    }
}
