package org.plumbline.globalba.internal.cameras;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.BetweenFactor;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Values;

/**
 * A revisit, as the relative pose of two nodes.
 *
 * @param misclosure where the pictures put the later camera, less where the estimate had it
 */
public record VisualLoop(
        int earlier, int later, Pose earlierFromLater, Vec3 attitudeSigma, Vec3 positionSigma, Vec3 misclosure) {
    Factor factor(Values values) {
        return BetweenFactor.of(earlier, later, values, earlierFromLater, attitudeSigma, positionSigma);
    }
}
