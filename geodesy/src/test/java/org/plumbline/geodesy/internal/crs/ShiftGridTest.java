package org.plumbline.geodesy.internal.crs;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.crs.GridFiles.Patch;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Right values are PROJ 9.1's, with its hgridshift on these same files. */
class ShiftGridTest {
    private static final Geodetic CAMBRIDGE = new Geodetic(52.2, 0.12, 100);
    private static final Geodetic UTRECHT = new Geodetic(52.1, 5.1, 100);
    private static final Geodetic SYDNEY = new Geodetic(-33.9, 151.2, 100);

    @TempDir
    Path folder;

    private Path britain(String from, double radius, String to) throws IOException {
        return GridFiles.ntv2(
                folder.resolve("gb.gsb"),
                LITTLE_ENDIAN,
                from,
                radius,
                to,
                new Patch(51, -2, 1, 1.6, -5.8),
                new Patch(52, 0, 0.25, 1.62, -5.83));
    }

    private Path britain() throws IOException {
        return britain("OSGB36", GridFiles.AIRY, "ETRS89");
    }

    private Path holland(boolean planes) throws IOException {
        return GridFiles.geoTiff(folder.resolve("nl.tif"), 4289, 4258, planes, new Patch(51, 4, 0.5, -3.5, -1.4));
    }

    private Path australia(String name, String from, String to) throws IOException {
        return GridFiles.ntv2(
                folder.resolve(name), BIG_ENDIAN, from, GridFiles.GRS80, to, new Patch(-35, 150, 0.5, 0.046, 0.02));
    }

    private static Crs crs(String code, @Nullable String gnss, Path grid, Geodetic site) {
        return Crs.forSite(code, null, null, DatumOptions.of(gnss, grid, DatumShiftTest.MID_2024), site);
    }

    private static DatumShift.Account assertAgrees(Crs crs, Geodetic place, double east, double north) {
        Vec3 found = crs.fromGeodetic(place);
        assertEquals(0, Math.hypot(found.x() - east, found.y() - north), 0.001);
        assertEquals(0, crs.toGeodetic(found).ecef().distance(place.ecef()), 1e-5);
        return crs.datumShift(place).account();
    }

    @Test
    void osgb36ByNtv2InASubgridAndItsParent() throws IOException {
        Crs crs = crs("27700", "4258", britain(), CAMBRIDGE);
        assertEquals(
                List.of(),
                assertAgrees(crs, CAMBRIDGE, 544979.5224, 257868.1220).doubts());
        assertAgrees(crs, new Geodetic(51.5, -1.3, 100), 448696.1480, 178133.4127);
        assertEquals(100, crs.fromGeodetic(CAMBRIDGE).z());
    }

    @Test
    void positionsAreFirstBroughtToTheGridsModernEnd() throws IOException {
        Crs crs = crs("27700", "9000", britain(), CAMBRIDGE);
        assertAgrees(crs, CAMBRIDGE, 544978.9463, 257867.5236);
        assertEquals(99.9981, crs.fromGeodetic(CAMBRIDGE).z(), 0.0001);
    }

    @Test
    void positionsOfNoStatedDatumAreTakenToBeOnThatEnd() throws IOException {
        DatumShift.Account account =
                assertAgrees(crs("27700", null, britain(), CAMBRIDGE), CAMBRIDGE, 544979.5224, 257868.1220);
        assertTrue(account.doubts().get(0).contains("taken to be on ETRS89"));
    }

    @ParameterizedTest
    @CsvSource({"OSGB, 0, ETRF", "A, 6377563.396, B", "'', 0, ''"})
    void aHeaderThatSaysLittleStillServes(String from, double radius, String to) throws IOException {
        assertAgrees(crs("27700", "4258", britain(from, radius, to), CAMBRIDGE), CAMBRIDGE, 544979.5224, 257868.1220);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rdNewByGeoTiff(boolean planes) throws IOException {
        assertAgrees(crs("28992", "4258", holland(planes), UTRECHT), UTRECHT, 135320.7786, 456899.2570);
    }

    /** The second file names no datums, and EPSG knows it by its name. */
    @ParameterizedTest
    @CsvSource({"au.gsb, GDA94, GDA2020", "GDA94_GDA2020_conformal.gsb, '', ''"})
    void gda94AndGda2020EitherWay(String name, String from, String to) throws IOException {
        Path grid = australia(name, from, to);
        assertAgrees(crs("7856", "4283", grid, SYDNEY), SYDNEY, 333569.5505, 6247474.9019);
        assertAgrees(crs("28356", "7844", grid, SYDNEY), SYDNEY, 333568.3315, 6247471.7720);
        assertFalse(crs("7856", null, grid, SYDNEY).datumShift(SYDNEY).moves());
    }

    @Test
    void aGridOfOtherDatumsOrOfNoKnownDirectionIsNotApplied() throws IOException {
        for (DatumShift shift : List.of(
                crs("27700", "4258", britain("DHDN90", GridFiles.BESSEL, "ETRS89"), CAMBRIDGE)
                        .datumShift(CAMBRIDGE),
                crs("7856", "4283", australia("au.gsb", "", ""), SYDNEY).datumShift(SYDNEY))) {
            assertTrue(shift.account().wrongGrid() && !shift.usesGrid());
        }
    }

    @Test
    void aGridFarFromTheHelmertShiftGetsAWarning() throws IOException {
        Path reversed =
                GridFiles.ntv2(folder.resolve("gb.gsb"), LITTLE_ENDIAN, "", 0, "", new Patch(51, -2, 1, -1.6, 5.8));
        assertTrue(crs("27700", "4258", reversed, CAMBRIDGE)
                .datumShift(CAMBRIDGE)
                .account()
                .doubts()
                .get(0)
                .contains("Check that it is the grid for OSGB36"));
    }

    private static void assertRefused(Path grid, Geodetic site, String cause) {
        String message = assertThrows(
                        InputException.class, () -> ShiftGrid.read(grid).forward(site))
                .getMessage();
        assertTrue(message.startsWith(grid + ": ") && message.contains(cause) && message.contains("--grid"), message);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, neither an NTv2 nor a GeoTIFF",
        "8, 538976288, not binary NTv2",
        "40, 10001, '1 to 10,000 are read'",
        "40, 3, header is missing",
        "56, 1431193933, only SECONDS",
        "344, 21, 4 by 5 nodes"
    })
    void aDamagedHeaderIsRefusedWithItsPlace(int at, int value, String cause) throws IOException {
        byte[] bytes = Files.readAllBytes(britain());
        ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putInt(at, value);
        assertRefused(Files.write(folder.resolve("bad.gsb"), bytes), CAMBRIDGE, cause);
    }

    @Test
    void aCutOffFileASiteOutsideAndAnAbsurdShiftAreRefused() throws IOException {
        for (Path whole : List.of(britain(), holland(true))) {
            byte[] bytes = Files.readAllBytes(whole);
            for (int length : new int[] {0, 100, 200, 400, 1000}) {
                assertRefused(
                        Files.write(folder.resolve(length + "-" + whole.getFileName()), Arrays.copyOf(bytes, length)),
                        CAMBRIDGE,
                        "");
            }
            assertRefused(whole, SYDNEY, "covers the whole site");
        }
        assertRefused(
                GridFiles.ntv2(folder.resolve("far.gsb"), BIG_ENDIAN, "", 0, "", new Patch(51, -2, 1, 900, 0)),
                CAMBRIDGE,
                "over the limit");
    }
}
