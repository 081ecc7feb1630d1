package org.plumbline.estimation.internal.graph;

import java.util.function.Consumer;

/** Measurements of one kind, such as an IMU's, the GNSS fixes or a prior. */
@FunctionalInterface
public interface FactorSource {
    /** Hands over its whitened factors at the present estimate. */
    void linearise(Consumer<Factor> factors);
}
