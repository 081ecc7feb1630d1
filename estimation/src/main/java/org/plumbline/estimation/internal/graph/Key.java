package org.plumbline.estimation.internal.graph;

/**
 * Names a parameter block.
 *
 * @param sensor which of the rig's sensors of one type it belongs to
 * @param index its node, knot or line
 */
public record Key<T>(Kind<T> kind, int sensor, int index) {
    public int size() {
        return kind.size;
    }
}
