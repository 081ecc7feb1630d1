package org.plumbline.ingest.internal.rinex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;
import org.plumbline.ingest.internal.rawgnss.GnssSink;
import org.plumbline.ingest.logs.GnssLog;
import org.plumbline.ingest.logs.Rinex;

class RinexTest {
    /** 10:00 on Wednesday 7 February 2024, in GPS week 2300. */
    private static final double TEN = 2300 * 604800.0 + 295200;

    private static final String TYPES = "G    2 C1C L1C|SYS / # / OBS TYPES";
    private static final String VERSION_2 = Rinex.header(
                    2.11, "     6    L1    C1    L2    P2    C2    S1|# / TYPES OF OBSERV")
            + " 24  2  7 10  0  0.0000000  0 13G01 02R03S20G05G06G07G08G09G10G11G12\n" + " ".repeat(32) + "G13\n"
            + Rinex.record("", 1, 2, 3, 4, 5) + Rinex.record("", 45) + Rinex.record("", 6, 7, 8, Double.NaN, 9) + "\n"
            + Rinex.record("", 10, 11) + "\n".repeat(19)
            + "       -12.50015\n\n" + " ".repeat(28) + "4  1\n" + Rinex.labelled("     1    C1|# / TYPES OF OBSERV")
            + " 24  2  7 10  0  1.0000000  0  1G01\n" + Rinex.record("", 13);

    /** The codes are 20000000.001 + t³ metres, so their third difference is 6 m. */
    private static final String COMPACT =
            Rinex.labelled("3.0                 COMPACT RINEX FORMAT|CRINEX VERS   / TYPE") + Rinex.header(3.04, TYPES)
                    + """
> 2024 02 07 10 00  0.0000000  0  1      G01

3&20000000001 3&-500 &&1&
                    1

1000 250   &
                    2             2         G02

6000
3&21000000000 3&7
                    3

6000 3&9000
1 1
""";

    @TempDir
    Path folder;

    private GnssLog read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private GnssLog read(byte[] bytes) throws IOException {
        return GnssLog.of(Files.write(folder.resolve("file"), bytes));
    }

    private static String text(String name) throws IOException {
        return Files.readString(GnssLog.rtklib(name));
    }

    private static List<Double> codes(GnssLog log) {
        return log.observations().stream().map(Observation::code).toList();
    }

    private static List<Double> phases(GnssLog log) {
        return log.observations().stream().map(Observation::phase).toList();
    }

    @Test
    void version2GivesEachPhaseToOneCodeAndFollowsANewListOfTypes() throws IOException {
        GnssLog log = read(VERSION_2);
        assertEquals(List.of(), log.warnings);
        assertEquals(
                List.of("G01 1C", "G01 2W", "G01 2X", "G02 1C", "G02 2X", "G13 1C", "R03 1C", "G01 1C"), log.signals());
        assertEquals(List.of(2.0, 4.0, 5.0, 7.0, 9.0, Double.NaN, 11.0, 13.0), codes(log));
        assertEquals(List.of(1.0, 3.0, Double.NaN, 6.0, 8.0, -12.5, 10.0, Double.NaN), phases(log));
        assertEquals(45, log.observations().get(0).cn0());
        assertTrue(log.observations().get(5).lossOfLock());
        assertEquals(GnssSink.UNKNOWN_CHANNEL, log.observations().get(6).channel());
        assertEquals(TEN + 1, log.epochs.get(1).time());
    }

    @Test
    void hatanakaIsExpanded() throws IOException {
        GnssLog log = read(GnssLog.gzip(COMPACT.getBytes(StandardCharsets.UTF_8)));
        assertEquals(List.of(), log.warnings);
        assertEquals(
                List.of(20000000.001, 20000001.001, 20000008.001, 21000000.0, 20000027.001, 21000000.001), codes(log));
        assertEquals(List.of(-0.5, -0.25, Double.NaN, 0.007, 9.0, 0.008), phases(log));
        assertEquals(
                List.of(true, false),
                log.observations().stream()
                        .limit(2)
                        .map(Observation::lossOfLock)
                        .toList());
        assertEquals(TEN + 3, log.epochs.get(3).time());
    }

    @Test
    void nothingIsGuessedAfterDamageToADifference() throws IOException {
        GnssLog log = read(COMPACT.replace("1000 250", "1?00 250"));
        assertEquals(List.of(20000000.001), codes(log));
        assertTrue(log.warnings.get(0).contains("from line 10"), log.warnings::toString);
    }

    @Test
    void unknownTypesScalesShiftsAndOldBeidouBands() throws IOException {
        GnssLog log = read(Rinex.header(
                        3.02,
                        "G    4 C1C L9Z L1C X1|SYS / # / OBS TYPES",
                        "C    1 C1I|SYS / # / OBS TYPES",
                        "G   10   1 L1C|SYS / SCALE FACTOR",
                        "G L1C  0.25000|SYS / PHASE SHIFT",
                        "whatever|NO SUCH LABEL")
                + Rinex.epoch(0, 0, 3)
                + Rinex.record("G 1", 1, 2, 30, 4)
                + Rinex.record("S20", 5)
                + Rinex.record("C06", 6));
        assertEquals(List.of("G01 1C", "C06 2I"), log.signals());
        assertEquals(3, phases(log).get(0));
        assertEquals(List.of("the observation types G L9Z are unknown, and are left out"), log.warnings);
    }

    @ParameterizedTest
    @CsvSource({"GPS, 0", "GAL, 0", "GLO, 18", "BDT, 14"})
    void timesBecomeGpsTime(String system, int later) throws IOException {
        String first = "  2024     2     7    10     0    0.0000000     " + system + "|TIME OF FIRST OBS";
        assertEquals(
                TEN + later,
                read(Rinex.header(3.04, TYPES, first) + Rinex.epoch(0, 0, 1) + Rinex.record("G01", 1))
                        .epochs
                        .get(0)
                        .time());
    }

    @Test
    void eventsAreNoObservations() throws IOException {
        String record = Rinex.record("G01", 1, 2);
        GnssLog log = read(Rinex.header(4.01, TYPES) + Rinex.epoch(0, 5, 0) + Rinex.epoch(1, 0, 1) + record
                + Rinex.epoch(1, 6, 1) + record + ">" + " ".repeat(30) + "4  1\n"
                + Rinex.labelled("1.5 0.1 0.2|ANTENNA: DELTA H/E/N") + Rinex.epoch(2, 1, 1) + record);
        assertEquals(List.of(), log.warnings);
        assertEquals(
                List.of(false, true),
                log.observations().stream().map(Observation::lossOfLock).toList());
        assertEquals(new Vec3(0.1, 0.2, 1.5), log.station.antennaOffset());
    }

    @Test
    void aFileAsPeopleSaveAndJoinItReadsAlike() throws IOException {
        String clean = text("ubx.obs");
        List<Epoch> epochs = read(clean).epochs;
        int second = clean.indexOf("> 2024 02 07 10 10 01");
        for (String saved : List.of(
                "\uFEFF" + clean.replace("\n", "\r\n"),
                "\n" + clean.replace("\n>", "\n\n>").strip(),
                clean.replaceFirst(".*END OF HEADER\n", ""),
                clean.substring(0, second) + clean.substring(0, clean.indexOf("> 2024")) + clean.substring(second))) {
            GnssLog log = read(saved);
            assertEquals(epochs, log.epochs);
            assertEquals(List.of(), log.warnings);
        }
        assertEquals(epochs, read(clean.getBytes(StandardCharsets.UTF_16)).epochs);
    }

    @Test
    void damageAndACutCostOnlyTheirLines() throws IOException {
        String clean = text("ubx.obs");
        GnssLog log = read(clean.substring(0, clean.lastIndexOf("R07") + 12).replace("23654390.954", "23654#90.954"));
        assertEquals(27 - 4, log.observations().size());
        assertEquals(
                List.of(
                        "line 32 is damaged, and is left out",
                        "it is cut off at line 51. Everything before the cut is kept"),
                log.warnings);
    }

    @Test
    void aHeaderThatCannotServeIsRefusedWithItsLine() {
        assertTrue(assertThrows(InputException.class, () -> read(Rinex.header(3.04)))
                .getMessage()
                .contains("line 2: the header lists no observation types"));
        assertTrue(assertThrows(InputException.class, () -> read(Rinex.header(5, TYPES)))
                .getMessage()
                .contains("version 5.0"));
    }

    @ParameterizedTest
    @CsvSource({"G05, N", "R07, G"})
    void version2HasTheSameOrbitsInOtherColumns(String name, String type) throws IOException {
        List<String> record = text("ubx.nav")
                .lines()
                .dropWhile(line -> !line.startsWith(name))
                .limit(type.equals("N") ? 8 : 4)
                .toList();
        String old = Rinex.labelled("     2.11           " + type + "|RINEX VERSION / TYPE", "|END OF HEADER") + " "
                + name.charAt(2) + " 24  2  7 10  0  0.0" + record.get(0).substring(23) + "\n"
                + record.stream().skip(1).map(line -> line.substring(1) + "\n").collect(Collectors.joining());
        assertEquals(
                read(text("ubx.nav")).ephemerides.stream()
                        .filter(each -> each.satellite().toString().equals(name))
                        .toList(),
                read(old).ephemerides);
    }

    @Test
    void version4NamesItsMessagesAndTheModernOnesComeLast() throws IOException {
        String record = text("ubx.nav")
                .lines()
                .dropWhile(line -> !line.startsWith("G05"))
                .limit(8)
                .collect(Collectors.joining("\n", "", "\n"));
        GnssLog log =
                read(Rinex.labelled("     4.00           N                   M|RINEX VERSION / TYPE", "|END OF HEADER")
                        + "> EPH G05 CNAV\n" + record
                        + "> STO G05 LNAV\n    2024 02 07 10 00 00 GPUT\n     1.0\n> EPH G05 LNAV\n" + record);
        assertEquals(List.of(), log.warnings);
        assertEquals(
                List.of(0.0, 9.0),
                log.ephemerides.stream()
                        .map(each -> ((KeplerEphemeris) each).elements().aDot())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ubx.obs", "ubx.nav", "version 2", "compact", "gzip"})
    void cutOrMutatedGivesDataOrARefusal(String kind) throws IOException {
        byte[] plain = (kind.equals("version 2")
                        ? VERSION_2
                        : kind.equals("compact") ? COMPACT : text(kind.equals("gzip") ? "ubx.obs" : kind))
                .getBytes(StandardCharsets.UTF_8);
        byte[] clean = kind.equals("gzip") ? GnssLog.gzip(plain) : plain;
        GnssLog whole = read(clean);
        Random random = new Random(kind.hashCode());
        for (int trial = 0; trial < Integer.getInteger("trials", 80); trial++) {
            boolean cut = trial % 3 == 0;
            byte[] bytes = Arrays.copyOf(clean, cut ? random.nextInt(clean.length) : clean.length);
            for (int i = cut ? 0 : 1 + random.nextInt(4); i > 0; i--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) "09-.&> \n".charAt(random.nextInt(8)) : (byte) random.nextInt();
            }
            try {
                GnssLog log = read(bytes);
                assertTrue(
                        !cut || whole.ephemerides.containsAll(log.ephemerides),
                        "a cut changes an orbit in trial " + trial);
                assertTrue(!cut || codes(whole).containsAll(codes(log)), "a cut changes a code in trial " + trial);
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().startsWith(folder.toString()), refusal.getMessage());
            }
        }
    }
}
