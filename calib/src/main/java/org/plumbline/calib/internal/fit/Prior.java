package org.plumbline.calib.internal.fit;

import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Rig;

/** What is known of the mounting before the fit: the rig's values, loosely, but for those that it holds. */
public record Prior(Rig rig) {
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
    double[] stepHome(Extrinsics from) {
        return rig.extrinsics().minus(from);
    }

    /** Adds the prior to normal equations at a mounting, and takes the held unknowns out of them. */
    void addTo(DMatrixRMaj information, double[] gradient, Extrinsics at) {
        double[] home = stepHome(at);
        for (int i = 0; i < Extrinsics.SIZE; i++) {
            if (rig.scanner(0).holds(i)) {
                for (int k = 0; k < gradient.length; k++) {
                    information.set(i, k, 0);
                    information.set(k, i, 0);
                }
                gradient[i] = 0;
            } else {
                gradient[i] -= home[i] / (wide(i) * wide(i));
            }
            information.add(i, i, 1 / (wide(i) * wide(i)));
        }
    }
}
