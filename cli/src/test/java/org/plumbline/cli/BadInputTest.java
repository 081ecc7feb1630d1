package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Scenario;

class BadInputTest {
    @TempDir
    Path folder;

    private Path bag;
    private Path out;

    @BeforeEach
    void simulate() {
        bag = Scenario.handheld()
                .withSeconds(2)
                .withPoints(500)
                .withGnss(Gnss.RTK)
                .simulate()
                .writeFiles(folder);
        out = folder.resolve("result");
    }

    @Test
    void aMissingEmptyOrForeignLogIsNamed() throws IOException {
        for (Path log : List.of(
                folder.resolve("missing.bag"),
                Files.createFile(folder.resolve("empty.bag")),
                Files.writeString(folder.resolve("letter.bag"), "Dear client,\nthe survey is late.\n"),
                Files.write(folder.resolve("stub.bag"), Arrays.copyOf(Files.readAllBytes(bag), 60)))) {
            Call.of("run", log, "--out", out).isRefused(3, log);
        }
    }

    @Test
    void aLogCutOffByAPowerLossKeepsWhatCameBefore() throws IOException {
        byte[] whole = Files.readAllBytes(bag);
        Call call = Call.of("ingest", Files.write(bag, Arrays.copyOf(whole, whole.length * 3 / 4)), "--out", out)
                .succeeds();
        assertTrue(
                call.err().lines().anyMatch(line -> line.startsWith("warning") && line.contains("survey.bag")),
                call.err());
        try (ScanTable scans = new ScanTable(out.resolve("workspace/ingest").resolve(ScanTable.FILE))) {
            assertEquals(14, scans.size(), 1.5);
        }
    }

    @Test
    void anUnknownRigKeyIsNamed() throws IOException {
        Path rig = Files.writeString(folder.resolve("typo.yaml"), "lidar:\n  lever_arn: [0, 0, 0]\n");
        Call.of("run", bag, "--rig", rig, "--out", out).isRefused(3, rig, "lever_arn", "line 2");
    }

    @Test
    void aFolderOfOtherThingsIsNeverWrittenTo() {
        Call.of("run", bag, "--out", folder).isRefused(3, folder, "--out");
        assertFalse(Files.exists(folder.resolve("workspace")));
    }

    @Test
    void whatExportOrReportWouldRefuseStopsTheRunBeforeOdometry() {
        Call.of("run", bag, "--out", out, "--format", "dwg").isRefused(2, "dwg", "laz");
        Call.of("run", bag, "--out", out, "--odometry", "loam").isRefused(2, "loam", "ba-lins");
        Call.of("run", bag, "--out", out, "--crs", "EPSG:2232").isRefused(3, "EPSG:2232");
        Call.of("run", bag, "--out", out, "--checkpoints", folder.resolve("none.csv"))
                .isRefused(3, "none.csv");
        assertFalse(Files.exists(out.resolve("odometry.tum")));
    }

    @Test
    void aLaterStageNeedsTheEarlierOnes() {
        Call.of("export", out).isRefused(3, "no Plumbline workspace");
        Call.of("ingest", bag, "--out", out).succeeds();
        Call.of("export", out).isRefused(2, "earlier stages");
    }

    @Test
    void aNewerWorkspaceIsRefusedByItsVersion() {
        Call.of("ingest", bag, "--out", out).succeeds();
        Json.write(out.resolve("workspace/manifest.json"), Map.of("format_version", 7));
        Call.of("odometry", out).isRefused(3, "format version 7", "newer Plumbline");
    }
}
