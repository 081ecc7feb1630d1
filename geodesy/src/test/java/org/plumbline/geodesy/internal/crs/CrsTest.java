package org.plumbline.geodesy.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Right values are PROJ 9.1's, from WGS 84 at a height of 500 m, unless a test says otherwise. */
class CrsTest {
    private static final Geodetic DENVER = new Geodetic(39.74, -105, 500);
    private static final DatumOptions FROM_WGS84 = DatumOptions.of("EPSG:4326", null, 0);
    private static final String ESRI = """
            PROJCS["NAD_1983_StatePlane_Colorado_Central_FIPS_0502_Feet",
              GEOGCS["GCS_North_American_1983", DATUM["D_North_American_1983", SPHEROID["GRS_1980",6378137.0,298.257222101]],
                PRIMEM["Greenwich",0.0], UNIT["Degree",0.0174532925199433]],
              PROJECTION["Lambert_Conformal_Conic"], PARAMETER["False_Easting",3000000.0], PARAMETER["False_Northing",1000000.0],
              PARAMETER["Central_Meridian",-105.5], PARAMETER["Standard_Parallel_1",39.75], PARAMETER["Standard_Parallel_2",38.45],
              PARAMETER["Latitude_Of_Origin",37.8333333333333], UNIT["US survey foot",0.304800609601219]]""";

    @ParameterizedTest
    @CsvSource(textBlock = """
            32631, 48.91, 2.17, 439182.6847, 5417782.9981
            32719, -33.45, -70.66, 345713.1543, 6297592.0284
            2232, 39.74, -105, 3140610.3590, 1694811.7112
            2222, 33, -110, 751095.7587, 727571.7821
            27700, 52.2, 0.12, 544982.6495, 257869.9422
            2056, 46.9, 7.5, 2604676.0375, 1194322.8774
            28992, 52.1, 5.1, 135321.2181, 456900.4205
            27572, 47, 2, 574407.6798, 2222291.9590
            3035, 50, 14, 4607652.3769, 2995324.5938
            5070, 40, -100, -338390.5876, 1894100.1400
            3031, -77.8, 166.7, 306055.5144, -1294705.9368
            5041, 89.999, 10, 2000019.2791, 1999890.6629
            3857, 60, 25, 2782987.2698, 8399737.8898
            2046, -29, 15.5, -48719.7842, 3209372.3865
            5514, 50, 14.4, -745645.2076, -1052441.9707
            2065, 50, 14.4, 1052441.9707, 745645.2076
            3078, 44, -85, 580017.6590, 383669.8373
            29873, 5, 116, 700674.0769, 553936.2494
            3994, -42, 170, 5889462.9580, -3879049.2370
            5880, -10, -50, 5438546.7142, 8891486.8987
            6247, 4.6, -74.1, 97506.9113, 100417.2660
            8857, 50, 100, 7910393.7305, 5985837.8991
            8441, -19, 47.5, 511872.0383, 788747.4760
            28191, 31.7, 35.2, 169034.4343, 123050.7677
            3460, -16.8, -179.95, 2138550.2763, 4021671.8090
            5173, 37.5, 125.1, 208756.8065, 444204.6241
            6201, 44.5, -85, 1826031.8218, 432133.4102
            """)
    void agreesWithProjBothWays(int code, double latitude, double longitude, double easting, double northing) {
        Geodetic place = new Geodetic(latitude, longitude, 500);
        Crs crs = Crs.of("EPSG:" + code, null, FROM_WGS84);
        Vec3 expected = new Vec3(easting, northing, 500);
        assertEquals(0, crs.fromGeodetic(place).distance(expected), 0.001);
        assertEquals(0, crs.toGeodetic(expected).ecef().distance(place.ecef()), 0.001);
        Vec3 byWkt = Crs.of(crs.wkt(), null, FROM_WGS84).fromGeodetic(place);
        assertEquals(0, Math.hypot(byWkt.x() - easting, byWkt.y() - northing), 0.001);
    }

    /** EPSG's worked examples, on each CRS's own datum. PROJ has no variant C, and leaves out Belgium's turn. */
    @ParameterizedTest
    @CsvSource({
        "31300, 50.6795725, 5.807370278, 251763.20, 153034.13",
        "2985, -66.605227778, 140.0714, 303169.52, 244055.72"
    })
    void agreesWithEpsg(String code, double latitude, double longitude, double easting, double northing) {
        Definition definition = Definition.parse(code);
        Vec3 found = definition
                .projection()
                .forward(new Geodetic(latitude, longitude, 0))
                .plus(definition.falseOrigin());
        assertEquals(0, found.distance(new Vec3(easting, northing, 0)), 0.02);
    }

    @Test
    void readsOtherDialectsOfWkt() {
        Crs esri = Crs.of(ESRI, null);
        assertEquals(
                0,
                esri.fromGeodetic(DENVER).distance(new Vec3(3140610.3590, 1694811.7112, 500 * 3937.0 / 1200)),
                0.001);
        assertTrue(shift(Crs.of(ESRI, null, FROM_WGS84), DENVER).contains("NAD83 to WGS 84 (1)"));
        assertEquals(
                "EPSG:32613 (WGS 84 / UTM zone 13N)",
                Crs.of("PROJCRS[\"a \"\"b\"\"\",BASEGEOGCRS[\"c\",ID[\"EPSG\",4326]],ID[\"EPSG\",32613]]", null)
                        .name());
    }

    @Test
    void saysWhichShiftItUsesAndKeepsASitesOwn() {
        assertEquals("none: the CRS is on WGS 84", shift(Crs.of("epsg:32613", null), DENVER));
        Crs britain = Crs.of("27700", null);
        Geodetic cambridge = new Geodetic(52.2, 0.12, 0);
        assertEquals("OSGB36 to WGS 84 (6), rated at 2.0 m", shift(britain, cambridge));
        assertTrue(britain.datumShift(DENVER).account().doubts().get(0).startsWith("No shift to OSGB36 is known here"));
        assertEquals(shift(britain, cambridge), shift(britain.at(cambridge), DENVER));
    }

    private static String shift(Crs crs, Geodetic site) {
        return crs.datumShift(site).account().description();
    }

    @Test
    void theWktStatesTheUnitOfEllipsoidalHeightsUnlessAllIsInMetres() {
        assertTrue(Crs.of("EPSG:32613", null).wkt().startsWith("PROJCS"));
        for (Crs crs : List.of(Crs.of("EPSG:2232", null), Crs.of(ESRI, null))) {
            assertTrue(crs.wkt().contains("VERT_DATUM[\"Ellipsoid\",2002]"));
            assertFalse(Crs.isOrthometric(crs.wkt()));
            Crs read = Crs.of(crs.wkt(), null);
            assertEquals(500, read.toGeodetic(crs.fromGeodetic(DENVER)).height(), 1e-6);
            assertEquals(crs.wkt(), read.wkt());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "48.9, 2.2, 32631",
        "-33.4, -70.7, 32719",
        "10, 180, 32601",
        "10, -0.001, 32630",
        "85, 0, 5041",
        "-81, 0, 5042"
    })
    void picksTheZone(double latitude, double longitude, int code) {
        assertEquals("EPSG:" + code, Crs.utmCode(new Geodetic(latitude, longitude, 0)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UTM 32|not an EPSG code",
                "EPSG:4326|not among the projected",
                "EPSG:2232+2232|not among the vertical",
                "EPSG:7415|--geoid",
                "EPSG:5516|is not implemented",
                "PROJCS[\"a\",GEOGCS[|cut off",
                "GEOGCS[\"a\"]|not projected",
                "PROJCS[\"a\"]|has no"
            })
    void refusesWithTheCause(String text, String cause) {
        String message =
                assertThrows(UsageException.class, () -> Crs.of(text, null)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void coordinatesThatAreNowhereAreRefused() {
        assertThrows(InputException.class, () -> Crs.of("EPSG:32613", null).toGeodetic(new Vec3(5e8, 4e6, 0)));
    }
}
