package org.plumbline.export.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** PDAL as an independent reader. A test that calls it is skipped when it is not on the PATH. */
public final class Pdal {
    private Pdal() {}

    /** Returns what it printed. */
    public static String run(Path folder, String... arguments) throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .anyMatch(each -> Files.isExecutable(Path.of(each, "pdal"))),
                "pdal is not on the PATH");
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("pdal"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("PROJ_NETWORK", "OFF");
        assertEquals(0, builder.start().waitFor(), Files.readString(log));
        return Files.readString(log);
    }

    /** Some dimensions of each point of a file, or of each pixel of a raster. */
    public static List<double[]> read(Path file, String dimensions) throws IOException, InterruptedException {
        run(
                file.getParent(),
                "translate",
                file.toString(),
                "rows.csv",
                "--writers.text.order=" + dimensions,
                "--writers.text.keep_unspecified=false",
                "--writers.text.precision=6");
        return Files.readAllLines(file.resolveSibling("rows.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
