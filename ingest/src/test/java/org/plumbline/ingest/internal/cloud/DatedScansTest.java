package org.plumbline.ingest.internal.cloud;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.samples.CloudSamples;
import org.plumbline.ingest.internal.samples.Gathered;

class DatedScansTest {
    /** 2024-06-13 10:00:00 UTC. */
    private static final double START = 1718272800;

    @TempDir
    Path folder;

    private Gathered read(String prefix, String... ends) throws IOException {
        for (String end : ends) {
            Files.write(folder.resolve(prefix + end + ".pcd"), CloudSamples.pcd("binary"));
        }
        return Gathered.from(folder);
    }

    private static void assertTimes(Gathered all, double... seconds) {
        assertArrayEquals(
                seconds,
                all.clouds.stream().mapToDouble(scan -> scan.time() - START).toArray(),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-06-13-10-00-05-082",
                "2024_06_13_10_00_05_082000",
                "2024.06.13.10.00.05.082000000",
                "2024-06-13 10:00:05,082",
                "2024-06-13T10:00:05.082",
                "2024-06-13__10-00-05_082_000",
                "2024-6-13-10-0-5-082",
                "2024-06-13_100005082",
                "20240613_10-00-05.082",
                "20240613T100005.082",
                "20240613100005082",
                "20240613100005082000",
                "20240613100005082000000",
                "lidar2_20240613-100005-082",
                "000017_2024-06-13-10-00-05-082",
                "scan20240613100005.082"
            })
    void aNameWithNoZoneIsUtcAndWarnedOf(String name) throws IOException {
        Gathered all = read(name, "");
        assertTimes(all, 5.082);
        assertEquals(1, all.warnings.size());
        all.assertWarned("taken as UTC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-06-13T10-00-05.082Z",
                "20240613100005082Z",
                "2024-06-13_10-00-05-082_UTC",
                "2024-06-13T12:00:05.082+02:00",
                "2024-06-13T12-00-05.082+02",
                "2024-06-13T15-45-05-082+05-45",
                "20240613T020005.082-0800",
                "2024-06-12T23:00:05.082-11:00",
                "1718272805.082",
                "1718272805082",
                "1718272805_82000000",
                "2024-06-13_1718272805082000",
                "2024-06-13-09-59-00_1718272805.082"
            })
    void aZoneOrAUnixTimeNeedsNoWarning(String name) throws IOException {
        Gathered all = read(name, "");
        assertTimes(all, 5.082);
        assertEquals(List.of(), all.warnings);
    }

    @Test
    void aZoneMayFollowWholeSeconds() throws IOException {
        assertTimes(read("20240613T0200", "01-0800", "02-0800"), 1, 2);
    }

    @Test
    void scansRunOnOverMidnightWithOneWarning() throws IOException {
        Gathered all = read("2024-06-", "13-23-59-59-900", "14-00-00-00", "14-00-00-00-100");
        assertTimes(all, 50399.9, 50400, 50400.1);
        assertEquals(1, all.warnings.size());
    }

    @ParameterizedTest
    @CsvSource({
        "00-882 00-982 01-82 01-182, 0.882 0.982 1.082 1.182, milliseconds with no leading zeros",
        "00.882 00.982 01.82 01.182, 0.882 0.982 1.082 1.182, milliseconds with no leading zeros",
        "00_905000 01_5000 01_105000, 0.905 1.005 1.105, microseconds with no leading zeros",
        "00_900000000 01_0 01_99000000, 0.9 1 1.099, nanoseconds with no leading zeros",
        "00.5 00.625 00.75 00.875 01.0, 0.5 0.625 0.75 0.875 1, decimals",
        "00-8 00-9 01-0 01-1, 0.8 0.9 1 1.1, decimals"
    })
    void theFolderShowsWhatUnpaddedDigitsCount(String ends, String seconds, String reading) throws IOException {
        Gathered all = read("2024-06-13-10-00-", ends.split(" ", -1));
        assertTimes(
                all,
                Arrays.stream(seconds.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        all.assertWarned(reading);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-06-13-10-00-00_00000", "2024-06-13-10-00-00_", "2024-06-13-10-00-00_frame_"})
    void aCounterAfterTheRecordingsStartIsANumber(String prefix) throws IOException {
        assertEquals(Clock.NONE, read(prefix, "0", "1", "2").clock);
        Files.writeString(folder.resolve("times.txt"), "1718272800\n1718272800.5\n1718272801\n");
        assertTimes(Gathered.from(folder), 0, 0.5, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-02-30-10-00-00-100, no such time",
        "20241306_100000, no such time",
        "2024-06-13-24-00-00-100, no such time",
        "2024-06-13T10-00-00+25, no such time",
        "2024-06-13T10-00-00Z 2024-06-13T12-00-00+02, same time as that of 2024-06-13T10-00-00Z.pcd",
        "left_20240613100000100 right_20240613100000100, same time as that of left_",
        "20240613_100000_000 20240613_100001_000 20240613_100001_001, no fraction of a second",
        "2024-06-13-10-00-00-100 map1, does not end in a date and time",
        "13-06-2024-10-00-00-100, year of four digits",
        "240613_100000_100, year of four digits",
        "10-00-00.100, year of four digits",
        "2024-06-13-10-00-00-100_0007, year of four digits"
    })
    void aRefusalNamesTheFile(String names, String cause) {
        String[] each = names.split(" ", -1);
        Gathered.assertRefused(cause, () -> read("", each));
        Gathered.assertRefused(each[each.length - 1] + ".pcd: ", () -> read("", each));
    }
}
