package org.plumbline.estimation.internal.calibration;

import java.util.Arrays;
import java.util.Collection;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Scanner;

/** What is known of the mounting before the fit: the rig's values, loosely, but for those that it holds. */
public record CalibrationPrior(Scanner scanner) {
    /** How far a rig from a drawing may be off, as one sigma. An undetermined value keeps this. */
    public static double wide(int unknown) {
        return switch (CalibrationPart.of(unknown)) {
            case BORESIGHT -> Math.toRadians(3);
            case LEVER_ARM -> 0.2;
            default -> 0.05;
        };
    }

    /** The sigma beyond which an estimate is no better than a careful drawing, or a synchronised clock. */
    public static double useful(int unknown) {
        return switch (CalibrationPart.of(unknown)) {
            case BORESIGHT -> Math.toRadians(0.2);
            case LEVER_ARM -> 0.015;
            default -> 0.002;
        };
    }

    /** The step from a mounting back to the rig's. */
    public double[] stepHome(Extrinsics from) {
        return scanner.extrinsics().minus(from);
    }

    /** The prior at some extrinsics. */
    public Factor factor(Extrinsics at) {
        return Factor.prior(
                Keys.extrinsics(0),
                at.minus(scanner.extrinsics()),
                i -> scanner.holds(i) ? ExtrinsicsPrior.HELD : wide(i));
    }

    /** Some extrinsics with the held unknowns, and some more, put back exactly. Rotations do not add, so this starts from the rig's. */
    public Extrinsics restore(Extrinsics moved, Collection<Integer> more) {
        double[] total = moved.minus(scanner.extrinsics());
        Arrays.setAll(total, i -> scanner.holds(i) || more.contains(i) ? 0 : total[i]);
        return scanner.extrinsics().moved(total, 0);
    }
}
