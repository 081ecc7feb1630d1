/** Normal equations (dense, banded and sparse), the damped Gauss-Newton optimiser, and marginal covariances. */
@NullMarked
package org.plumbline.estimation.internal.solver;

import org.jspecify.annotations.NullMarked;
