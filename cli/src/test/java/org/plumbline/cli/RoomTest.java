package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.ingest.LogInfo;
import org.plumbline.sim.internal.Scenario;

class RoomTest {
    @TempDir
    Path folder;

    private Path bag;
    private Workspace workspace;
    private long points;

    @BeforeEach
    void simulate() {
        bag = Scenario.handheld().withSeconds(2).withPoints(500).simulate().writeFiles(folder);
        workspace = Workspace.at(folder.resolve("result"));
        points = (Long) Objects.requireNonNull(LogInfo.of(bag).values().get("points"));
    }

    private boolean fits(long free, String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.addAll(List.of(bag.toString(), "--out", workspace.folder().toString()));
        return Room.shortfall(Arguments.parse(words, folder), workspace, free, (task, done, total) -> {})
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "run,49",
        "run --until export,49",
        "run --skip calib --tile 50,49",
        "ingest,19",
        "run --until calib,19",
        "run --skip export,19",
        "run --format laz,19",
        "run --format copc,19",
        "run --spacing 0.1,19",
        "run --range 1:5,19",
        "run --time 0:1,19"
    })
    void onlyWhatWillSurelyBeWrittenCounts(String command, int pointBytes) {
        assertTrue(fits(pointBytes * points, command));
        assertFalse(fits(pointBytes * points - 1, command));
        assertFalse(Files.exists(workspace.folder()));
    }

    @Test
    void anEarlierIngestIsReusedOrMakesRoom() throws IOException {
        Call.of("ingest", bag, "--out", workspace.folder()).succeeds();
        assertTrue(Files.size(workspace.folder().resolve("workspace/ingest").resolve(ScanTable.FILE)) >= 19 * points);
        assertTrue(fits(0, "run"));
        assertTrue(bag.toFile().setLastModified(1_000_000_000_000L));
        assertTrue(fits(30 * points, "run"));
        assertFalse(fits(10 * points, "run"));
    }
}
