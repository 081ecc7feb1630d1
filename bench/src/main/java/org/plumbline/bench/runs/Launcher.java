package org.plumbline.bench.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a command as a user does, and measures the process. */
record Launcher(Path program, Path log) {
    /** Wall and processor time, and the peak of resident memory: NaN where the system has no /proc. */
    record Cost(double seconds, double processorSeconds, double peakMb) {}

    Cost run(Object... words) {
        List<String> command = Stream.concat(Stream.of(program), Stream.of(words))
                .map(String::valueOf)
                .toList();
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            double peak = Double.NaN;
            Duration used = Duration.ZERO;
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                peak = peakMb(process).orElse(peak);
                used = process.info().totalCpuDuration().orElse(used);
            }
            if (process.exitValue() != 0) {
                throw new IllegalStateException(
                        command + " exited with " + process.exitValue() + ":\n" + Files.readString(log));
            }
            return new Cost((System.nanoTime() - start) * 1e-9, used.toMillis() * 1e-3, peak);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private static OptionalDouble peakMb(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .findFirst();
        } catch (IOException ended) {
            return OptionalDouble.empty();
        }
    }
}
