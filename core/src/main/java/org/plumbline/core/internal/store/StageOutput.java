package org.plumbline.core.internal.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;

/** Where a running stage writes, and what it has to say. Nothing is seen by others until the stage has finished. */
public final class StageOutput {
    private final Path folder;
    private final Set<String> deliverables;
    private final List<String> lines;
    private final Set<String> warnings;
    private final Map<String, Object> figures = new LinkedHashMap<>();
    private final AtomicBoolean trusted;
    private final UnaryOperator<String> wording;

    StageOutput(Path folder) {
        this.folder = folder;
        deliverables = new LinkedHashSet<>();
        lines = new ArrayList<>();
        warnings = new LinkedHashSet<>();
        trusted = new AtomicBoolean(true);
        wording = UnaryOperator.identity();
    }

    private StageOutput(StageOutput whole, UnaryOperator<String> wording) {
        folder = whole.folder;
        deliverables = whole.deliverables;
        lines = whole.lines;
        warnings = whole.warnings;
        trusted = whole.trusted;
        this.wording = wording;
    }

    /** The output of one part of the work, such as one sensor's. Its sentences are reworded, and its figures are its own. */
    public StageOutput part(UnaryOperator<String> reword) {
        return new StageOutput(this, reword);
    }

    public Map<String, Object> figures() {
        return Collections.unmodifiableMap(figures);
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
        lines.add(wording.apply(line));
    }

    public void warn(String warning) {
        warnings.add(wording.apply(warning));
    }

    /** A warning that makes the run exit with status 4. */
    public void distrust(String reason) {
        warn(reason);
        trusted.set(false);
    }

    public boolean isTrusted() {
        return trusted.get();
    }

    /** A number, text, boolean, list or map for report.json. */
    public void figure(String name, Object value) {
        figures.put(name, value);
    }

    StageRecord record(StageRecord.Basis basis) {
        return new StageRecord(
                basis,
                List.copyOf(deliverables),
                new StageRecord.Findings(trusted.get(), lines, List.copyOf(warnings), figures));
    }
}
