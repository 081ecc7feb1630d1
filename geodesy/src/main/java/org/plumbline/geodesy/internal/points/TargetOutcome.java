package org.plumbline.geodesy.internal.points;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * What became of a target or a disc. Lengths are metres, and NaN where there is none.
 *
 * @param place of the disc, or of a target that was not seen, in the trajectory's frame
 * @param residual the disc less the target
 * @param sigma of the disc's fitted centre
 */
public record TargetOutcome(String name, Role role, Vec3 place, Vec3 residual, double diameter, double sigma) {
    /** The adjustment's figure that lists them. */
    public static final String FIGURE = "targets";

    /** Control pulls, a check only judges, and a rejected target has a wrong coordinate. */
    public enum Role {
        CONTROL,
        CHECK,
        REJECTED,
        UNSEEN,
        UNLISTED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Map<String, Object> figure() {
        Map<String, Object> figure = new LinkedHashMap<>();
        figure.put("name", name);
        figure.put("role", role.word());
        figure.put("place", place.toList());
        if (!Double.isNaN(residual.x())) {
            figure.put("residual", residual.toList());
        }
        if (!Double.isNaN(diameter)) {
            figure.put("diameter", diameter);
            figure.put("sigma", sigma);
        }
        return figure;
    }

    /** Those in an adjustment's figures. */
    public static List<TargetOutcome> in(Map<String, Object> figures) {
        return figures.get(FIGURE) instanceof List<?> all
                ? all.stream().map(each -> of((Map<?, ?>) each)).toList()
                : List.of();
    }

    private static TargetOutcome of(Map<?, ?> figure) {
        return new TargetOutcome(
                String.valueOf(figure.get("name")),
                Role.valueOf(String.valueOf(figure.get("role")).toUpperCase(Locale.ROOT)),
                vector(figure.get("place")),
                vector(figure.get("residual")),
                number(figure.get("diameter")),
                number(figure.get("sigma")));
    }

    private static Vec3 vector(@Nullable Object value) {
        return value instanceof List<?> list
                ? new Vec3(number(list.get(0)), number(list.get(1)), number(list.get(2)))
                : Vec3.all(Double.NaN);
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
