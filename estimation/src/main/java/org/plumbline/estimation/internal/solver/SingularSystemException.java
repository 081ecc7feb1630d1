package org.plumbline.estimation.internal.solver;

/** Normal equations are not positive definite: the estimate has left the region in which they make sense. */
public final class SingularSystemException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
