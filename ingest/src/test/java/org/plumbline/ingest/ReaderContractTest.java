package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.core.InputException;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.logs.Flight;
import org.plumbline.ingest.logs.GnssLog;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

/** What every registered format must do: know its own files, count them right, and take any damage calmly. */
class ReaderContractTest {
    private static final int TRIALS = Integer.getInteger("trials", 60);
    private static final int[] NASTY = {0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7ff00000, 0x7fc00000, 1 << 24
    };

    @TempDir
    static Path root;

    @TempDir
    static Path results;

    private static List<Sample> samples;
    private static IngestOptions walk;
    private static Path sbet;

    @BeforeAll
    static void write() throws IOException {
        samples = Sample.all(root);
        walk = Result.bag(results, Walk.log(1));
        sbet = Flight.sbet(results.resolve("ins.sbet"), -1, 2, 0);
    }

    static List<Sample> samples() {
        return samples;
    }

    @Test
    void everyFormatHasASample() {
        assertEquals(
                Formats.all().stream().map(Format::name).sorted().toList(),
                samples.stream().map(Sample::format).distinct().sorted().toList());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isKnownByContentCountedAndLeftUntouched(Sample sample) throws IOException {
        List<String> before = files(root).stream().map(Disk::stamp).toList();
        Map<String, Object> info = LogInfo.of(sample.input()).values();
        assertEquals(sample.format(), info.get("format"));
        assertEquals(sample.count(), info.get(sample.counted()));
        assertEquals(before, files(root).stream().map(Disk::stamp).toList());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void cutOrMutatedGivesDataOrARefusal(Sample sample) throws IOException {
        Random random = new Random(sample.toString().hashCode());
        List<Path> files = files(sample.input());
        for (int trial = 0; trial < TRIALS; trial++) {
            Path file = files.get(random.nextInt(files.size()));
            byte[] sound = Files.readAllBytes(file);
            boolean cut = trial % 3 == 0;
            Files.write(file, cut ? Arrays.copyOf(sound, random.nextInt(sound.length)) : mutated(sound, random));
            try {
                long count =
                        Assertions.assertTimeoutPreemptively(Duration.ofMinutes(2), () -> count(sample), "it hangs");
                assertTrue(
                        !cut || count <= sample.count(), "a cut file gives more than the whole one, in trial " + trial);
                if (trial % 10 == 1) {
                    ingest(sample);
                }
            } finally {
                Files.write(file, sound);
            }
        }
    }

    /** A whole ingest, with the sample in the part that it can play. */
    private static void ingest(Sample sample) {
        IngestOptions alone = IngestOptions.of(List.of(sample.input()));
        IngestOptions options = switch (sample.counted()) {
            case "poses" -> walk.withTrajectory(sample.input());
            case "fixes" -> walk.withGnss(sample.input());
            case "epochs" ->
                IngestOptions.of(List.of())
                        .withRover(List.of(sample.input()))
                        .withBase(List.of(GnssLog.rtklib("rtcm3.obs")))
                        .withNav(List.of(GnssLog.rtklib("ubx.nav")));
            case "imu" -> walk.withImu(sample.input());
            default ->
                sample.format().equals("las")
                        ? alone.withTrajectory(sbet)
                        : sample.count() == Sample.LOG_POINTS ? alone.withLidarTopic("/points") : alone;
        };
        try {
            assertFalse(Result.of(results, options).summary().lines().isEmpty());
        } catch (InputException | UsageException refusal) {
            assertFalse(refusal.getMessage().isBlank());
        }
    }

    private static long count(Sample sample) {
        try {
            LogInfo info = LogInfo.of(sample.input());
            assertFalse(info.text().isBlank() || info.json().isBlank());
            return (Long) info.values().get(sample.counted());
        } catch (InputException refusal) {
            assertTrue(refusal.getMessage().contains(root.toString()), refusal.getMessage());
            return 0;
        }
    }

    /** Half of the changes fall near the start, where the headers are. */
    private static byte[] mutated(byte[] sound, Random random) {
        ByteBuffer bytes = ByteBuffer.wrap(sound.clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int change = random.nextInt(4); change >= 0; change--) {
            int at = random.nextInt(Math.min(sound.length - 3, random.nextBoolean() ? 600 : sound.length));
            switch (random.nextInt(3)) {
                case 0 -> bytes.put(at, (byte) random.nextInt());
                case 1 -> bytes.put(at, (byte) "09-.e, \n".charAt(random.nextInt(8)));
                default -> bytes.putInt(at, NASTY[random.nextInt(NASTY.length)]);
            }
        }
        return bytes.array();
    }

    private static List<Path> files(Path input) throws IOException {
        try (Stream<Path> all = Files.walk(input)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
