package org.plumbline.globalba.internal.state;

import java.util.function.Consumer;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** What ties each node to the next, and fills in the poses between them. */
public sealed interface MotionModel permits InertialMotion, CorrectedTrajectory {
    /** The dense path through the nodes as they now stand. */
    Trajectory path(Estimate estimate);

    /** The factors between the nodes. */
    void linearise(Estimate estimate, Consumer<Factor> factors);
}
