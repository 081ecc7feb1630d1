package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.InputException;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Walk;

class McapChecksumsTest {
    /** After the magic, a header of two empty texts, and the chunk's kind and length. */
    private static final int FIRST_CHUNK = 8 + 17 + 9;

    @TempDir
    Path folder;

    private byte[] log(Container container) throws IOException {
        return Files.readAllBytes(container.write(folder.resolve("log"), Walk.log(1)));
    }

    private IngestOptions flipped(byte[] log, int at) throws IOException {
        log[at] ^= 1;
        return IngestOptions.of(List.of(Files.write(folder.resolve("log"), log)));
    }

    private static String text(byte[] log) {
        return new String(log, StandardCharsets.ISO_8859_1);
    }

    @Test
    void oneWrongBitInACloudRefusesAFinishedFile() throws IOException {
        byte[] log = log(Container.MCAP_BIG_ENDIAN);
        IngestOptions options = flipped(log, text(log).indexOf("intensity") + 500);
        Result.assertRefused(InputException.class, folder, options, "at byte 25", "chunk", "checksum");
    }

    @ParameterizedTest
    @EnumSource(names = {"MCAP_LZ4", "MCAP_ZSTD_ROS1"})
    void aCompressedChunkIsTestedToo(Container container) throws IOException {
        Result.assertRefused(
                InputException.class, folder, flipped(log(container), FIRST_CHUNK + 24), "chunk", "checksum");
    }

    @Test
    void theDataHasASumOfItsOwn() throws IOException {
        IngestOptions options = flipped(log(Container.MCAP_BIG_ENDIAN), FIRST_CHUNK);
        Result.assertRefused(InputException.class, folder, options, "the data before", "checksum");
    }

    @Test
    void aSpoiltSummaryIsDoneWithout() throws IOException {
        byte[] log = log(Container.MCAP_BIG_ENDIAN);
        Result result = Result.of(folder, flipped(log, text(log).lastIndexOf("PointCloud2")));
        result.assertWarns("its summary");
        result.assertScansOfWalk(10, 1e-6);
    }

    @Test
    void aCutOffFileLosesOnlyItsSpoiltChunk() throws IOException {
        byte[] whole = log(Container.MCAP_BIG_ENDIAN);
        byte[] log = Arrays.copyOf(whole, whole.length - 10);
        Result result = Result.of(folder, flipped(log, text(log).lastIndexOf("intensity") + 500));
        assertEquals(
                1,
                result.summary().warnings().stream()
                        .filter(warning -> warning.contains("checksum"))
                        .count());
        result.assertScansOfWalk(8, 1e-6);
    }
}
