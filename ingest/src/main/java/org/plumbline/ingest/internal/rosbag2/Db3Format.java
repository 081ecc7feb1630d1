package org.plumbline.ingest.internal.rosbag2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.ingest.internal.log.LogFormat;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A ROS 2 bag in SQLite. It needs no {@code metadata.yaml}. */
public final class Db3Format implements LogFormat {
    @Override
    public String name() {
        return "ros2-db3";
    }

    @Override
    public boolean recognises(Probe probe) {
        return probe.startsWith("SQLite format 3\0");
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        return Stream.concat(writeAheadLog(input).stream(), LogFormat.super.companions(input).stream())
                .toList();
    }

    /** A recording that did not end properly leaves its last messages there. */
    private static Optional<Path> writeAheadLog(Path input) {
        return Optional.of(input.resolveSibling(input.getFileName() + "-wal"))
                .filter(log -> log.toFile().length() > 0);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        Optional<Path> log = writeAheadLog(input);
        if (log.isEmpty()) {
            new Db3Reader(input, sink).read(input, true);
            return;
        }
        // SQLite writes beside a database to read its log, and inputs are never written to.
        Path folder = Files.createTempDirectory("plumbline");
        try {
            Files.copy(log.get(), folder.resolve("bag-wal"));
            new Db3Reader(input, sink).read(Files.copy(input, folder.resolve("bag")), false);
        } finally {
            Disk.delete(folder);
        }
    }
}
