package org.plumbline.estimation.internal.graph;

import org.plumbline.core.internal.geometry.Vec3;

/** A kind of parameter block: how many unknowns it has, and how a step in them moves its value. */
public final class Kind<T> {
    /** Applies the unknowns of a step, from an index on, to a value. */
    @FunctionalInterface
    public interface Retraction<T> {
        T apply(T value, double[] step, int at);
    }

    /** Which other blocks a banded solver keeps this one's ties with. */
    public enum Ties {
        /** It belongs to a node, and is tied to the node before. */
        ADJACENT_NODES,
        /** It is a node's first block, and landmarks tie it to the nodes within the band's reach. */
        NEARBY_NODES,
        /** It is a constant of the survey, tied to every node. */
        ALL,
        /** It is one of a sensor's many constants, tied to those alone. Conjugate gradients supply its other ties. */
        OWN_KIND
    }

    private final String name;
    final int size;
    final Retraction<T> retraction;
    public final Ties ties;

    public Kind(String name, int size, Ties ties, Retraction<T> retraction) {
        this.name = name;
        this.size = size;
        this.ties = ties;
        this.retraction = retraction;
    }

    public static Kind<Vec3> vector(String name, Ties ties) {
        return new Kind<>(name, 3, ties, (value, step, at) -> value.plus(Vec3.at(step, at)));
    }

    public static Kind<Double> scalar(String name) {
        return new Kind<>(name, 1, Ties.ALL, (value, step, at) -> value + step[at]);
    }

    @Override
    public String toString() {
        return name;
    }
}
