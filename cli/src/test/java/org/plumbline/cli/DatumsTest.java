package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASHeader;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Datums and heights from the options to the files, with a perfect INS near Denver and nothing estimated. */
class DatumsTest {
    private static final Geodetic SITE = new Geodetic(39.7, -105, 1600);

    /** PROJ's, of the site in NAD27 / UTM zone 13N by the grid below. */
    private static final Vec3 ON_NAD27 = new Vec3(500047.6302, 4394251.5790, 1600);

    @TempDir
    static Path inputs;

    private static Path bag;
    private static Path grid;
    private static Path geoid;

    @TempDir
    Path folder;

    @BeforeAll
    static void survey() throws IOException {
        bag = Scenario.handheld()
                .withSeconds(2)
                .withSite(SITE)
                .withImu(null)
                .withIns(Ins.PERFECT)
                .withLidar(Lidar.spinning(16).withPoints(3000).withRangeNoise(0))
                .withExtrinsics(Scenario.extrinsics(new Vec3(0, 60, 0), Vec3.ZERO, 0))
                .simulate()
                .writeFiles(inputs);
        ByteBuffer gtx = ByteBuffer.allocate(56);
        gtx.putDouble(39).putDouble(-106).putDouble(2).putDouble(2).putInt(2).putInt(2);
        gtx.asFloatBuffer().put(new float[] {-17, -17, -17, -17});
        geoid = Files.write(inputs.resolve("geoid.gtx"), gtx.array());
        grid = Files.write(inputs.resolve("nad27.gsb"), ntv2());
    }

    /** From NAD27 to NAD83, 2 arc seconds west everywhere. */
    private static byte[] ntv2() {
        ByteBuffer out = ByteBuffer.allocate(16 * 27).order(ByteOrder.LITTLE_ENDIAN);
        Map.of(0, "NUM_OREC", 56, "SECONDS ", 88, "NAD27", 104, "NAD83", 176, "SUB_NAME")
                .forEach((at, word) -> out.put(at, word.getBytes(StandardCharsets.US_ASCII)));
        out.putInt(8, 11).putInt(24, 11).putInt(40, 1).putInt(344, 4);
        double[] degrees = {39, 41, 104, 106, 2, 2};
        for (int i = 0; i < degrees.length; i++) {
            out.putDouble(248 + 16 * i, 3600 * degrees[i]);
        }
        for (int node = 0; node < 4; node++) {
            out.putFloat(356 + 16 * node, 2);
        }
        return out.array();
    }

    private Call run(Path input, String result, Object... more) {
        return Call.of(Stream.concat(
                        Stream.of(
                                "run",
                                input,
                                "--rig",
                                inputs.resolve("rig.yaml"),
                                "--trajectory",
                                inputs.resolve(Recording.SBET),
                                "--gps-week",
                                2371,
                                "--skip",
                                "calib,globalba",
                                "--out",
                                folder.resolve(result)),
                        Stream.of(more))
                .toArray());
    }

    private Path cloud(String result, Object... more) {
        run(
                        bag,
                        result,
                        Stream.concat(Stream.of("--until", "export"), Stream.of(more))
                                .toArray())
                .succeeds();
        return folder.resolve(result).resolve("cloud.las");
    }

    private Vec3 corner(String result) {
        LASHeader header =
                new LASReader(folder.resolve(result).resolve("cloud.las").toFile()).getHeader();
        return new Vec3(header.getMinX(), header.getMinY(), header.getMinZ());
    }

    private Path ingested(String result, String file) {
        return Store.open(Workspace.at(folder.resolve(result))).file(Stage.INGEST, file);
    }

    @Test
    void aGridServesTheCloudControlCheckpointsAndStripsAlike() throws IOException {
        Path points = Files.writeString(
                folder.resolve("points.csv"),
                Text.format(
                        "name,easting,northing,height (ft)\nA,%.4f,%.4f,%.4f\n",
                        ON_NAD27.x(), ON_NAD27.y(), ON_NAD27.z() / 0.3048));
        Call call = run(
                        bag,
                        "old",
                        "--crs",
                        "EPSG:26713",
                        "--gnss-crs",
                        "EPSG:4269",
                        "--grid",
                        grid,
                        "--control",
                        points,
                        "--checkpoints",
                        points)
                .succeeds();
        assertFalse(call.err().contains("--grid"), call.err());
        assertEquals(
                0,
                GroundPoint.read(ingested("old", GroundPoint.CONTROL_FILE))
                        .get(0)
                        .place()
                        .ecef()
                        .distance(SITE.ecef()),
                0.001);
        String[] checkpoint = Files.readAllLines(folder.resolve("old/report.checkpoints.csv"))
                .get(1)
                .split(",", -1);
        assertEquals(SITE.latitude(), Double.parseDouble(checkpoint[2]), 1e-8);
        assertEquals(SITE.longitude(), Double.parseDouble(checkpoint[3]), 1e-8);

        cloud("modern", "--crs", "EPSG:26913");
        Vec3 onNad83 = new Vec3(500000, 4394461.0169, 1600);
        assertEquals(0, corner("old").minus(corner("modern")).distance(ON_NAD27.minus(onNad83)), 0.003);

        run(
                        folder.resolve("old/cloud.las"),
                        "again",
                        "--gnss-crs",
                        "EPSG:4269",
                        "--grid",
                        grid,
                        "--crs",
                        "EPSG:26913",
                        "--until",
                        "export")
                .succeeds();
        assertEquals(0, corner("again").distance(corner("modern")), 0.003);
        Call.of("export", folder.resolve("again")).succeeds();
        assertEquals(0, corner("again").distance(corner("old")), 0.003);
        Call.of("export", folder.resolve("again"), "--gnss-crs", "EPSG:9000").isRefused(2, "ingested with EPSG:4269");
    }

    @Test
    void exportAloneTakesTheDatumAndSaysWhatItAssumed() {
        Path result = folder.resolve("result");
        cloud("result");
        Vec3 plain = corner("result");
        assertTrue(
                Call.of("export", result, "--crs", "EPSG:6342").succeeds().err().contains("--gnss-crs"));
        assertEquals(0, corner("result").distance(plain), 0.002);
        // PROJ's shift from ITRF2014 at epoch 2025.46.
        assertFalse(Call.of("export", result, "--crs", "EPSG:6342", "--gnss-crs", "EPSG:9000")
                .succeeds()
                .err()
                .contains("warning"));
        assertEquals(0, corner("result").minus(plain).distance(new Vec3(1.3258, -0.5217, 0.8619)), 0.003);
        assertTrue(Call.of("export", result, "--crs", "EPSG:26713")
                .succeeds()
                .err()
                .contains("--grid"));
        Call.of("export", result, "--crs", "EPSG:6342", "--gnss-crs", "EPSG:9000", "--grid", grid)
                .isRefused(3, "NAD27 to NAD83");
        Call.of("export", result, "--gnss-crs", "EPSG:4326+5773", "--geoid", geoid)
                .isRefused(2, "plumbline ingest");
    }

    @Test
    void heightsAboveTheGeoidBecomeEllipsoidalAndComeBack() {
        run(bag, "refused", "--gnss-crs", "EPSG:4326+5773").isRefused(2, "--geoid");
        run(bag, "refused", "--gnss-crs", "EPSG:4326+5773", "--crs", "EPSG:32613+5703", "--geoid", geoid)
                .isRefused(2, "cannot serve both");
        Path plain = cloud("plain");
        cloud("geoid", "--gnss-crs", "EPSG:4326+5773", "--geoid", geoid);
        assertEquals(originHeight("plain") - 17, originHeight("geoid"), 1e-6);
        assertEquals(0, corner("geoid").distance(corner("plain")), 0.002);
        // These strips name no vertical CRS, so their heights are of the trajectory's kind.
        run(plain, "strips", "--gnss-crs", "EPSG:4326+5773", "--geoid", geoid, "--until", "export")
                .succeeds();
        assertEquals(originHeight("geoid"), originHeight("strips"), 0.01);
        assertEquals(0, corner("strips").distance(corner("plain")), 0.002);
    }

    private double originHeight(String result) {
        return Objects.requireNonNull(
                        Trajectory.read(ingested(result, Trajectory.FILE)).frame())
                .origin()
                .height();
    }

    /** The second file is as release 0.1.0 wrote it, with no vertical part. From another program, that would mean feet. */
    @Test
    void aCloudInFeetReadsBackAsWritten() throws IOException {
        cloud("metres", "--crs", "EPSG:26913");
        Path feet = cloud("feet", "--crs", "EPSG:2232");
        String bytes = Files.readString(feet, StandardCharsets.ISO_8859_1);
        String compound = bytes.substring(bytes.indexOf("COMPD_CS"), bytes.indexOf('\0', bytes.indexOf("COMPD_CS")));
        String bare = compound.substring(compound.indexOf("PROJCS"), compound.indexOf(",VERT_CS"));
        String released = bytes.replace(compound, bare + "\0".repeat(compound.length() - bare.length()))
                .replaceFirst("(?s)Plumbline .{5}", "Plumbline 0.1.0");
        for (Path strip : new Path[] {
            feet, Files.writeString(folder.resolve("released.las"), released, StandardCharsets.ISO_8859_1)
        }) {
            run(strip, "again", "--crs", "EPSG:26913", "--until", "export").succeeds();
            assertEquals(0, corner("again").distance(corner("metres")), 0.002);
        }
        Path foreign = Files.writeString(
                folder.resolve("foreign.las"),
                released.replaceFirst("Plumbline", "Otherline"),
                StandardCharsets.ISO_8859_1);
        run(foreign, "foreign").isRefused(3, "foreign.las", "were read as feet");
    }
}
