package org.plumbline.estimation.internal.diagnoses;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Control points up a slope, over ground that is scanned to 2 cm. */
final class ControlSurvey {
    private ControlSurvey() {}

    /** The function gives a point's height as it is read, from the true one. */
    static GroundHeights of(int points, double level, double relief, DoubleUnaryOperator read) {
        Random random = new Random(points);
        return new GroundHeights(
                IntStream.range(0, points)
                        .mapToDouble(i -> level + relief * i / points)
                        .mapToObj(height -> new GroundHeights.Pair(
                                read.applyAsDouble(height), height + 0.02 * random.nextGaussian()))
                        .toList(),
                0.03);
    }
}
