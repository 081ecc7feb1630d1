package org.plumbline.report.internal.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.rig.Extrinsics;

/**
 * What the stages' figures say of one scanner's calibration.
 *
 * @param correlation seven rows of seven, or none
 * @param undetermined the extrinsic unknowns that the survey does not show
 * @param passDisagreement calib's figure of that name; may be empty
 * @param beams null when no stage tried to calibrate them
 */
public record CalibrationFigures(
        List<List<Double>> correlation,
        List<Integer> undetermined,
        Map<String, Object> passDisagreement,
        @Nullable BeamValidation beams) {
    /** The figure that lists a map of figures for each scanner. A stage's other figures are the first scanner's. */
    public static final String SCANNERS = "scanners";
    /** The figure that lists each {@link BeamValidation}. */
    public static final String BEAMS = "beams";

    /**
     * How corrections by line did on the planes that were kept out of their fit.
     *
     * @param thinner the share by which those got thinner; NaN when unknown
     */
    public record BeamValidation(boolean applied, double thinner) {}

    /** Calib has the last word on correlations. When it was skipped, the adjustment's serve. */
    public static CalibrationFigures of(int scanner, List<Summary> stages) {
        Map<String, Object> figures = new HashMap<>();
        BeamValidation beams = null;
        for (Summary stage : stages) {
            if (scanner == 0) {
                figures.putAll(stage.figures());
            } else if (stage.figures().containsKey("unknowns")) {
                figures.put("unknowns", Json.texts(stage.figures().get("unknowns")));
            }
            List<Map<String, Object>> each = maps(stage, SCANNERS);
            if (scanner < each.size()) {
                figures.putAll(each.get(scanner));
            }
            for (Map<String, Object> entry : maps(stage, BEAMS)) {
                if (entry.get("scanner") instanceof Number index && index.intValue() == scanner) {
                    beams = new BeamValidation(
                            Boolean.TRUE.equals(entry.get("applied")),
                            entry.get("thinner") instanceof Number share ? share.doubleValue() : Double.NaN);
                }
            }
        }
        return new CalibrationFigures(
                correlation(figures), undetermined(figures), Json.object(figures.get("pass_disagreement")), beams);
    }

    private static List<Map<String, Object>> maps(Summary stage, String figure) {
        return stage.figures().get(figure) instanceof List<?> entries
                ? entries.stream().map(Json::object).toList()
                : List.of();
    }

    private static List<List<Double>> correlation(Map<String, Object> figures) {
        Object matrix = figures.getOrDefault("correlation", figures.get("mounting_correlation"));
        return matrix instanceof List<?> rows && rows.size() == Extrinsics.SIZE
                ? rows.stream().map(Json::numbers).toList()
                : List.of();
    }

    private static List<Integer> undetermined(Map<String, Object> figures) {
        List<String> unknowns = Json.texts(figures.get("unknowns"));
        return unknowns.isEmpty()
                ? Json.numbers(figures.get("mounting_undetermined")).stream()
                        .map(Double::intValue)
                        .toList()
                : Json.texts(figures.get("undetermined")).stream()
                        .map(unknowns::indexOf)
                        .toList();
    }
}
