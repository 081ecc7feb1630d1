package org.plumbline.core.internal.store;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The file that marks a stage as finished.
 *
 * @param deliverables the names of what the stage put in the result folder
 */
public record StageRecord(Basis basis, List<String> deliverables, Findings findings) {
    static final String FILE = "stage.json";

    /**
     * All that decides a stage's result. While it is unchanged, the result is reused.
     *
     * @param version the release that ran the stage
     * @param after the labels of the finished stages that it rests on
     */
    record Basis(String version, Map<String, Object> settings, List<String> after) {}

    /** What a stage has to say. */
    public record Findings(boolean trusted, List<String> lines, List<String> warnings, Map<String, Object> figures) {}

    static StageRecord read(Path file) {
        Map<String, Object> json = Json.readObject(file);
        return new StageRecord(
                new Basis(
                        String.valueOf(json.get("version")),
                        Json.object(json.get("settings")),
                        Json.texts(json.get("after"))),
                Json.texts(json.get("deliverables")),
                new Findings(
                        Boolean.TRUE.equals(json.get("trusted")),
                        Json.texts(json.get("lines")),
                        Json.texts(json.get("warnings")),
                        Collections.unmodifiableMap(Json.object(json.get("figures")))));
    }

    void write(Path file) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", basis.version);
        json.put("settings", basis.settings);
        json.put("after", basis.after);
        json.put("deliverables", deliverables);
        json.put("trusted", findings.trusted);
        json.put("lines", findings.lines);
        json.put("warnings", findings.warnings);
        json.put("figures", findings.figures);
        Json.write(file, json);
    }
}
