package org.plumbline.estimation.internal.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The present estimate of each parameter block. */
public final class Values {
    private final Map<Key<?>, Object> values = new HashMap<>();

    public <T> void put(Key<T> key, T value) {
        values.put(key, Objects.requireNonNull(value));
    }

    @SuppressWarnings("unchecked") // put ties each value's type to its key's
    public <T> T get(Key<T> key) {
        return (T) Objects.requireNonNull(values.get(key), key::toString);
    }

    /** Moves every block of an ordering by its part of a step. */
    public void retract(Ordering ordering, double[] step) {
        int at = 0;
        for (Key<?> key : ordering.keys()) {
            retract(key, step, at);
            at += key.size();
        }
    }

    private <T> void retract(Key<T> key, double[] step, int at) {
        put(key, key.kind().retraction.apply(get(key), step, at));
    }

    public void remove(Key<?> key) {
        values.remove(key);
    }

    /** Takes on another's values, as when going back to a copy. */
    public Values putAll(Values other) {
        values.putAll(other.values);
        return this;
    }
}
