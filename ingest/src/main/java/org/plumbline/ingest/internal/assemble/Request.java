package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.ingest.internal.rawgnss.GnssRequest;

/** The options of an ingest, by their names on the command line. */
public record Request(List<Path> inputs, Map<String, Path> files, Map<String, String> texts, GnssRequest gnss) {
    public @Nullable Path file(String option) {
        return files.get(option);
    }

    public @Nullable String text(String option) {
        return texts.get(option);
    }

    Request without(String option) {
        Map<String, Path> otherFiles = new TreeMap<>(files);
        Map<String, String> otherTexts = new TreeMap<>(texts);
        otherFiles.remove(option);
        otherTexts.remove(option);
        return new Request(inputs, otherFiles, otherTexts, gnss);
    }

    /** Whether the user asked for a stream of any kind by this name. */
    boolean names(String stream) {
        return texts.containsValue(stream);
    }
}
