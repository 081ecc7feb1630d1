package org.plumbline.ingest.internal.packets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.read.Folders;

/** The files that a scanner's tools leave beside its log. */
public final class Companions {
    private static final long LARGEST = 1 << 20;

    private Companions() {}

    /** Small files of an extension, the likeliest first: those named after the log, then its folder's, then those above a ROS 2 bag. */
    public static List<Path> of(Path log, String extension) {
        Path folder = log.toAbsolutePath().normalize().getParent();
        List<Path> found = new ArrayList<>(list(folder, extension));
        if (folder != null && Files.exists(folder.resolve("metadata.yaml"))) {
            found.addAll(list(folder.getParent(), extension));
        }
        found.sort(Comparator.comparing(file -> !isNamedAfter(file, log)));
        return found;
    }

    /** As {@code drive.json} and {@code drive_0.json} are after {@code drive.pcap}. */
    public static boolean isNamedAfter(Path file, Path log) {
        String stem = String.valueOf(log.getFileName()).replaceFirst("\\.[^.]*$", "");
        return String.valueOf(file.getFileName()).matches(Pattern.quote(stem) + "([._]\\d+)?\\.[^.]*");
    }

    private static List<Path> list(@Nullable Path folder, String extension) {
        if (folder == null) {
            return List.of();
        }
        try {
            return Folders.files(folder).stream()
                    .filter(file -> Words.lower(file.toString()).endsWith(extension)
                            && Files.isReadable(file)
                            && file.toFile().length() <= LARGEST)
                    .sorted()
                    .toList();
        } catch (IOException unlisted) {
            return List.of();
        }
    }
}
