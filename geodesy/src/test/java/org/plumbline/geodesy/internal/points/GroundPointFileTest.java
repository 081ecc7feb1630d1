package org.plumbline.geodesy.internal.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;

class GroundPointFileTest {
    /** PROJ puts it at 439166.639, 5417758.136 in UTM zone 31 north. */
    private static final Geodetic POINT = new Geodetic(48.9097747944, 2.1697847470, 83.556);

    private static final Crs UTM = Crs.of("EPSG:32631", null);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private List<GroundPoint> read(String text, String charset) throws IOException {
        return GroundPointFile.read(
                Files.write(folder.resolve("points.csv"), text.getBytes(charset)),
                UTM,
                new Geodetic(48.9, 2.2, 80),
                warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,easting,northing,height\nSüd 1,439166.639,5417758.136,83.556",
                "Control, June 2024\r\n\r\nHeight (m);Northing;Easting;Point ID;\r\n83,556;5.417.758,136;439.166,639;Süd 1;\r\n;;;;\r\n",
                "Name\tE\tN\tElev\n\tm\tm\tft\nSüd 1\t439166.639\t5417758.136\t274.1339\n",
                "\"name\", \"x\", \"y\", \"z\"\n\"Süd\n1\", \"5,417,758.136\", \"439,166.639\", 83.556\n",
                "Süd 1,5417758.136,439166.639,83.556,nail\n",
                "NAME,LATITUDE,LONGITUDE,HEIGHT\nSüd 1,48°54'35.18926\"N,2°10'11.22509\"E,83.556\n"
            })
    void everySpellingGivesThePoint(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
            List<GroundPoint> points = read(text, charset);
            assertEquals(
                    List.of("Süd 1"), points.stream().map(GroundPoint::name).toList());
            assertEquals(0, points.get(0).place().ecef().distance(POINT.ecef()), 1e-3);
        }
        assertTrue(warnings.toString().contains("Windows-1252"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,easting,northing,height/A,439166.6,,83.5 | line 2: column "northing": an empty cell is not a number
            name,easting,northing,height/A,439166,6,5417758,1,83,5 | line 2: it has 7 cells under 4 titles
            name;easting;northing;height/A;439166.6;5417758.1;1,234 | line 2: column "height": "1,234" has a ','
            name,easting,northing,height/A,439166.6,417758.1,83.5 | line 2: no point is near the survey
            name,easting,northing/A,439166.6,5417758.1 | line 1: the header has no column for the height
            name,easting,northing,MSL height/A,439166.6,5417758.1,40 | --geoid
            name,easting,northing,height/ | no rows
            A,439166.6,5417758.1,?/B,439166.6,5417758.1,83.5 | line 1: it is not a name and three numbers
            """)
    void refusalsNameTheCause(String text, String message) {
        String said = assertThrows(InputException.class, () -> read(text.replace('/', '\n'), "UTF-8"))
                .getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void heightsAboveAGeoidBecomeEllipsoidal() throws IOException {
        ByteBuffer gtx = ByteBuffer.allocate(56)
                .putDouble(48)
                .putDouble(2)
                .putDouble(1)
                .putDouble(1)
                .putInt(2)
                .putInt(2);
        gtx.asFloatBuffer().put(new float[] {44, 44, 44, 44});
        Crs crs = Crs.of("EPSG:32631", Files.write(folder.resolve("flat.gtx"), gtx.array()));
        for (String column : List.of(
                "height\nA,439166.639,5417758.136,39.556", "ellipsoidal height\nA,439166.639,5417758.136,83.556")) {
            Path file = Files.writeString(folder.resolve("points.csv"), "name,easting,northing," + column);
            assertEquals(
                    0,
                    GroundPointFile.read(file, crs, POINT, warnings::add)
                            .get(0)
                            .place()
                            .ecef()
                            .distance(POINT.ecef()),
                    1e-3);
        }
    }

    @Test
    void damageGivesPointsOrARefusal() throws IOException {
        Random random = new Random(1);
        String clean = "name,easting,northing,height\n\"A\",439166.639,5417758.136,83.556\nB,439170.1,5417760.2,83.6\n";
        for (int i = 0; i < 300; i++) {
            char[] text = clean.substring(0, i % 4 > 0 ? clean.length() : 1 + random.nextInt(clean.length()))
                    .toCharArray();
            text[random.nextInt(text.length)] =
                    random.nextBoolean() ? "\"e9,;\n".charAt(random.nextInt(6)) : (char) random.nextInt(256);
            try {
                assertTrue(read(new String(text), "ISO-8859-1").stream()
                        .allMatch(point -> Double.isFinite(point.place().ecef().norm())));
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().contains("points.csv"), refusal.getMessage());
            }
        }
    }

    @Test
    void heightsBesideLatitudeAndLongitudeAreMetresWhateverTheCrs() throws IOException {
        Geodetic denver = new Geodetic(39.7, -105, 1600);
        Path file =
                Files.writeString(folder.resolve("points.csv"), "name,latitude,longitude,height\nA,39.7,-105,1600\n");
        assertEquals(
                denver,
                GroundPointFile.read(file, Crs.of("EPSG:2232", null), denver, warnings::add)
                        .get(0)
                        .place());
    }
}
