package org.plumbline.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.Store;

/** Gathers what the stages found, warns as they end, and closes a run with what was found, how good, and where. */
final class Outcome {
    private final Workspace workspace;
    private final Console console;
    private final List<Summary> summaries = new ArrayList<>();
    private final Set<String> warnings = new HashSet<>();
    private final Set<Stage> distrusted = EnumSet.noneOf(Stage.class);

    Outcome(Workspace workspace, Console console) {
        this.workspace = workspace;
        this.console = console;
    }

    void add(Summary summary) {
        summaries.add(summary);
        summary.warnings().forEach(this::warn);
        restOn(summary);
    }

    /** A result is no better than an earlier stage that it rests on. */
    void restOn(Summary summary) {
        if (!summary.trusted()) {
            distrusted.add(summary.stage());
            summary.warnings().forEach(this::warn);
        }
    }

    void warn(String warning) {
        if (warnings.add(warning)) {
            console.warning(warning);
        }
    }

    boolean trusted() {
        return distrusted.isEmpty();
    }

    Exit close() {
        Store store = Store.open(workspace);
        List<String> files = new ArrayList<>();
        console.note("\n");
        for (Summary summary : summaries) {
            // The estimators' lines say how good the result is, which an untrusted one may not.
            if (trusted() || !(summary.stage() == Stage.GLOBALBA || summary.stage() == Stage.CALIB)) {
                block(summary.stage().label(), summary.lines());
            }
            store.deliverables(summary.stage()).forEach(file -> files.add(file.toString()));
        }
        block(
                "files",
                files.isEmpty()
                        ? List.of(workspace.folder().resolve("workspace").toString())
                        : files);
        if (!trusted()) {
            block(
                    "verdict",
                    List.of("DO NOT TRUST this result: the warnings of "
                            + distrusted.iterator().next().label() + " say why."));
            return Exit.UNTRUSTED;
        }
        int count = warnings.size();
        block(
                "verdict",
                List.of(
                        count == 0
                                ? "Done, with no warnings."
                                : "Done, with " + count + (count == 1 ? " warning" : " warnings") + " above."));
        return Exit.DONE;
    }

    private void block(String head, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            console.result(Text.format("%-10s%s", i == 0 ? head : "", lines.get(i)));
        }
    }
}
