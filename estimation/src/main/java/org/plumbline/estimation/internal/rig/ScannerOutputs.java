package org.plumbline.estimation.internal.rig;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.store.StageOutput;

/** A stage's output scanner by scanner. The first one's figures are also the stage's, and {@code scanners} lists those of all. */
public final class ScannerOutputs {
    private static final String FIGURE = "scanners";

    private ScannerOutputs() {}

    /** One scanner's part of a stage. */
    @FunctionalInterface
    public interface Work {
        Scanner run(int scanner, StageOutput output);
    }

    /** Does the work for each of a rig's scanners, and returns the rig with the results. */
    public static Rig forEach(Rig rig, StageOutput output, Work work) {
        List<Scanner> results = new ArrayList<>();
        List<Map<String, Object>> all = new ArrayList<>();
        List<Map<Object, Object>> beams = new ArrayList<>();
        List<Object> checks = new ArrayList<>();
        for (int s = 0; s < rig.scanners().size(); s++) {
            StageOutput part = output.part(rig.scanner(s)::about);
            results.add(work.run(s, part));
            Map<String, Object> figures = new LinkedHashMap<>(part.figures());
            if (figures.remove("beams") instanceof Map<?, ?> test) {
                beams.add(new LinkedHashMap<>(test));
                beams.get(beams.size() - 1).put("scanner", s);
            }
            if (figures.remove("checks") instanceof List<?> own) {
                checks.addAll(own);
            }
            if (s == 0) {
                figures.forEach(output::figure);
            }
            figures.put("name", rig.scanner(s).name());
            all.add(figures);
        }
        output.figure(FIGURE, all);
        if (!beams.isEmpty()) {
            output.figure("beams", beams);
        }
        if (!checks.isEmpty()) {
            output.figure("checks", checks);
        }
        return rig.withScanners(results);
    }

    /** One scanner's figures among a finished stage's. A stage of release 0.1.0 has only the first one's, as its own. */
    public static Map<?, ?> of(Map<String, Object> figures, int scanner) {
        return figures.get(FIGURE) instanceof List<?> all && all.get(scanner) instanceof Map<?, ?> own
                ? own
                : scanner == 0 ? figures : Map.of();
    }
}
