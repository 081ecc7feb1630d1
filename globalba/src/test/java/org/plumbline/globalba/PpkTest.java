package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.differences.BaseCheck;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.ppk.Aid;
import org.plumbline.gnss.internal.ppk.Ppk;
import org.plumbline.gnss.internal.ppk.SolvedEpoch;
import org.plumbline.gnss.internal.results.PpkTables;
import org.plumbline.sim.internal.Truth;

/** PPK against the truth of a simulated drive, alone and aided by the IMU. */
class PpkTest {
    private static final RawSurvey OPEN =
            RawSurvey.of(2000, Band.GPS_L1, Band.GPS_L2, Band.GALILEO_E1, Band.GALILEO_E5B);

    @TempDir
    Path folder;

    /** Fails unless a share of the rover's epochs is fixed, each within some metres. */
    private static Ppk assertFixes(RawSurvey survey, double share, double metres) {
        Ppk ppk = Ppk.solve(survey.raw(), Aid.NONE, (step, done, total) -> {});
        assertTrue(
                ppk.fixed() >= share * survey.rover().size(),
                ppk.fixed() + " fixed, such as " + ppk.epochs().get(9));
        for (SolvedEpoch epoch : ppk.epochs()) {
            double error = survey.error(epoch.time(), ppk.fix(epoch).place());
            assertTrue(
                    error
                            < (epoch.quality() == Fix.Quality.FIXED
                                    ? metres
                                    : 4 * epoch.sigma().norm()),
                    () -> error + " m off: " + epoch);
        }
        return ppk;
    }

    @Test
    void fixesThroughUnflaggedSlipsAtBothReceivers() {
        RawSurvey slipping = OPEN.withRover((seconds, each) -> RawSurvey.moved(
                        each, 0, Math.floor((seconds + each.satellite().number()) / 11)))
                .withBase((seconds, each) -> RawSurvey.moved(
                        each,
                        0,
                        seconds > 13
                                        && each.satellite()
                                                .equals(OPEN.satellites().get(0))
                                ? -2
                                : 0));
        assertFixes(slipping, 1, 0.03);
    }

    @Test
    void rejectsAReflectedSignal() {
        Satellite reflected = OPEN.satellites().get(2);
        Ppk ppk = assertFixes(
                OPEN.withRover((seconds, each) -> {
                    double detour = each.satellite().equals(reflected) && seconds > 10
                            ? 15 + Math.sqrt(seconds) + 0.3 * seconds
                            : 0;
                    return RawSurvey.moved(each, detour, detour / each.wavelength());
                }),
                1,
                0.03);
        PpkTables.SatelliteRow last = ppk.satellites().stream()
                .filter(row -> row.satellite().equals(reflected.toString()))
                .reduce((a, b) -> b)
                .orElseThrow();
        assertEquals(PpkTables.Use.REJECTED, last.use());
    }

    @Test
    void fixesGlonassBetweenUnlikeReceiversOnOneBandWithABaseThatLosesMessages() {
        RawSurvey damaged = RawSurvey.of(100, Band.GPS_L1, Band.GLONASS_G1, Band.BEIDOU_B1I)
                .withBase((seconds, each) -> seconds > 0
                                && seconds < 28
                                && (seconds % 4 == 0) == (each.satellite().system() == Constellation.GPS)
                        ? null
                        : each);
        Ppk ppk = assertFixes(damaged, 1, 0.03);
        assertTrue(ppk.satellites().stream().allMatch(row -> row.use() == PpkTables.Use.FIXED));
    }

    @Test
    void survivesBlundersOfAnySize() {
        Random random = new Random(1);
        DoubleSupplier blunder = () -> random.nextDouble() < 0.01 ? Math.pow(10, 7 * random.nextDouble()) : 0;
        RawSurvey.Fault blunders = (seconds, each) -> new Observation(
                each.satellite(),
                each.signal(),
                each.channel(),
                each.code() + blunder.getAsDouble(),
                each.phase() - blunder.getAsDouble(),
                each.doppler() + blunder.getAsDouble(),
                each.cn0(),
                false,
                false);
        assertFixes(OPEN.withRover(blunders).withBase(blunders), 0.95, 0.04);
    }

    @Test
    void followsAClockStepInTheCodesAlone() {
        assertFixes(
                OPEN.withBase((seconds, each) -> RawSurvey.moved(each, 0, seconds > 15 ? each.frequency() / 1000 : 0))
                        .withRover((seconds, each) ->
                                RawSurvey.moved(each, 0, seconds > 7 ? -each.frequency() / 1000 : 0)),
                1,
                0.03);
    }

    @Test
    void estimatesTheAtmosphereOverALongBaseline() {
        for (double metres : List.of(10_000.0, 30_000.0)) {
            assertFixes(
                    RawSurvey.of(metres, Band.GPS_L1, Band.GPS_L2, Band.GALILEO_E1, Band.GALILEO_E5A)
                            .parked(300),
                    1,
                    0.045);
        }
    }

    @Test
    void theImuFixesArcsThatAreTooFewAlone() {
        List<Satellite> few = OPEN.satellites().stream()
                .filter(each -> each.system() == Constellation.GPS)
                .limit(3)
                .toList();
        RawSurvey canyon = OPEN.withRover((seconds, each) ->
                seconds < 11 || seconds > 19 || (seconds > 12 && seconds < 18 && few.contains(each.satellite()))
                        ? each
                        : null);

        Adjusted result = canyon.adjust(folder, true);

        result.assertClean();
        result.assertWithin(0, 0.04, result.worstError(), "worst error");
        List<PpkTables.EpochRow> inside = PpkTables.open(result.store()).orElseThrow().epochs().stream()
                .filter(row -> Math.abs(row.time() - Truth.START - 15) < 3)
                .toList();
        assertEquals(11, inside.size());
        assertTrue(
                inside.stream().allMatch(row -> row.alone() == Fix.Quality.FLOAT && row.aided() == Fix.Quality.FIXED),
                inside::toString);
    }

    @Test
    void aRoverAndABaseAloneAreASurvey() throws IOException {
        OPEN.adjust(folder, false).assertClean();

        List<String> rows = Files.readAllLines(folder.resolve("gnss.pos")).stream()
                .filter(row -> !row.startsWith("%"))
                .toList();
        String[] second = rows.get(1).split(" +", -1);
        assertEquals(OPEN.rover().size(), rows.size());
        assertEquals(List.of("2025/06/17", "12:00:19.000", "1"), List.of(second[0], second[1], second[5]));
        Geodetic place = new Geodetic(
                Double.parseDouble(second[2]), Double.parseDouble(second[3]), Double.parseDouble(second[4]));
        assertEquals(0, OPEN.error(RawSurvey.START + 1 - 4e-4, place), 0.03);
    }

    @Test
    void namesABaseThatIsMisplacedMovingOrTooFar() {
        RawSurvey misplaced = new RawSurvey(
                OPEN.recording(), OPEN.sky(), OPEN.station().plus(Vec3.UP, 300), OPEN.rover(), OPEN.base());
        assertTrue(
                refusal(misplaced).matches("base.obs: the base's position is (29|30)\\d m from .*"),
                refusal(misplaced));
        assertTrue(refusal(new RawSurvey(OPEN.recording(), OPEN.sky(), OPEN.station(), OPEN.base(), OPEN.rover()))
                .contains("are swapped"));
        assertTrue(refusal(RawSurvey.of(120_000, Band.GPS_L1)).contains("the base is 120 km from the rover"));
    }

    private static String refusal(RawSurvey survey) {
        return String.valueOf(assertThrows(InputException.class, () -> BaseCheck.check(survey.raw(), warning -> {}))
                .getMessage());
    }
}
