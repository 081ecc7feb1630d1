package org.plumbline.estimation.internal.diagnoses;

import java.util.Optional;
import java.util.function.Consumer;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.rig.Scanner;

/** Points in feet. Their ranges are plausible as metres, but the scans then accelerate 3.28 times as much as the IMU. */
public final class PointsInFeet {
    /** The factor by which the measured ratio may be off. */
    private static final double TOLERANCE = 1.45;

    private PointsInFeet() {}

    /** The scanner with its unit mended, if the motion shows that. */
    public static Optional<Scanner> mend(InertialFit.Guesses fits, Scanner scanner, Consumer<String> warn) {
        InertialFit best = fits.simplest();
        ScanConvention convention = scanner.intrinsics().convention();
        if (convention.feet()
                || !best.isConvincing()
                || Math.abs(Math.log(Math.abs(best.slope()) * ScanConvention.FOOT)) > Math.log(TOLERANCE)) {
            return Optional.empty();
        }
        warn.accept(scanner.about(Text.format(
                "The points are in feet: the scans accelerate %.1f times as much as the IMU. They were converted; to state that, give --point-unit ft.",
                Math.abs(best.slope()))));
        return Optional.of(scanner.withIntrinsics(
                scanner.intrinsics().withConvention(new ScanConvention(true, convention.deskewedTo()))));
    }
}
