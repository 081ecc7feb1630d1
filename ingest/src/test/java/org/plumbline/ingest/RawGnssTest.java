package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.ingest.internal.rawgnss.Baselines;
import org.plumbline.ingest.internal.receiver.ReceiverSamples;
import org.plumbline.ingest.logs.GnssLog;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Rinex;

/** From {@code --rover}, {@code --base} and {@code --nav} to the workspace, and the ways in which they can fail to belong together. */
class RawGnssTest {
    private static final String POSITION = "  4198220.8438   161479.7157  4782937.7256|APPROX POSITION XYZ";
    private static final List<Path> ORBITS = List.of(GnssLog.rtklib("ubx.nav"));

    @TempDir
    Path folder;

    /** Six satellites at some seconds after 10:00. Each receiver has its own ranges. */
    private Path log(String name, IntStream seconds, String... more) throws IOException {
        Stream<String> types = Stream.of(
                        "G    2 C1C L1C", "R    2 C1C L1C", "E    2 C1C L1C", "J    2 C1C L1C", "C    2 C2I L2I")
                .map(line -> line + "|SYS / # / OBS TYPES");
        return Files.writeString(
                folder.resolve(name),
                Rinex.header(3.04, Stream.concat(types, Stream.of(more)).toArray(String[]::new))
                        + seconds.mapToObj(second -> Rinex.epoch(second, 0, 6)
                                        + Stream.of("G05", "R07", "E11", "J02", "C03", "C21")
                                                .map(satellite ->
                                                        Rinex.record(satellite, 2e7 + name.charAt(0), 1e8 + second))
                                                .collect(Collectors.joining()))
                                .collect(Collectors.joining()));
    }

    private static IngestOptions of(Path rover, Path base) {
        return IngestOptions.of(List.of())
                .withRover(List.of(rover))
                .withBase(List.of(base))
                .withNav(ORBITS);
    }

    private IngestOptions sound() throws IOException {
        return of(log("rover", IntStream.range(0, 5)), log("base", IntStream.range(0, 5), POSITION));
    }

    private void assertRefused(IngestOptions options, String... phrases) {
        Result.assertRefused(InputException.class, folder, options, phrases);
    }

    @Test
    void filesInAnyOrderMakeOneLogAndAWrongTimeCostsOneEpoch() throws IOException {
        Path base = log("base", IntStream.of(0, 9), "        1.5000        0.0000        0.0000|ANTENNA: DELTA H/E/N");
        Result result = Result.of(
                folder,
                of(base, base)
                        .withRover(List.of(
                                log("rover 2", IntStream.of(3, 4, 900, 8, 9)), log("rover 1", IntStream.range(0, 4))))
                        .withBasePosition("48.9, 2.2, 100"));
        result.assertWarns("2 epochs repeat others or are out of time order");
        result.assertSays("GNSS rover: 7 epochs, 1 s apart, with 1 gap of 4.0 s", "1.500 m above its marker");
        RawGnss raw = RawGnss.open(result.store()).orElseThrow();
        List<Double> seconds = new ArrayList<>();
        raw.rover().forwards().forEach(epoch -> seconds.add(epoch.time() % 3600));
        assertEquals(List.of(0.0, 1.0, 2.0, 3.0, 4.0, 8.0, 9.0), seconds);
        assertEquals(
                0,
                raw.base().station().antennaPosition().orElseThrow().distance(new Geodetic(48.9, 2.2, 101.5).ecef()),
                1e-6);
        assertEquals(
                5,
                raw.rover().forwards().iterator().next().observations().get(1).channel(),
                "from the orbit, as no header has it");
        assertEquals(6, raw.ephemerides().all().size());
    }

    @Test
    void aBinaryLogBringsItsOrbitsAndAStatedPositionGetsAWarning() throws IOException {
        Path rover = Files.write(folder.resolve("rover.gz"), GnssLog.gzip(ReceiverSamples.ubx()));
        Result result = Result.of(
                folder,
                of(rover, log("base", IntStream.range(600, 603), POSITION)).withNav(List.of()));
        result.assertWarns("no --base-position");
        assertEquals(
                6,
                RawGnss.open(result.store()).orElseThrow().ephemerides().all().size());
    }

    @Test
    void logsOfOtherTimesAreRefusedWithTheGap() throws IOException {
        assertRefused(
                sound().withBase(List.of(log("later", IntStream.of(1204), POSITION))),
                "do not overlap in time",
                "20 min apart");
        assertRefused(
                sound().withImu(Files.writeString(
                        folder.resolve("imu.csv"),
                        "unix time (s),acc x (g),acc y (g),acc z (g),gyro x (deg/s),gyro y (deg/s),gyro z (deg/s)\n"
                                + IntStream.range(0, 9)
                                        .mapToObj(i -> "1718186400.0" + i + ",0,0,1,1,2,3\n")
                                        .collect(Collectors.joining()))),
                "its epochs run",
                "Give the rover's log of this survey");
    }

    @Test
    void missingOrStaleOrbitsAreRefused() throws IOException {
        assertRefused(sound().withNav(List.of()), "there are no orbits", "--nav");
        assertRefused(sound().withNav(List.of(folder.resolve("base"))), "base: holds no orbits");
        assertRefused(
                of(log("rover", IntStream.of(36000)), log("base", IntStream.of(36000), POSITION)),
                "stale: the nearest is 10.0 h away");
    }

    @Test
    void aSystemWithNoFreshOrbitIsNamed() throws IOException {
        Result.of(
                        folder,
                        of(log("rover", IntStream.of(3600)), log("base", IntStream.of(3600)))
                                .withBasePosition("4198220.8,161479.7,4782937.7"))
                .assertWarns("1 GLONASS satellites (R07)");
    }

    @Test
    void oneLogInTwoFormatsIsNoPair() throws IOException {
        assertRefused(
                of(Files.write(folder.resolve("log.ubx"), ReceiverSamples.ubx()), GnssLog.rtklib("ubx.obs")),
                "the same receiver's log");
    }

    @Test
    void aBaseMustHaveOnePlace() throws IOException {
        assertRefused(sound().withBase(List.of(log("nowhere", IntStream.of(1)))), "Give --base-position");
        assertRefused(
                sound().withBase(List.of(
                        folder.resolve("base"), log("moved", IntStream.of(9), POSITION.replace("4198220", "4198720")))),
                "moved: its stated position changes by 500 m");
    }

    @Test
    void optionsThatDoNotFitAreRefused() throws IOException {
        assertRefused(sound().withRover(ORBITS), "holds no observations", "--nav");
        assertRefused(
                sound().withRover(List.of(Files.writeString(
                        folder.resolve("poses"), "1718186400.5 1 2 3 0 0 0 1\n1718186401.5 1 2 3 0 0 0 1\n"))),
                "is read as tum");
        Result.assertRefused(UsageException.class, folder, sound().withBase(List.of()), "--base is missing");
        Result.assertRefused(
                UsageException.class, folder, sound().withGnss(folder.resolve("base")), "one or the other");
        for (String position : List.of("1,2", "448000,5411000,100", "48,9,2,2,100")) {
            assertThrows(UsageException.class, () -> IngestOptions.of(List.of()).withBasePosition(position));
        }
    }

    @Test
    void infoShowsSystemsBandsGapsAndTheBaseline() throws IOException {
        LogInfo base = LogInfo.of(log("base", IntStream.of(0, 1, 2, 7), POSITION));
        assertTrue(
                base.text().contains("4 epochs, 1 s apart, with 1 gap of 5.0 s")
                        && base.text().contains("2 satellites on B1I (2I)"),
                base.text());
        LogInfo rover = LogInfo.of(log("rover", IntStream.of(0), POSITION.replace("161479", "163979")));
        assertTrue(
                Baselines.among(List.of(base.values(), rover.values())).get(0).contains(": 2.500 km"));
    }
}
