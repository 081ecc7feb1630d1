package org.plumbline.ingest.internal.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.plumbline.ingest.internal.las.LasFormat;
import org.plumbline.ingest.internal.read.Folders;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A folder of the parts of one recording: a ROS 2 bag, split ROS 1 bags or captures, or flight strips. */
public final class LogFolderFormat implements Format {
    private static final Pattern SCAN = Pattern.compile("(?i)\\d\\.(pcd|ply|bin|jpe?g|png)$");

    private final Function<Probe, Optional<Format>> finder;

    public LogFolderFormat(Function<Probe, Optional<Format>> finder) {
        this.finder = finder;
    }

    @Override
    public String name() {
        return "log-folder";
    }

    @Override
    public boolean recognises(Probe probe) {
        try {
            for (Path file : probe.folder() ? Folders.files(probe.path()) : List.<Path>of()) {
                if (formatOf(file).isPresent()) {
                    return true;
                }
            }
            return false;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** The logs and strips in a folder, in the order in which they are read. */
    public Map<Path, Format> parts(Path folder) throws IOException {
        Map<Path, Format> parts = new LinkedHashMap<>();
        for (Path file : Folders.files(folder)) {
            formatOf(file).ifPresent(format -> parts.put(file, format));
        }
        return parts;
    }

    /** The files of a folder of scans or pictures are not opened: there may be a hundred thousand. */
    private Optional<Format> formatOf(Path file) throws IOException {
        return SCAN.matcher(file.toString()).find()
                ? Optional.empty()
                : finder.apply(Probe.of(file))
                        .filter(format -> format instanceof LogFormat || format instanceof LasFormat);
    }

    private static boolean isNamedAsPart(Path file) {
        return file.toString().matches("(?i).*\\.(bag|db3|mcap|zstd|pcap|pcapng|las|laz)");
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (Map.Entry<Path, Format> part : parts(input).entrySet()) {
            files.add(part.getKey());
            files.addAll(part.getValue().companions(part.getKey()));
        }
        Folders.files(input).stream().filter(LogFolderFormat::isNamedAsPart).forEach(files::add);
        return List.copyOf(files);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        Map<Path, Format> parts = parts(input);
        for (Path file : Folders.files(input)) {
            Format format = parts.get(file);
            sink.part(file);
            if (format != null) {
                format.read(file, sink);
            } else if (isNamedAsPart(file)) {
                sink.warn("is empty or damaged from its first bytes on, and is left out");
            }
        }
    }
}
