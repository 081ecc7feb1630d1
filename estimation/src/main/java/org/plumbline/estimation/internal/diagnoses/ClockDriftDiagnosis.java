package org.plumbline.estimation.internal.diagnoses;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

/** A scanner's clock that drifts further than the odometry can follow. The adjustment finds a lesser drift by itself. */
public final class ClockDriftDiagnosis {
    /** Seconds by which the time offsets of two stretches must differ, and the steepest slope that is believed. */
    private static final double LEAST = 0.015;

    private static final double STEEPEST = 0.02;

    private ClockDriftDiagnosis() {}

    /** The time offset that the motion shows around a time on the scanner's clock. */
    public record Offset(double time, double seconds) {}

    /** The scanner with a drift through three offsets, in time order, if they lie on a sloping line. */
    public static Optional<Scanner> mend(
            List<Offset> offsets, double middleOfLog, Scanner scanner, Consumer<String> warn) {
        if (offsets.size() != 3) {
            return Optional.empty();
        }
        Offset first = offsets.get(0);
        Offset between = offsets.get(1);
        double change = offsets.get(2).seconds - first.seconds;
        double slope = change / (offsets.get(2).time - first.time);
        if (Math.abs(change) < LEAST
                || Math.abs(slope) > STEEPEST
                || Math.abs(first.seconds + slope * (between.time - first.time) - between.seconds)
                        > Math.abs(change) / 4) {
            return Optional.empty();
        }
        double drift = scanner.intrinsics().clockDrift().value() + slope;
        warn.accept(scanner.about(Text.format(
                "The scanner's clock drifts against the IMU's, by %.0f ms in %.0f s. That was allowed for.",
                1000 * Math.abs(change), offsets.get(2).time - first.time)));
        return Optional.of(scanner.withExtrinsics(
                        scanner.extrinsics().withTimeOffset(first.seconds + slope * (middleOfLog - first.time)), null)
                .withIntrinsics(scanner.intrinsics().withClockDrift(new Intrinsics.Value(drift, Double.NaN))));
    }
}
