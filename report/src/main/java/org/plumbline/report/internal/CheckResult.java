package org.plumbline.report.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.store.Json;
import org.plumbline.report.internal.measure.Figures;

/** A stage's test of the result against independent evidence. */
public record CheckResult(String name, Outcome outcome, String text) {
    /** The figure under which a stage lists its checks. */
    public static final String FIGURE = "checks";

    /** The most serious first. */
    public enum Outcome {
        FAILED,
        UNTESTED,
        PASSED;

        /** Its name in report.json. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** A word that this release does not know is no pass. */
        static Outcome of(String key) {
            return Arrays.stream(values())
                    .filter(outcome -> outcome.key().equals(key))
                    .findFirst()
                    .orElse(UNTESTED);
        }
    }

    /** For each name, the entry of the last stage that has it. A stage may have none. */
    static List<CheckResult> merged(List<Summary> stages) {
        Map<String, CheckResult> latest = new LinkedHashMap<>();
        for (Summary stage : stages) {
            if (stage.figures().get(FIGURE) instanceof List<?> entries) {
                entries.stream().map(Json::object).map(CheckResult::of).forEach(check -> latest.put(check.name, check));
            }
        }
        return List.copyOf(latest.values());
    }

    private static CheckResult of(Map<String, Object> entry) {
        return new CheckResult(
                entry.getOrDefault("name", "").toString(),
                Outcome.of(entry.getOrDefault("outcome", "").toString()),
                entry.getOrDefault("text", "").toString());
    }

    /** For report.json. */
    Map<String, Object> figures() {
        return new Figures()
                .with("name", name)
                .with("outcome", outcome.key())
                .with("text", text)
                .map();
    }
}
