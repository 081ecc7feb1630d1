package org.plumbline.ingest.internal.collect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Limits;

/** The streams and files of the inputs that are passed over, each with the reason. */
public final class Unused {
    private static final int NAMES_IN_A_LINE = 40;
    private static final String NO_PART =
            "a folder stands for its logs, strips or scans alone, and any other file must be given by itself";

    private final Map<String, String> streams = new TreeMap<>();
    private final Set<String> used = new HashSet<>();
    private final Map<Path, String> files = new TreeMap<>();

    /** The reason is a clause that fits one name or several. */
    public void add(String name, String reason) {
        if (streams.size() < Limits.STREAMS) {
            streams.put(name, reason);
            used.remove(name);
        }
    }

    /** As {@link #add}, for a reader that sees only one part of a recording: it lapses if any part uses the stream. */
    void addUnlessUsed(String name, String reason) {
        if (!used.contains(name)) {
            add(name, reason);
        }
    }

    void used(String name) {
        used.add(name);
        streams.remove(name);
    }

    /** Takes over what was passed over in another file, under that file's name. */
    public void addAll(Unused other, Path file) {
        other.streams.forEach((name, reason) -> add(name + " in " + file.getFileName(), reason));
        files.putAll(other.files);
    }

    /** Adds what lies in a folder and is not read with it. A folder inside from which nothing is read is named whole. */
    void addRestOf(Path folder, Format format) {
        try {
            Set<Path> read = new HashSet<>();
            Set<Path> entered = new HashSet<>();
            for (Path file : format.companions(folder)) {
                read.add(whole(file));
                for (Path above = whole(file).getParent(); above != null; above = above.getParent()) {
                    entered.add(above);
                }
            }
            addRestOf(whole(folder), whole(folder), read, entered);
        } catch (IOException e) {
            throw Disk.cannotRead(folder, e);
        }
    }

    private void addRestOf(Path input, Path folder, Set<Path> read, Set<Path> entered) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                if (entered.contains(entry)) {
                    addRestOf(input, entry, read, entered);
                } else if (!read.contains(entry)
                        && !String.valueOf(entry.getFileName()).startsWith(".")) {
                    files.put(entry, input.relativize(entry) + (Files.isDirectory(entry) ? "/" : ""));
                }
            }
        }
    }

    /** Takes back the files that the user gave by themselves. */
    public void given(Collection<Path> paths) {
        paths.forEach(path -> files.remove(whole(path)));
    }

    public static Path whole(Path path) {
        return path.toAbsolutePath().normalize();
    }

    /** The reason for each name. */
    public Map<String, String> reasons() {
        Map<String, String> all = new LinkedHashMap<>(streams);
        files.values().forEach(name -> all.put(name, NO_PART));
        return all;
    }

    /** One line for each reason, with its names before it. */
    public static List<String> lines(Map<String, ?> reasons) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        reasons.forEach((name, reason) -> names.computeIfAbsent(String.valueOf(reason), key -> new ArrayList<>())
                .add(name));
        List<String> lines = new ArrayList<>();
        names.forEach((reason, all) -> {
            int shown = Math.min(all.size(), NAMES_IN_A_LINE);
            String more = all.size() > shown ? " and " + (all.size() - shown) + " more" : "";
            // Names come from the file, and must not steer the terminal.
            lines.add((String.join(", ", all.subList(0, shown)) + more + ": " + reason).replaceAll("\\p{Cc}", "?"));
        });
        return lines;
    }
}
