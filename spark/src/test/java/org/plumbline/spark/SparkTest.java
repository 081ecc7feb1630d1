package org.plumbline.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.cli.Main;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.TaskRunner;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedScanner;
import org.plumbline.sim.internal.Truth;

/** Spark in local mode, against the same commands on one machine. */
class SparkTest {
    private static JavaSparkContext spark;

    @TempDir
    Path folder;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);

    @BeforeAll
    static void start() {
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.log.level", "WARN"));
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    private String printed() {
        return printed.toString(StandardCharsets.UTF_8);
    }

    private int onSpark(String... words) {
        return SparkMain.run(spark, List.of(words), stream, stream);
    }

    private void alone(String line) {
        assertEquals(0, Main.run(List.of(line.split(" ", -1)), folder, stream, stream), this::printed);
    }

    private void assertSameFiles(String expected, String actual) throws IOException {
        List<Path> names = deliverables(folder.resolve(expected));
        assertEquals(names, deliverables(folder.resolve(actual)));
        assertTrue(names.size() >= 4, names.toString());
        for (Path name : names) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            folder.resolve(expected).resolve(name),
                            folder.resolve(actual).resolve(name)),
                    name.toString());
        }
    }

    /** The report is left out: it names the paths of its inputs. */
    private static List<Path> deliverables(Path result) throws IOException {
        try (Stream<Path> all = Files.walk(result)) {
            return all.filter(Files::isRegularFile)
                    .map(result::relativize)
                    .filter(name ->
                            !name.startsWith("workspace") && !name.toString().startsWith("report"))
                    .sorted()
                    .toList();
        }
    }

    private static int jobsSoFar() {
        return Arrays.stream(spark.statusTracker().getJobIdsForGroup(null))
                        .max()
                        .orElse(-1)
                + 1;
    }

    @Test
    void aBadLogDoesNotStopTheRestOfABatch() throws IOException {
        Scenario.handheld().withSeconds(5).withPoints(2000).simulate().writeFiles(folder.resolve("walk"));
        Files.writeString(folder.resolve("bad.bag"), "not a log");
        Path list = Files.writeString(
                folder.resolve("list.txt"),
                String.join(
                        "\r\n",
                        "\uFEFF# Monday",
                        "run bad.bag --out bad",
                        "",
                        "plumbline run walk/survey.bag --rig walk/rig.yaml --out 'with space'"));
        assertEquals(3, onSpark("batch", list.toString()), this::printed);
        assertTrue(
                printed().contains("== line 2: exit status 3") && printed().contains("1 of 2 surveys are done"),
                this::printed);
        alone("run walk/survey.bag --rig walk/rig.yaml --out alone");
        assertSameFiles("alone", "with space");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run a.bag --out x;run b.bag --out=./x | also that of line 1
            run 'a.bag --out x                    | not closed
            ;                                     | lists no survey
            """)
    void aWrongListIsRefusedBeforeAnyWork(String lines, String cause) throws IOException {
        assertEquals(
                3,
                onSpark(
                        "batch",
                        Files.writeString(folder.resolve("list.txt"), lines.replace(';', '\n'))
                                .toString()));
        assertTrue(printed().contains(cause), this::printed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--format las",
                "--format laz --tile 40",
                "--format copc --tile 60 --range :45",
                "--spacing 0.5 --tile 50"
            })
    void aSpreadExportHasTheSameBytes(String options) throws IOException {
        Recording flight = Scenario.drone()
                .withSeconds(10)
                .withPoints(2000)
                .withScanner(SimulatedScanner.of(
                        "/side",
                        Lidar.cone().withPoints(500),
                        Scenario.extrinsics(new Vec3(0, 60, 90), Vec3.ZERO, 0.02)))
                .simulate();
        flight.ingest(folder.resolve("alone"));
        flight.ingest(folder.resolve("spread"));
        alone("export alone " + options);
        int jobs = jobsSoFar();
        assertEquals(
                0,
                onSpark(Stream.concat(
                                Stream.of("export", folder.resolve("spread").toString()),
                                Stream.of(options.split(" ", -1)))
                        .toArray(String[]::new)),
                this::printed);
        assertTrue(jobsSoFar() > jobs + 1);
        assertSameFiles("alone", "spread");
    }

    @Test
    void aSpreadAdjustmentHasTheSameBytes() throws IOException {
        Recording walk = Scenario.handheld()
                .withSeconds(6)
                .withPoints(2000)
                .withGnss(Gnss.RTK)
                .simulate();
        Vec3 ground = walk.truth().pose(Truth.START + 3).position().times(new Vec3(1, 1, 0));
        walk = walk.withControl(
                List.of(new GroundPoint("peg", walk.truth().frame().geodetic(ground))));
        for (String result : List.of("alone", "spread")) {
            walk.ingest(folder.resolve(result));
            alone("odometry " + result);
        }
        alone("globalba alone");
        int jobs = jobsSoFar();
        assertEquals(0, onSpark("globalba", folder.resolve("spread").toString()), this::printed);
        assertTrue(jobsSoFar() > jobs + 1);
        alone("export alone");
        alone("export spread");
        assertSameFiles("alone", "spread");
    }

    @Test
    void tasksReadASharedValueAndAnswerInOrder() {
        TaskRunner tasks = new SparkTaskRunner(spark);
        TaskRunner.Shared<int[]> primes = tasks.share(new int[] {2, 3, 5, 7, 11, 13});
        List<Integer> answers = new ArrayList<>();
        tasks.<Integer>run(6, number -> primes.get()[number], answers::add);
        assertEquals(List.of(2, 3, 5, 7, 11, 13), answers);
    }

    @Test
    void anExecutorsRefusalKeepsItsWords() {
        TaskRunner.Task<String> task = number -> {
            throw new InputException("scans.parquet: cannot be read");
        };
        assertEquals(
                "scans.parquet: cannot be read",
                assertThrows(InputException.class, () -> new SparkTaskRunner(spark).run(3, task, text -> {}))
                        .getMessage());
    }
}
