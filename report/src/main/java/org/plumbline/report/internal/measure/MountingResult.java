package org.plumbline.report.internal.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;

/**
 * The mounting as given and as delivered, in the units of a rig file: degrees, metres and seconds.
 *
 * @param correlation seven rows of seven, or none
 * @param undetermined the unknowns that the survey does not show
 */
public record MountingResult(Rig given, Rig delivered, List<List<Double>> correlation, List<Integer> undetermined) {

    public static final String UNDETERMINED = "not determined";

    /** Calib has the last word on correlations. When it was skipped, the adjustment's serve. */
    public static MountingResult of(Rig given, Rig delivered, List<Summary> stages) {
        Map<String, Object> figures = new HashMap<>();
        stages.forEach(stage -> figures.putAll(stage.figures()));
        Object matrix = figures.getOrDefault("correlation", figures.get("mounting_correlation"));
        List<List<Double>> correlation = matrix instanceof List<?> rows && rows.size() == Extrinsics.SIZE
                ? rows.stream().map(Json::numbers).toList()
                : List.of();
        List<String> unknowns = Json.texts(figures.get("unknowns"));
        List<Integer> undetermined = unknowns.isEmpty()
                ? Json.numbers(figures.get("mounting_undetermined")).stream()
                        .map(Double::intValue)
                        .toList()
                : Json.texts(figures.get("undetermined")).stream()
                        .map(unknowns::indexOf)
                        .toList();
        return new MountingResult(given, delivered, correlation, undetermined);
    }

    /** Roll, pitch, yaw, lever arm and time offset. */
    public static List<Double> values(Rig rig) {
        double[] values = new double[Extrinsics.SIZE];
        So3.euler(rig.extrinsics().bodyFromLidar().rotation()).into(values, 0);
        rig.extrinsics().bodyFromLidar().position().into(values, 3);
        values[6] = rig.extrinsics().timeOffset();
        return inDegrees(i -> values[i]);
    }

    /** The angles are turns about the body's axes, as their sigmas are. */
    public List<Double> change() {
        double[] step = delivered.extrinsics().minus(given.extrinsics());
        return inDegrees(i -> step[i]);
    }

    /** NaN when the rig states none. */
    public List<Double> sigmas() {
        List<Double> sigmas = delivered.scanner(0).sigmas();
        return inDegrees(i -> sigmas == null ? Double.NaN : sigmas.get(i));
    }

    private static List<Double> inDegrees(IntToDoubleFunction value) {
        return IntStream.range(0, Extrinsics.SIZE)
                .mapToObj(i -> value.applyAsDouble(i) * (i < 3 ? 180 / Math.PI : 1))
                .toList();
    }

    public String state(int unknown) {
        if (delivered.scanner(0).holds(unknown)) {
            return "held";
        }
        if (undetermined.contains(unknown)) {
            return UNDETERMINED;
        }
        boolean moved = Math.abs(change().get(unknown)) > 1e-7;
        return moved
                        || !Objects.equals(
                                given.scanner(0).sigmas(), delivered.scanner(0).sigmas())
                ? "estimated"
                : "as given";
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        return new Figures()
                .with("order", List.of("roll", "pitch", "yaw", "x", "y", "z", "time_offset"))
                .with("given", values(given))
                .with("delivered", values(delivered))
                .with("change", change())
                .with("sigma", sigmas())
                .with(
                        "state",
                        IntStream.range(0, Extrinsics.SIZE)
                                .mapToObj(this::state)
                                .toList())
                .with("correlation", correlation)
                .map();
    }
}
