package org.plumbline.report.internal.accuracy;

import java.util.Arrays;
import org.plumbline.core.internal.Text;

/** The ASPRS Positional Accuracy Standards, Edition 2, as far as heights on open ground go. */
final class Asprs {
    static final int LEAST_CHECKPOINTS = 30;
    private static final String TITLE =
            "ASPRS Positional Accuracy Standards for Digital Geospatial Data, Edition 2, Version 2 (2024)";
    /** The customary vertical accuracy classes, centimetres. */
    private static final double[] CLASSES = {1, 2.5, 5, 10, 15, 20, 33.3, 66.7, 100, 333.3};

    private Asprs() {}

    /**
     * The tightest class, in metres, that the RMSE meets and that the checkpoints are twice as good as. A class may be
     * any figure; this one is in whole millimetres, as the statement's are.
     */
    static double accuracyClass(double rmse, double surveyRmse) {
        return Math.max(1, Math.ceil(1000 * Math.max(rmse, 2 * surveyRmse) - 1e-9)) / 1000;
    }

    /** The same among the classes that contracts usually name; NaN beyond them. */
    static double customaryClass(double rmse, double surveyRmse) {
        return Arrays.stream(CLASSES)
                .map(cm -> cm / 100)
                .filter(limit -> rmse <= limit && 2 * surveyRmse <= limit)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The standard prescribes these words, and a different form for too few checkpoints. */
    static String statement(int count, double rmse, double accuracyClass) {
        String found =
                Text.format("The Non-Vegetated Vertical Accuracy (NVA) was found to be RMSEV = %.1f (cm)", 100 * rmse);
        if (count < LEAST_CHECKPOINTS) {
            return "This data set was tested as required by " + TITLE
                    + ". Although the Standards call for a minimum of thirty (30) checkpoints, this test was performed using ONLY "
                    + count + " checkpoints. " + found + " using the reduced number of checkpoints.";
        }
        String name = Text.format("%.1f", 100 * accuracyClass).replace(".0", "");
        return "This data set was tested to meet " + TITLE + " for a " + name + " (cm) RMSEV Vertical Accuracy Class. "
                + found + ".";
    }
}
