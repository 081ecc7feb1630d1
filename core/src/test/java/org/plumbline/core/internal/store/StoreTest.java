package org.plumbline.core.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Version;
import org.plumbline.core.internal.survey.Survey;

class StoreTest {
    @TempDir
    Path folder;

    private final List<Stage> done = new ArrayList<>();

    private Workspace workspace() {
        return Workspace.at(folder.resolve("result"));
    }

    private void ingest(String input) {
        Store.create(workspace()).run(Stage.INGEST, Map.of("input", input), output -> {
            done.add(Stage.INGEST);
            new Survey(Survey.Poses.INS, Map.of()).write(output.file(Survey.FILE));
        });
    }

    private void deliver(Stage stage, String name, String setting) {
        Store.open(workspace()).run(stage, Map.of("setting", setting), output -> {
            done.add(stage);
            Json.write(output.deliverable(name), setting);
        });
    }

    private void run(String input, String crs) {
        done.clear();
        ingest(input);
        deliver(Stage.EXPORT, "cloud.las", crs);
        deliver(Stage.REPORT, "report.json", "");
    }

    private static List<String> names(Path path) throws IOException {
        try (Stream<Path> all = Files.list(path)) {
            return all.map(each -> each.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void aChangeRepeatsItsStageAndThoseAfterIt() {
        run("a", "utm");
        run("a", "utm");
        assertEquals(List.of(), done);
        run("a", "feet");
        assertEquals(List.of(Stage.EXPORT, Stage.REPORT), done);
        run("b", "feet");
        assertEquals(List.of(Stage.INGEST, Stage.EXPORT, Stage.REPORT), done);
    }

    @Test
    void aDeletedDeliverableIsMadeAgain() throws IOException {
        run("a", "utm");
        Files.delete(folder.resolve("result/report.json"));
        run("a", "utm");
        assertEquals(List.of(Stage.REPORT), done);
    }

    @Test
    void anotherReleasesStageIsMadeAgain() throws IOException {
        run("a", "utm");
        Path record = folder.resolve("result/workspace/export/stage.json");
        Files.writeString(record, Files.readString(record).replace(Version.current(), "0.0.1"));
        run("a", "utm");
        assertEquals(List.of(Stage.EXPORT, Stage.REPORT), done);
    }

    @Test
    void aRepeatedStageTakesItsOldFilesAndLeavesTheUsers() throws IOException {
        run("a", "utm");
        Files.writeString(folder.resolve("result/notes.txt"), "mine");
        deliver(Stage.EXPORT, "cloud.laz", "laz");
        assertEquals(List.of("cloud.laz", "notes.txt", "workspace"), names(folder.resolve("result")));
    }

    @Test
    void aStageThatFailsLeavesItsEarlierResultWhole() throws IOException {
        run("a", "utm");
        assertThrows(
                OutOfMemoryError.class,
                () -> Store.open(workspace()).run(Stage.EXPORT, Map.of(), output -> {
                    Json.write(output.deliverable("cloud.las"), "half");
                    throw new OutOfMemoryError();
                }));
        assertEquals("\"utm\"\n", Files.readString(folder.resolve("result/cloud.las")));
        assertEquals(
                List.of("export", "ingest", "lock", "manifest.json", "report"),
                names(folder.resolve("result/workspace")));
        run("a", "utm");
        assertEquals(List.of(), done);
    }

    @Test
    void whatAKilledRunLeftIsClearedAwayEvenByAStageThatIsReused() throws IOException {
        ingest("a");
        for (String left : List.of("export.partial", "globalba.partial", "trash")) {
            Files.writeString(
                    Files.createDirectory(folder.resolve("result/workspace/" + left))
                            .resolve("cloud.las"),
                    "half");
        }
        ingest("a");
        assertEquals(List.of(Stage.INGEST), done);
        assertEquals(List.of("ingest", "lock", "manifest.json"), names(folder.resolve("result/workspace")));
    }

    @Test
    void aFolderOfOtherThingsIsRefusedUntouchedEvenThroughALink() throws IOException {
        Path other = Files.createDirectory(folder.resolve("thesis"));
        Path file = Files.writeString(other.resolve("cloud.las"), "precious");
        for (Path out : List.of(other, file, Files.createSymbolicLink(folder.resolve("link"), other))) {
            InputException refusal = assertThrows(InputException.class, () -> Store.create(Workspace.at(out)));
            assertTrue(refusal.getMessage().contains("not a Plumbline result"), refusal.getMessage());
        }
        assertEquals(List.of("cloud.las"), names(other));
    }

    @Test
    void aFileBrowsersLitterDoesNotCount() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("result")).resolve(".DS_Store"), "");
        ingest("a");
        assertEquals(List.of(Stage.INGEST), done);
    }

    @Test
    void aNewerFormatIsRefusedByName() {
        ingest("a");
        Json.write(folder.resolve("result/workspace/manifest.json"), Map.of("format_version", 99));
        assertTrue(assertThrows(InputException.class, () -> ingest("a"))
                .getMessage()
                .contains("format version 99"));
    }

    @Test
    void aSecondRunIsRefusedEvenBetweenStages() {
        FolderLock.keepDuring(() -> {
            ingest("a");
            Throwable refusal = CompletableFuture.supplyAsync(
                            () -> assertThrows(InputException.class, () -> ingest("b")))
                    .join();
            assertTrue(refusal.getMessage().contains("another run"), refusal.getMessage());
            return true;
        });
        CompletableFuture.runAsync(() -> ingest("b")).join();
        assertEquals(Map.of("input", "b"), Store.open(workspace()).settings(Stage.INGEST));
    }

    @Test
    void anInputThatTheRunWouldReplaceIsRefused() throws IOException {
        run("a", "utm");
        assertThrows(InputException.class, () -> Store.refuseOwn(workspace(), folder.resolve("result/cloud.las")));
        assertThrows(
                InputException.class,
                () -> Store.refuseOwn(workspace(), folder.resolve("result/workspace/ingest/survey.json")));
        Store.refuseOwn(workspace(), Files.writeString(folder.resolve("result/points.csv"), "mine"));
    }

    @Test
    void tooLittleRoomIsRefusedWithTheSizes() {
        Path out = folder.resolve("not/yet/made");
        Disk.requireRoom(out, 1, "the cloud");
        String message = assertThrows(
                        InputException.class, () -> Disk.requireRoom(out, 5_000_000_000_000_000L, "the cloud"))
                .getMessage();
        assertTrue(message.contains("the cloud needs about 5,000,000,000 MB"), message);
    }
}
