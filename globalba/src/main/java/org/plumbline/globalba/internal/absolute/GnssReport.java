package org.plumbline.globalba.internal.absolute;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;

/** What became of the fixes. */
public final class GnssReport {
    private static final String CHECK = "GNSS fixes";
    private static final double MOST_REJECTED = 1 / 3.0;
    private static final double MOST_UNDERSTATED = 4;

    private GnssReport() {}

    /** The share of the best fixes that was rejected, and how far the rest lie from the trajectory. */
    public static Check check(GnssFixes gnss) {
        List<FixStretch> best =
                gnss.stretches.stream().filter(stretch -> stretch.best).toList();
        int all = best.stream().mapToInt(stretch -> stretch.fixes.size()).sum();
        int rejected = best.stream()
                .filter(stretch -> !stretch.used)
                .mapToInt(stretch -> stretch.fixes.size())
                .sum();
        if (gnss.precise && gnss.understatement > MOST_UNDERSTATED) {
            return Check.of(
                    CHECK,
                    false,
                    Text.format(
                            "The GNSS fixes lie %.0f times as far from the trajectory as they claim.",
                            gnss.understatement),
                    "Check the antenna's lever arm, and the clocks: GPS time is 18 s ahead of UTC.");
        }
        return Check.of(
                CHECK,
                rejected <= MOST_REJECTED * all,
                Text.format("%d of the best %d GNSS fixes were rejected.", rejected, all),
                "So many are seldom false: more likely the trajectory is bent, or was laid on a false fix. Check the GNSS solution, and the antenna's lever arm.");
    }

    /** Writes every fix's residual, and says what was rejected. */
    public static void write(GnssFixes gnss, Trajectory path, StageOutput output) {
        List<FixStretch> stretches = gnss.stretches;
        List<Fix> fixes =
                stretches.stream().flatMap(stretch -> stretch.fixes.stream()).toList();
        List<String> status = stretches.stream()
                .flatMap(stretch ->
                        Collections.nCopies(stretch.fixes.size(), stretch.used ? "used" : "rejected").stream())
                .toList();
        new Table()
                .with("time", fixes, Fix::time)
                .withInterleaved(
                        fixes.stream()
                                .flatMapToDouble(fix ->
                                        gnss.offset(fix, path).toList().stream().mapToDouble(value -> value))
                                .toArray(),
                        "east",
                        "north",
                        "up")
                .with("sigma", fixes, fix -> fix.sigma().x())
                .withTexts("status", status)
                .withTexts(
                        "quality",
                        fixes.stream().map(fix -> fix.quality().name()).toList())
                .write(output.file("gnss_residuals.parquet"));
        List<FixStretch> rejected =
                stretches.stream().filter(stretch -> !stretch.used).toList();
        int used = Collections.frequency(status, "used");
        double rms = Math.sqrt(stretches.stream()
                .filter(stretch -> stretch.used && stretch.best)
                .flatMap(stretch -> stretch.fixes.stream())
                .mapToDouble(fix -> Math.pow(gnss.offset(fix, path).norm(), 2))
                .average()
                .orElse(Double.NaN));
        output.say(Text.format(
                "GNSS: %d of %d fixes used; the best lie %.3f m (RMS) from the trajectory.", used, fixes.size(), rms));
        output.figure("gnss_used", used);
        output.figure("gnss_rms", rms);
        output.figure(
                "gnss_rejected",
                rejected.stream()
                        .map(stretch -> List.of(stretch.start(), stretch.end()))
                        .toList());
        if (!rejected.isEmpty()) {
            output.warn("GNSS fixes were rejected as false: "
                    + rejected.stream()
                            .limit(5)
                            .map(stretch -> Text.format(
                                    "%.1f to %.1f s after the start, %.2f m off",
                                    stretch.start() - path.start(),
                                    stretch.end() - path.start(),
                                    gnss.offset(stretch.fixes.get(stretch.fixes.size() / 2), path)
                                            .norm()))
                            .collect(Collectors.joining("; "))
                    + (rejected.size() > 5 ? "; and more." : "."));
        }
        if (gnss.precise) {
            output.figure("gnss_correlation_time", gnss.noise.memory());
        }
        if (gnss.understatement > 1 && !check(gnss).failed()) {
            output.warn(Text.format(
                    "The GNSS fixes scatter %.1f times as much as their stated sigmas, and were weighted so. Check the antenna's lever arm.",
                    gnss.understatement));
        }
    }
}
