package org.plumbline.ingest.internal.cloud;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.Stamps;

/** A folder with a file for each scan, named by its time; or numbered, with the times in a {@code times.txt} as KITTI's. */
public final class ScanFolderFormat implements Format {
    private static final double ASSUMED_PERIOD = 0.1;

    private final List<CloudFormat> formats;

    public ScanFolderFormat(CloudFormat... formats) {
        this.formats = List.of(formats);
    }

    @Override
    public String name() {
        return "scan-folder";
    }

    @Override
    public boolean recognises(Probe probe) {
        try {
            return probe.folder() && !ScanNames.files(probe.path()).isEmpty();
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        List<ScanFile> entries = ScanNames.read(ScanNames.files(input), sink::warn);
        double[] stamps = entries.stream().allMatch(ScanFile::numbered)
                ? stampsOfNumbered(input, entries, sink)
                : entries.stream().mapToDouble(ScanFile::stamp).toArray();
        List<String> notes = new ArrayList<>();
        List<InputException> faults = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Path file = entries.get(i).file();
            RawScan scan;
            try {
                scan = cloud(file, note -> notes.add(file.getFileName() + ": " + note));
            } catch (InputException e) {
                faults.add(e);
                if (faults.size() > Math.min(entries.size() - 1, 1 + entries.size() / 10)) {
                    throw faults.get(0);
                }
                continue;
            }
            sink.scan("", scan.at(stamps[i]));
            sink.progress(i + 1L, entries.size());
        }
        if (!faults.isEmpty()) {
            sink.warn(faults.size() + " of its scans cannot be read and were left out. The first: "
                    + faults.get(0).getMessage());
        }
        if (!notes.isEmpty()) {
            sink.warn(notes.get(0) + (notes.size() > 1 ? " (and " + (notes.size() - 1) + " more such remarks)" : ""));
        }
    }

    private RawScan cloud(Path file, Consumer<String> warn) throws IOException {
        Probe probe = Probe.of(file);
        for (CloudFormat format : formats) {
            if (format.recognises(probe)) {
                return format.cloud(file, warn);
            }
        }
        throw new InputException(
                file,
                (probe.size() == 0 ? "is empty" : "is not a PCD, PLY or KITTI scan")
                        + ". Export it again, or remove it");
    }

    private static Path timesOf(Path folder) {
        return Files.exists(folder.resolve("times.txt"))
                ? folder.resolve("times.txt")
                : folder.toAbsolutePath().normalize().resolveSibling("times.txt");
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        return Stream.concat(
                        ScanNames.files(input).stream(),
                        Stream.of(timesOf(input)).filter(Files::isRegularFile))
                .toList();
    }

    private static double[] stampsOfNumbered(Path folder, List<ScanFile> entries, Sink sink) {
        Path list = timesOf(folder);
        if (!Files.isRegularFile(list)) {
            sink.clock("", Clock.NONE);
            return entries.stream()
                    .mapToDouble(entry -> entry.stamp() * ASSUMED_PERIOD)
                    .toArray();
        }
        DoubleStream.Builder times = DoubleStream.builder();
        try (TextFile text = TextFile.open(list)) {
            for (String line = text.next(); line != null; line = text.next()) {
                double time = Words.number(line.strip());
                if (!Double.isNaN(time)) {
                    times.add(Stamps.seconds(time));
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    throw text.refusal(Words.quoted(line) + " is not a time in seconds. Give one number for each scan");
                }
            }
        }
        double[] all = times.build().toArray();
        if (all.length == entries.size()) {
            return all;
        }
        if (entries.get(entries.size() - 1).stamp() >= all.length) {
            throw new InputException(
                    list,
                    "has " + all.length + " times for the " + entries.size() + " scans in " + folder
                            + ". Give one number for each scan");
        }
        return entries.stream().mapToDouble(entry -> all[(int) entry.stamp()]).toArray();
    }
}
