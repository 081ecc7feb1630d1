package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.samples.Gathered;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

class KittiExtractTest {
    @TempDir
    Path folder;

    private Path drive;

    @BeforeEach
    void writeDrive() throws IOException {
        drive = Sample.kitti(folder.resolve("day/drive_extract"));
    }

    private IngestOptions options() {
        return IngestOptions.of(List.of(drive));
    }

    private void firstSweepAsText(String text) throws IOException {
        Files.delete(drive.resolve("velodyne_points/data/0000000000.bin"));
        Files.writeString(drive.resolve("velodyne_points/data/0000000000.txt"), text);
    }

    /** A GTX grid that is 47 m high around the site. */
    private Path geoid() throws IOException {
        ByteBuffer grid = ByteBuffer.allocate(56);
        List.of(47.0, 10.0, 3.0, 3.0).forEach(grid::putDouble);
        grid.putInt(2).putInt(2);
        IntStream.range(0, 4).forEach(i -> grid.putFloat(47));
        return Files.write(folder.resolve("geoid.gtx"), grid.array());
    }

    @Test
    void textGivesWhatABinDoes() throws IOException {
        Scan binary = Result.of(folder, options()).scans().get(0);
        float[] intensity = Gathered.from(drive).clouds.get(0).intensity();
        StringBuilder text = new StringBuilder();
        float[] xyz = binary.xyz();
        for (int i = 0; i < binary.count(); i++) {
            text.append(xyz[3 * i] + " " + xyz[3 * i + 1] + " " + xyz[3 * i + 2] + " " + intensity[i] + "\n");
        }
        firstSweepAsText(text.toString());
        Scan read = Result.of(folder, options()).scans().get(0);
        assertEquals(binary.time(), read.time());
        assertArrayEquals(xyz, read.xyz());
        assertArrayEquals(binary.offset(), read.offset());
        assertArrayEquals(binary.intensity(), read.intensity());
    }

    @Test
    void numbersInAnySpelling() throws IOException {
        firstSweepAsText("74.536 -9.937 2 0.09\r\n\n 1.5e1\t-.25 +3.  0\nnan 0.1234567890123456789 -0.001 1");
        Gathered all = Gathered.from(drive);
        assertArrayEquals(
                new float[] {74.536f, -9.937f, 2, 15, -0.25f, 3, Float.NaN, 0.12345679f, -0.001f},
                all.clouds.get(0).xyz());
        assertEquals(List.of(), all.warnings);
    }

    @Test
    void aCutSweepKeepsItsWholePoints() throws IOException {
        firstSweepAsText("1 2 3 0\n".repeat(50) + "4 -");
        Gathered all = Gathered.from(drive);
        assertEquals(50, all.clouds.get(0).count());
        all.assertWarned("0000000000.txt is cut off");
    }

    @ParameterizedTest
    @CsvSource({
        "1 2 3, has 3 numbers",
        "1 2 3 4 5, has 5 numbers",
        "1 2.x 3 4, \"2.x\" is not",
        "1 2.0.1 3 4, \"2.0.1\" is not"
    })
    void aBadLineIsNamed(String line, String cause) throws IOException {
        firstSweepAsText("1 2 3 0\n\n" + line + "\n1 2 3 0\n");
        Gathered.assertRefused("0000000000.txt: line 3: " + cause, () -> Gathered.from(drive));
    }

    @Test
    void sweepsOfAnotherKindAreNotPassedOverInSilence() throws IOException {
        for (String name : List.of("0000000000", "0000000001")) {
            Path sweep = drive.resolve("velodyne_points/data/" + name + ".bin");
            Files.move(sweep, sweep.resolveSibling(name + ".dat"));
        }
        Gathered.from(drive).assertWarned("holds no sweeps");
    }

    @Test
    void oxtsStampsOutOfOrderOrRepeatedAreMended() throws IOException {
        // Sample 3 comes late, 5 comes twice, and 7 has the stamp of 8.
        int[] samples = {0, 1, 2, 4, 3, 5, 5, 6, 7, 8, 9};
        StringBuilder stamps = new StringBuilder();
        String record = Files.readString(drive.resolve("oxts/data/0000000000.txt"));
        for (int i = 0; i < samples.length; i++) {
            stamps.append(Text.format("2024-06-12 10:00:00.0%d0000000\n", samples[i] == 7 ? 8 : samples[i]));
            Files.writeString(
                    drive.resolve(Text.format("oxts/data/%010d.txt", i)),
                    record.replace(" 520 ", " 52" + samples[i] + " ").replace(" 0.11 ", " 0." + samples[i] + " "));
        }
        Files.writeString(drive.resolve("oxts/timestamps.txt"), stamps);
        Result result = Result.of(folder, options());
        result.assertWarns("out of order", "repeats", "share a stamp", "above sea level");
        List<Fix> fixes = result.fixes();
        assertEquals(10, fixes.size());
        for (int i = 0; i < fixes.size(); i++) {
            assertEquals(Walk.START + 0.01 * i, fixes.get(i).time(), 1e-6);
            assertEquals(520 + i, fixes.get(i).place().height());
            assertEquals(0.1 * i, Vec3.at(result.imu().accel(), 3 * i).x(), 1e-9);
        }
    }

    @Test
    void aGeoidConvertsTheAltitudesOnce() throws IOException {
        Result kept = Result.of(folder, options());
        kept.assertWarns("above sea level");
        assertEquals(520, kept.fixes().get(0).place().height());
        assertEquals("sea level", kept.store().survey().facts().get("heights"));

        Result converted = Result.of(folder, options().withGeoid(geoid()));
        converted.assertWarns();
        Geodetic place = converted.fixes().get(0).place();
        assertEquals(567, place.height(), 1e-6);
        assertEquals(520, Crs.of("EPSG:32632", geoid()).fromGeodetic(place).z(), 1e-6);
        assertNull(converted.store().survey().facts().get("heights"));
    }

    @Test
    void otherFixesStayEllipsoidal() throws IOException {
        Path table = Files.writeString(
                folder.resolve("fixes.csv"),
                "unix time (s),latitude,longitude,height\n1718186400.0,48.1,11.5,567\n1718186400.1,48.1,11.5,567\n");
        for (IngestOptions options : List.of(options(), options().withGeoid(geoid()))) {
            Result result = Result.of(folder, options.withGnss(table));
            result.assertWarns("no sigmas");
            assertEquals(567, result.fixes().get(0).place().height());
        }
    }
}
