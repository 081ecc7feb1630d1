package org.plumbline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts a JVM of its own on the tests' class path. */
final class Jvm {
    private Jvm() {}

    static Process start(Path log, Object... words) throws IOException {
        return start(List.of(), log, words);
    }

    /** As on a disk that fills: a write beyond so many bytes of a file fails. Needs a POSIX shell. */
    static Process startWithFileLimit(long bytes, Path log, Object... words) throws IOException {
        return start(List.of("sh", "-c", "ulimit -f " + bytes / 512 + " && exec \"$@\"", "sh"), log, words);
    }

    private static Process start(List<String> wrapper, Path log, Object[] words) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }
}
