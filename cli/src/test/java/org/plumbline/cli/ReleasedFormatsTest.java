package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.ingest.Evaluation;
import org.plumbline.sim.internal.Scenario;

/** A workspace and a rig file as each release wrote them, from a simulated walk. Once it is out, never make them anew. */
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
class ReleasedFormatsTest {
    private final Path released;

    @TempDir
    Path result;

    ReleasedFormatsTest(String version) {
        released = Path.of("src/test/resources/release-" + version);
    }

    private void assertExportsTheWalk() {
        String printed = Call.of("export", result).succeeds().out();
        Object points = Workspace.at(result)
                .summary(Stage.INGEST)
                .orElseThrow()
                .figures()
                .get("points");
        assertTrue(
                printed.contains(Text.format("Cloud: %,d points", points)) && printed.contains("EPSG:32632"), printed);
        assertEquals(
                Files.exists(released.resolve("workspace/ingest/pictures_1.parquet")),
                printed.contains("Colour: "),
                printed);
        assertEquals(
                0,
                Evaluation.of(result.resolve("trajectory.tum"), released.resolve("truth.tum"))
                        .apeRmse(),
                0.02);
    }

    @Test
    void theWorkspaceIsExportedReportedAndAdjustedAgain() throws IOException {
        try (Stream<Path> all = Files.walk(released.resolve("workspace"))) {
            for (Path each : all.toList()) {
                Files.copy(each, result.resolve(released.relativize(each)));
            }
        }
        assertExportsTheWalk();
        Call.of("report", result).succeeds();
        Workspace.at(result).discard(Stage.GLOBALBA);
        Call.of("globalba", result).succeeds();
        assertExportsTheWalk();
    }

    /** The numbers after a key's first appearance, as the file spells them. */
    private double[] stated(String key) throws IOException {
        Matcher entry =
                Pattern.compile(" " + key + ": \\[?([^]#\n]+)").matcher(Files.readString(released.resolve("rig.yaml")));
        assertTrue(entry.find(), key);
        return Arrays.stream(entry.group(1).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void theRigKeepsItsMeaning() throws IOException {
        Rig rig = RigFile.read(released.resolve("rig.yaml"));
        Extrinsics meant = Scenario.extrinsics(
                Vec3.at(stated("boresight"), 0), Vec3.at(stated("lever_arm"), 0), stated("time_offset")[0]);
        assertArrayEquals(new double[Extrinsics.SIZE], rig.extrinsics().minus(meant), 1e-9);
        assertEquals(
                Math.toRadians(stated("boresight_sigma")[0]),
                rig.scanner(0).sigmas().get(0),
                1e-12);
        assertEquals(new ImuNoise(1e-4, 1e-3, 2e-6, 5e-5), rig.imu());
        assertEquals(new Vec3(-0.1, 0.05, 0.4), rig.antenna());
        for (Camera camera : rig.cameras()) {
            assertArrayEquals(
                    stated("focal"),
                    new double[] {camera.lens().fx(), camera.lens().fy()});
            assertEquals(stated("distortion")[0], camera.lens().d0());
        }
    }
}
