package org.plumbline.ingest.internal.rawgnss;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.gnss.internal.observations.Epoch;

/** The files of one option, each with its format. */
record GnssFiles(String option, List<Path> paths, Function<Path, GnssFormat> formats) {
    /** Ends a reading at its first epoch. */
    private static final class Started extends RuntimeException {
        private static final long serialVersionUID = 1;
        final double time;

        Started(double time) {
            this.time = time;
        }
    }

    void read(Path file, GnssSink sink) {
        try {
            formats.apply(file).readGnss(file, sink);
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** The files by their first epochs, so that they may be named in any order. */
    List<Path> inTimeOrder(double roughTime) {
        if (paths.size() == 1) {
            return paths;
        }
        Map<Path, Double> starts = new HashMap<>();
        paths.forEach(file -> starts.put(file, start(file, roughTime)));
        return paths.stream()
                .sorted(Comparator.comparingDouble(file -> starts.getOrDefault(file, 0.0)))
                .toList();
    }

    private double start(Path file, double roughTime) {
        try {
            read(file, new GnssSink() {
                @Override
                public void epoch(Epoch epoch) {
                    throw new Started(epoch.time());
                }

                @Override
                public double roughTime() {
                    return roughTime;
                }
            });
            return Double.POSITIVE_INFINITY;
        } catch (Started first) {
            return first.time;
        }
    }

    /** For a message. */
    String names() {
        return paths.stream().map(Path::toString).collect(Collectors.joining(", "));
    }
}
