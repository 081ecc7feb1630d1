package org.plumbline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Store;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** What a second run on a folder repeats, and that no thread count, kill or lack of memory or disk changes a byte. */
class ResumeTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    @BeforeAll
    static void runOnce() {
        Scenario.handheld()
                .withSeconds(8)
                .withPoints(2000)
                .withGnss(Gnss.RTK)
                .simulate()
                .writeFiles(shared);
        Call.of(command(shared.resolve("whole"), "--threads", 1)).succeeds();
    }

    private static Object[] command(Path out, Object... more) {
        return Stream.concat(
                        Stream.of(
                                "run",
                                shared.resolve(Recording.BAG),
                                "--rig",
                                shared.resolve("rig.yaml"),
                                "--out",
                                out),
                        Stream.of(more))
                .toArray();
    }

    private Path out() {
        return folder.resolve("result");
    }

    private Path log() {
        return folder.resolve("log");
    }

    /** The command, as the words of a JVM of its own. */
    private Object[] inHeap(String heap) {
        return Stream.concat(Stream.of("-Xmx" + heap, Main.class.getName()), Stream.of(command(out())))
                .toArray();
    }

    private void assertRefused(Process process, String advice) throws IOException, InterruptedException {
        int status = process.waitFor();
        String printed = Files.readString(log());
        assertTrue(status == 3 && printed.contains(advice) && !printed.contains("\tat "), status + "\n" + printed);
    }

    private void assertSameBytes() throws IOException {
        for (String name :
                List.of("odometry.tum", "trajectory.tum", "trajectory.csv", "rig.yaml", "cloud.las", "report.json")) {
            assertEquals(-1, Files.mismatch(shared.resolve("whole").resolve(name), out().resolve(name)), name);
        }
    }

    /** The stages that a command works on, and does not reuse. */
    private List<Stage> repeatedBy(Object... more) throws IOException {
        FileTime old = FileTime.fromMillis(0);
        Store store = Store.open(Workspace.at(out()));
        for (Stage stage : Stage.values()) {
            if (store.has(stage, "stage.json")) {
                Files.setLastModifiedTime(store.file(stage, "stage.json"), old);
            }
        }
        Call.of(command(out(), more)).succeeds();
        return Arrays.stream(Stage.values())
                .filter(stage -> store.file(stage, "stage.json").toFile().lastModified() != 0)
                .toList();
    }

    @Test
    void moreThreadsGiveTheSameBytes() throws IOException {
        Call.of(command(out(), "--threads", 5)).succeeds();
        assertSameBytes();
    }

    @Test
    void onlyWhatAnOptionReachesIsRepeated() throws IOException {
        Call.of(command(out(), "--until", "odometry")).succeeds();
        assertFalse(Files.exists(out().resolve("cloud.las")));
        assertEquals(List.of(Stage.GLOBALBA, Stage.CALIB, Stage.EXPORT, Stage.REPORT), repeatedBy());
        assertEquals(List.of(), repeatedBy("--threads", 3));
        assertEquals(List.of(Stage.EXPORT, Stage.REPORT), repeatedBy("--crs", "EPSG:25832"));
        assertEquals(List.of(Stage.EXPORT, Stage.REPORT), repeatedBy("--crs", "EPSG:25832", "--skip", "calib"));
        assertEquals(List.of(Stage.CALIB, Stage.EXPORT, Stage.REPORT), repeatedBy());
        assertSameBytes();
    }

    @Test
    void aRunKeepsOthersOutAndResumesAfterAKill() throws IOException, InterruptedException {
        Process process = Jvm.start(log(), inHeap("1g"));
        try {
            while (process.isAlive() && !Files.exists(out().resolve("workspace/odometry.partial"))) {
                Thread.sleep(2);
            }
            Call.of(command(out())).isRefused(3, "another run is using this folder");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertFalse(repeatedBy().contains(Stage.INGEST));
        assertSameBytes();
    }

    @Test
    void tooLittleMemoryIsExplainedAndLosesNothing() throws IOException, InterruptedException {
        assertRefused(Jvm.start(log(), inHeap("12m")), "JAVA_OPTS=-Xmx");
        Call.of(command(out())).succeeds();
        assertSameBytes();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDiskThatFillsIsExplainedAndLosesNothing() throws IOException, InterruptedException {
        Call.of(command(out(), "--until", "calib")).succeeds();
        long halfTheCloud = Files.size(shared.resolve("whole/cloud.las")) / 2;
        assertRefused(Jvm.startWithFileLimit(halfTheCloud, log(), inHeap("1g")), "Make room");
        assertFalse(
                Files.exists(out().resolve("cloud.las")) || Files.exists(out().resolve("workspace/export.partial")));
        assertEquals(List.of(Stage.EXPORT, Stage.REPORT), repeatedBy());
        assertSameBytes();
    }

    @Test
    void theResultsOwnRigIsNotReplacedWhileItIsAnInput() {
        Path whole = shared.resolve("whole");
        Call.of("run", shared.resolve(Recording.BAG), "--rig", whole.resolve("rig.yaml"), "--out", whole)
                .isRefused(3, "would replace it");
        Call.of("demo", "--out", whole).isRefused(3, "another survey");
    }
}
