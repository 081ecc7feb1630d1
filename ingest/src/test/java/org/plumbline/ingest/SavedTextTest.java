package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.samples.TextSamples;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;

/** Text that a spreadsheet, an editor or a slip of the hand has changed is read rightly, or with a word. */
class SavedTextTest {
    @TempDir
    Path folder;

    private LogInfo info(String text) throws IOException {
        return LogInfo.of(Files.writeString(folder.resolve("table.txt"), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"n/a", "#DIV/0!", "#N/A", "about 1"})
    void aDamagedFirstRowIsNotLostSilently(String cell) throws IOException {
        for (String rows : List.of(TextSamples.TUM, TextSamples.I2NAV, TextSamples.IMU, TextSamples.EUROC)) {
            LogInfo info = info(rows.replaceFirst("(?m)^[\\d.]+", cell));
            assertEquals(
                    TextSamples.ROWS - 1L, info.values().get(rows.equals(TextSamples.IMU) ? "imu" : "poses"), rows);
            assertTrue(info.text().contains("1 damaged row"), info.text());
        }
    }

    @Test
    void aFirstRowThatIsCommentedOutStatesNoUnits() throws IOException {
        assertEquals(
                TextSamples.ROWS - 1L,
                info(TextSamples.IMU.replaceFirst("\n", "\n# ")).values().get("imu"));
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\t"})
    void everyCellMayBeQuoted(String separator) throws IOException {
        assertEquals(
                info(TextSamples.TUM).json(),
                info(TextSamples.TUM.replaceAll("\\S+", "\"$0\"").replace(" ", separator))
                        .json());
    }

    @ParameterizedTest
    @ValueSource(strings = {"utc", "time", "date"})
    void aSpreadsheetsDayNumbersAreNotSeconds(String title) {
        String text = title + ",latitude,longitude,height\n" + TextSamples.rows("45456.416%02d,48.1,11.5,520");
        assertTrue(assertThrows(InputException.class, () -> info(text))
                .getMessage()
                .contains("day number"));
    }

    @Test
    void angleColumnsComeInAnyOrder() throws IOException {
        Path capture = Files.write(folder.resolve("log.pcap"), Packets.pcap(12, Packets::hesai));
        Files.writeString(
                folder.resolve("unit.csv"),
                "Azimuth,Elevation,Channel\n"
                        + IntStream.range(0, 32)
                                .mapToObj(c -> "0," + (15.5 - c) + "," + (c + 1) + "\n")
                                .collect(Collectors.joining()));
        float[] xyz = Result.of(folder, IngestOptions.of(List.of(capture)))
                .scans()
                .get(0)
                .xyz();
        // The beam starts 31.5 mm from the axis, from which its range counts.
        double elevation = Math.toRadians(15.5);
        assertEquals((10 - 0.0315 * Math.cos(elevation)) * Math.sin(elevation), xyz[2], 1e-4);
    }

    @Test
    void aKittiCalibrationMayBeSavedAsUtf16() throws IOException {
        Path drive = Sample.kitti(folder.resolve("day/drive"));
        Files.writeString(
                drive.resolveSibling("calib_imu_to_velo.txt"),
                "R: 1 0 0 0 1 0 0 0 1\r\nT: 1 2 3\r\n",
                StandardCharsets.UTF_16);
        Vec3 leverArm = Result.of(folder, IngestOptions.of(List.of(drive)))
                .rig()
                .extrinsics()
                .bodyFromSensor()
                .position();
        assertEquals(0, leverArm.distance(new Vec3(-1, -2, -3)), 1e-9);
    }
}
