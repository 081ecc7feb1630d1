package org.plumbline.core.internal.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where a running stage writes, and what it has to say. Nothing is seen by others until the stage has finished. */
public final class StageOutput {
    private final Path folder;
    private final Set<String> deliverables = new LinkedHashSet<>();
    private final List<String> lines = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Object> figures = new LinkedHashMap<>();
    private boolean trusted = true;

    StageOutput(Path folder) {
        this.folder = folder;
    }

    /** A file in the stage's own folder. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Where to write a file or folder that ends up in the result folder itself, such as {@code cloud.las}. */
    public Path deliverable(String name) {
        deliverables.add(name);
        return file(name);
    }

    /** A sentence for the run's last lines. */
    public void say(String line) {
        lines.add(line);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** A warning that makes the run exit with status 4. */
    public void distrust(String reason) {
        warn(reason);
        trusted = false;
    }

    public boolean isTrusted() {
        return trusted;
    }

    /** A number, text, boolean, list or map for report.json. */
    public void figure(String name, Object value) {
        figures.put(name, value);
    }

    StageRecord record(StageRecord.Basis basis) {
        return new StageRecord(
                basis,
                List.copyOf(deliverables),
                new StageRecord.Findings(trusted, lines, List.copyOf(warnings), figures));
    }
}
