package org.plumbline.report.internal.accuracy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.TargetOutcome;
import org.plumbline.report.internal.measure.Figures;

/** The cloud's accuracy at the targets that were marked as checks, and so did not pull. */
public record TargetAccuracy(List<TargetOutcome> outcomes) {
    /** Empty when the adjustment had no targets. */
    public static Optional<TargetAccuracy> of(Optional<Summary> adjustment) {
        return adjustment
                .map(summary -> TargetOutcome.in(summary.figures()))
                .filter(all -> !all.isEmpty())
                .map(TargetAccuracy::new);
    }

    public long count(TargetOutcome.Role role) {
        return outcomes.stream().filter(each -> each.role() == role).count();
    }

    /** Metres: the root of the mean squared distance in plan, as the ASPRS defines RMSE_H. NaN with no checks. */
    public double horizontal() {
        return rms(residual -> Math.hypot(residual.x(), residual.y()));
    }

    public double vertical() {
        return rms(Vec3::z);
    }

    private double rms(ToDoubleFunction<Vec3> part) {
        return Math.sqrt(outcomes.stream()
                .filter(each -> each.role() == TargetOutcome.Role.CHECK)
                .mapToDouble(each -> Math.pow(part.applyAsDouble(each.residual()), 2))
                .average()
                .orElse(Double.NaN));
    }

    /** For report.json. An untrusted result states no accuracy. */
    public Map<String, Object> figures(boolean trusted) {
        Figures figures = new Figures();
        for (TargetOutcome.Role role : TargetOutcome.Role.values()) {
            figures.with(role.word(), count(role));
        }
        boolean stated = trusted && count(TargetOutcome.Role.CHECK) > 0;
        return figures.with("rmse_h", stated ? horizontal() : null)
                .with("rmse_z", stated ? vertical() : null)
                .map();
    }
}
