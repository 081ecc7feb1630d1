package org.plumbline.geodesy.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Right values are PROJ 9.1's, from a height of 100 m at epoch 2024.5. */
class DatumShiftTest {
    static final double MID_2024 = 54.5 * 365.2425 * 86400;
    private static final Geodetic OTTAWA = new Geodetic(45.4, -75.7, 100);
    private static final Geodetic DENVER = new Geodetic(39.7, -105, 100);

    private static Crs crs(String code, @Nullable String gnss) {
        return Crs.of(code, null, DatumOptions.of(gnss, null, MID_2024));
    }

    private static String doubts(Crs crs, Geodetic site) {
        return String.join(" ", crs.datumShift(site).account().doubts());
    }

    /** On an old datum, the height stays as it is. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            2959, 4326, 45.4, -75.7, 445214.6919, 5027624.1829, 101.1072
            32618, 4617, 45.4, -75.7, 445214.3689, 5027626.1955, 98.8928
            26918, 4617, 45.4, -75.7, 445214.5304, 5027625.1892, 100
            3742, 4979, 40, -111.5, 457321.0309, 4427876.2509, 100.7536
            7856, 4283, -33.9, 151.2, 333569.4182, 6247474.7523, 99.9050
            7856, 28356, -33.9, 151.2, 333569.4182, 6247474.7523, 99.9050
            28356, 7844, -33.9, 151.2, 333568.4638, 6247471.9216, 100.0950
            7856, 9000, -33.9, 151.2, 333568.8634, 6247473.0907, 100.0008
            6342, 7912, 39.7, -105, 500001.3107, 4394460.4884, 100.8628
            6342, 9990, 39.7, -105, 500001.3098, 4394460.4895, 100.8639
            25832, 9000, 50, 9, 499999.3161, 5538630.1429, 99.9981
            28992, 4258, 52.1, 5.1, 135321.2183, 456900.4277, 100
            27700, 4258, 52.2, 0.12, 544982.6574, 257869.9389, 100
            """)
    void agreesWithProjBothWays(
            String code, String gnss, double latitude, double longitude, double east, double north, double height) {
        Geodetic place = new Geodetic(latitude, longitude, 100);
        Crs crs = crs(code, gnss).at(place);
        Vec3 expected = new Vec3(east, north, height);
        assertEquals(0, crs.fromGeodetic(place).distance(expected), 0.001);
        assertEquals(0, crs.toGeodetic(expected).ecef().distance(place.ecef()), 0.001);
    }

    /** ITRF2020 lies within millimetres of ITRF2014, and WGS 84's shift of zero would be 0.9 m off. */
    @Test
    void anAccurateLongWayBeatsALooseShortOne() {
        Geodetic place = new Geodetic(50, 9, 100);
        assertEquals(
                0,
                crs("25832", "9990")
                        .fromGeodetic(place)
                        .distance(crs("25832", "9000").fromGeodetic(place)),
                0.005);
    }

    @Test
    void aModernDatumGetsNoShiftUnaskedAndSaysSo() {
        Crs csrs = crs("2959", null);
        assertEquals(0, csrs.fromGeodetic(OTTAWA).distance(crs("26918", null).fromGeodetic(OTTAWA)), 1e-9);
        assertTrue(doubts(csrs, OTTAWA).matches(".*taken to be on NAD83\\(CSRS\\).*--gnss-crs.*"));
        assertFalse(crs("3742", null).datumShift(new Geodetic(40, -111.5, 0)).moves());
        assertEquals("", doubts(crs("2959", "4617"), OTTAWA));
        assertEquals("", doubts(crs("32618", null), OTTAWA));
    }

    @Test
    void aRoughShiftIsNeverSilent() {
        Geodetic cambridge = new Geodetic(52.2, 0.12, 100);
        assertEquals(544982.6574, crs("27700", null).fromGeodetic(cambridge).x(), 0.001);
        assertTrue(doubts(crs("27700", null), cambridge).matches(".*rated at 2.0 m.*--grid.*--gnss-crs.*"));
        assertTrue(doubts(crs("27700", "4258"), cambridge).contains("--grid"));
        assertTrue(doubts(crs("6342", "4326"), DENVER).contains("WGS 84 names no one frame"));
        assertEquals("", doubts(crs("6342", "9000"), DENVER));
    }

    /** At Denver, NAD83(2011)'s heights are 0.863 m above ITRF2014's. */
    @ParameterizedTest
    @CsvSource({"geoid18.gtx, 117.8628", "egm2008.gtx, 117"})
    void aGeoidMeetsTheHeightsOfItsOwnKindOfDatum(String name, double height, @TempDir Path folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(56);
        bytes.putDouble(39).putDouble(-106).putDouble(2).putDouble(2).putInt(2).putInt(2);
        bytes.asFloatBuffer().put(new float[] {-17, -17, -17, -17});
        Crs crs = Crs.of(
                "6342", Files.write(folder.resolve(name), bytes.array()), DatumOptions.of("9000", null, MID_2024));
        assertEquals(height, crs.fromGeodetic(DENVER).z(), 0.001);
        assertEquals(100, crs.toGeodetic(crs.fromGeodetic(DENVER)).height(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ETRS89         | not an EPSG code
            EPSG:5703      | not among the geographic
            EPSG:4258+4258 | not among the vertical
            EPSG:4277      | older than GNSS
            EPSG:7844      | no Helmert shift from GDA2020 to NAD83(2011)
            """)
    void refusesWithTheCause(String gnss, String cause) {
        String message = assertThrows(
                        UsageException.class, () -> crs("6342", gnss).at(DENVER))
                .getMessage();
        assertTrue(message.startsWith("--gnss-crs") && message.contains(cause), message);
    }

    @Test
    void aDriftingDatumNeedsADate() {
        Crs crs = Crs.of("6342", null, DatumOptions.of("9000", null, 300_000));
        assertTrue(assertThrows(UsageException.class, () -> crs.at(DENVER))
                .getMessage()
                .contains("no date"));
    }

    @Test
    void aCompoundCodeStandsForItsParts() {
        assertEquals("WGS 84 + EGM96 height", GnssCrs.of("EPSG:9707").name());
        assertEquals(1200 / 3937.0, GnssCrs.of("EPSG:6318+6360").heightUnit(), 1e-12);
    }

    @Test
    void aLaterStageCannotContradictWhatIngestDid() {
        Map<String, String> facts = new TreeMap<>(Map.of(DatumOptions.GNSS_CRS, "EPSG:6318"));
        DatumOptions.after(facts, "EPSG:9000", null, 0);
        DatumOptions.noteReadIn(facts, crs("6342", null));
        DatumOptions.after(facts, "EPSG:6319", null, 0);
        for (String other : List.of("EPSG:9000", "EPSG:6318+5703")) {
            assertThrows(UsageException.class, () -> DatumOptions.after(facts, other, null, 0));
        }
    }
}
