package org.plumbline.globalba.internal.state;

import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** What ties each node to the next, and fills in the poses between them. */
public sealed interface Motion permits InertialMotion, CorrectedTrajectory {
    /** The dense path through the nodes as they now stand. */
    Trajectory path(Estimate estimate);

    /** Adds the factors between the nodes, and returns their {@link Factor#negativeLogLikelihood}. */
    double addTo(NormalEquations normals, Estimate estimate);
}
