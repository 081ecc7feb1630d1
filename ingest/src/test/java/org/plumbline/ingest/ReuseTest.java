package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.ingest.internal.assemble.Settings;
import org.plumbline.ingest.internal.samples.CloudSamples;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Flight;
import org.plumbline.ingest.logs.Packets;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

/** An ingest is done again when what it read has changed, and only then. */
class ReuseTest {
    private static final double ADJUSTED = 2318 * GpsTime.WEEK + Walk.WEEK_SECONDS - 1e9;

    @TempDir
    Path folder;

    /** A mark in the stage's folder outlives only a reuse. */
    private boolean repeats(IngestOptions options) throws IOException {
        Path mark = Result.of(folder, options).file("mark");
        boolean gone = !Files.exists(mark);
        Files.writeString(mark, "");
        return gone;
    }

    private void assertFollows(IngestOptions options, Path neighbour, byte[] content) throws IOException {
        Files.deleteIfExists(neighbour);
        assertTrue(repeats(options));
        assertFalse(repeats(options));
        Files.write(neighbour, content);
        assertTrue(repeats(options), "it appears");
        Files.writeString(neighbour.resolveSibling("checkpoints.csv"), "name,easting,northing,elevation\nA,1,2,3\n");
        Files.writeString(neighbour.resolveSibling("notes.json"), "{}");
        assertFalse(repeats(options), "others appear");
        Files.setLastModifiedTime(neighbour, FileTime.fromMillis(1_000_000_000_000L));
        assertTrue(repeats(options), "it changes");
        Files.delete(neighbour);
        assertTrue(repeats(options), "it goes");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] angles() {
        return bytes("Channel,Elevation,Azimuth\n"
                + IntStream.range(0, 32)
                        .mapToObj(c -> (c + 1) + "," + (15.25 - c) + ",0\n")
                        .collect(Collectors.joining()));
    }

    private static IngestOptions of(Path input) {
        return IngestOptions.of(List.of(input));
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG", "MCAP", "DB3", "DB3_ZSTD_FILE"})
    void anglesBesideABag(Container container) throws IOException {
        assertFollows(
                of(container.write(folder.resolve("log"), Packets.hesaiLog(true))),
                folder.resolve("unit.csv"),
                angles());
    }

    @Test
    void anglesBesideACapture() throws IOException {
        assertFollows(
                of(Files.write(folder.resolve("log.pcap"), Packets.pcap(12, Packets::hesai))),
                folder.resolve("unit.csv"),
                angles());
    }

    @Test
    void anglesAboveTheFolderOfABag() throws IOException {
        Path bag = Files.createDirectory(folder.resolve("bag"));
        Container.MCAP.write(bag.resolve("bag_0.mcap"), Packets.hesaiLog(true));
        Files.writeString(bag.resolve("metadata.yaml"), "");
        assertFollows(of(bag), folder.resolve("unit.csv"), angles());
    }

    @Test
    void ousterMetadataBesideABag() throws IOException {
        assertFollows(
                Result.bag(folder, Packets.ousterLog()), folder.resolve("os.json"), bytes(Packets.OUSTER_METADATA));
    }

    @Test
    void calibrationAboveAKittiDriveAndTheDrivesOwnFiles() throws IOException {
        Path drive = Sample.kitti(folder.resolve("day/drive"));
        Path calibration = drive.resolveSibling("calib_imu_to_velo.txt");
        assertFollows(of(drive), calibration, Files.readAllBytes(calibration));
        Files.delete(drive.resolve("oxts/data/0000000001.txt"));
        assertTrue(repeats(of(drive)));
    }

    @Test
    void sigmasBesideAnSbet() throws IOException {
        Path sigmas = Flight.smrmsg(folder.resolve("smrmsg.out"));
        assertFollows(Result.bag(folder, Walk.log(1)).withTrajectory(sbet()), sigmas, Files.readAllBytes(sigmas));
    }

    @ParameterizedTest
    @ValueSource(strings = {"times.txt", "scans/times.txt", "scans/000001.pcd"})
    void theFilesOfAFolderOfScans(String name) throws IOException {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.write(scans.resolve("000000.pcd"), Sample.pcd());
        assertFollows(of(scans), folder.resolve(name), name.endsWith("pcd") ? Sample.pcd() : bytes("1718186400\n"));
    }

    private Path sbet() throws IOException {
        return Flight.sbet(folder.resolve("ins.sbet"), -1, 4, 0);
    }

    /** A GTX grid that is 47 m high around the site. */
    private Path geoid() throws IOException {
        ByteBuffer grid = ByteBuffer.allocate(56)
                .putDouble(47)
                .putDouble(10)
                .putDouble(3)
                .putDouble(3)
                .putInt(2)
                .putInt(2);
        IntStream.range(0, 4).forEach(i -> grid.putFloat(47));
        return Files.write(folder.resolve("geoid.gtx"), grid.array());
    }

    private void assertUses(IngestOptions options, boolean crs, boolean geoid) throws IOException {
        assertTrue(repeats(options.withCrs("EPSG:32632")));
        assertEquals(crs, repeats(options.withCrs("EPSG:25832")));
        assertEquals(geoid, repeats(options.withCrs("EPSG:25832").withGeoid(geoid())));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "latitude,longitude,ellipsoidal height|48.1,11.5|false|false|518",
                "latitude,longitude,height|48.1,11.5|false|true|565",
                "easting,northing,height|686100,5330400|true|true|565"
            })
    void controlUsesWhatItIsGivenIn(String titles, String place, boolean crs, boolean geoid, double height)
            throws IOException {
        Path control = Files.writeString(folder.resolve("control.csv"), "name," + titles + "\nA," + place + ",518\n");
        assertUses(Result.bag(folder, Walk.log(1)).withControl(control), crs, geoid);
        assertEquals(
                height,
                GroundPoint.read(folder.resolve("result/workspace/ingest").resolve(GroundPoint.CONTROL_FILE))
                        .get(0)
                        .place()
                        .height(),
                1e-6);
    }

    @Test
    void aLogAloneUsesNoCrs() throws IOException {
        assertUses(Result.bag(folder, Walk.log(1)), false, false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stripsUseACrsOnlyIfTheyStateNone(boolean stated) throws IOException {
        Path strips = Files.createDirectory(folder.resolve("strips"));
        Path strip = Flight.strip(strips.resolve("1.las"), 300, 1, true, ADJUSTED);
        byte[] las = Files.readAllBytes(strip);
        las[100] = (byte) (stated ? 1 : 0); // The count of header records.
        Files.write(strip, las);
        assertUses(of(strips).withTrajectory(sbet()), !stated, !stated);
    }

    @Test
    void stripsWithAVerticalCrsUseTheGeoid() throws IOException {
        Path strip = Files.write(folder.resolve("strip.las"), CloudSamples.las(1, 10, 3072, 32632, 4096, 5773));
        Map<String, String> settings = Settings.of(Settings.inForce(
                of(strip).withCrs("EPSG:25832").withGeoid(geoid()).request()));
        assertEquals(Set.of("input 1", "geoid"), settings.keySet());
    }
}
