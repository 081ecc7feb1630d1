package org.plumbline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumbline.core.InputException;
import org.plumbline.ingest.Evaluation;
import org.plumbline.ingest.LogInfo;
import org.plumbline.ingest.internal.rawgnss.Baselines;

/** The commands that only read and print. */
final class Queries {
    private Queries() {}

    /** A file that cannot be used does not keep the others from being described. */
    static Exit info(Arguments arguments, Console console) {
        Exit exit = Exit.DONE;
        List<Map<String, Object>> described = new ArrayList<>();
        for (Path input : arguments.operands()) {
            try {
                LogInfo info = LogInfo.of(input);
                console.result(arguments.has(Flag.JSON) ? info.json() : info.text());
                described.add(info.values());
            } catch (InputException refusal) {
                exit = Failure.explain(refusal, console);
            }
        }
        if (!arguments.has(Flag.JSON)) {
            Baselines.among(described).forEach(line -> console.result(line + "\n"));
        }
        return exit;
    }

    static Exit evaluate(Arguments arguments, Console console) {
        Evaluation evaluation =
                Evaluation.of(arguments.operands().get(0), arguments.operands().get(1));
        evaluation.warnings().forEach(console::warning);
        console.result(arguments.has(Flag.JSON) ? evaluation.json() : evaluation.text());
        return Exit.DONE;
    }
}
