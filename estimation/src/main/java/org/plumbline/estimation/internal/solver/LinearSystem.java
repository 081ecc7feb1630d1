package org.plumbline.estimation.internal.solver;

import org.plumbline.estimation.internal.graph.Ordering;

/** A problem linearised at one estimate: minimise ½ xᵀ H x + gᵀ x. */
public interface LinearSystem {
    Ordering ordering();

    double[] gradient();

    /** The Gauss-Newton step, −H⁻¹ g. */
    double[] solve();

    /** A system that can also be solved with some unknowns fixed. */
    interface Constrainable extends LinearSystem {
        /** The best step among those that agree with a given one wherever that is not NaN. An iterative solver starts from a near one. */
        double[] solve(double[] fixed, double[] near);
    }
}
