package org.plumbline.estimation.internal.checks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.rig.Scanner;

/**
 * What one test of a result found.
 *
 * @param text the evidence, in a sentence; after a failure, also the likeliest cause
 */
public record Check(String name, Outcome outcome, String text) {
    /** A check with too little data is untested, which is not a pass. */
    public enum Outcome {
        PASSED,
        FAILED,
        UNTESTED
    }

    /** Passed or failed on some evidence; the cause is named only after a failure. */
    public static Check of(String name, boolean holds, String evidence, String cause) {
        return holds
                ? new Check(name, Outcome.PASSED, evidence)
                : new Check(name, Outcome.FAILED, evidence + " " + cause);
    }

    public static Check untested(String name, String why) {
        return new Check(name, Outcome.UNTESTED, why);
    }

    /** The same check, of one among several scanners. */
    public Check about(Scanner scanner) {
        return new Check(name, outcome, scanner.about(text));
    }

    public boolean passed() {
        return outcome == Outcome.PASSED;
    }

    public boolean failed() {
        return outcome == Outcome.FAILED;
    }

    /** Whether none failed. */
    public static boolean allHold(List<Check> checks) {
        return checks.stream().noneMatch(Check::failed);
    }

    /** Records the checks for the report. A failure distrusts the stage, and so does finding nothing to test. */
    public static void publish(List<Check> checks, StageOutput output) {
        output.figure("checks", checks.stream().map(Check::figure).toList());
        checks.stream().filter(Check::failed).forEach(check -> output.distrust(check.text));
        if (allHold(checks) && checks.stream().noneMatch(Check::passed)) {
            output.distrust("Nothing could confirm this result. "
                    + String.join(" ", checks.stream().map(Check::text).toList()));
        }
    }

    private Map<String, Object> figure() {
        Map<String, Object> figure = new LinkedHashMap<>();
        figure.put("name", name);
        figure.put("outcome", outcome.name().toLowerCase(Locale.ROOT));
        figure.put("text", text);
        return figure;
    }
}
