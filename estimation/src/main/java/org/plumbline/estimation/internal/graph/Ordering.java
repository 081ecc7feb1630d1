package org.plumbline.estimation.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives each parameter block its columns in a linear system. */
public final class Ordering {
    /** The column of a block that is held. */
    public static final int HELD = -1;

    private final List<Key<?>> keys = new ArrayList<>();
    private final Map<Key<?>, Integer> columns = new HashMap<>();
    private int size;

    /** Appends a block. */
    public Ordering add(Key<?> key) {
        if (columns.put(key, size) != null) {
            throw new IllegalArgumentException(key + " is in the ordering already");
        }
        keys.add(key);
        size += key.size();
        return this;
    }

    public Ordering addAll(List<? extends Key<?>> more) {
        more.forEach(this::add);
        return this;
    }

    /** Makes a block a constant: factors may name it, and it gets no columns. */
    public Ordering hold(Key<?> key) {
        columns.put(key, HELD);
        return this;
    }

    /** Whether a block has columns. */
    public boolean isFree(Key<?> key) {
        return columns.getOrDefault(key, HELD) != HELD;
    }

    /** A block's first column. */
    public int column(Key<?> key) {
        return Objects.requireNonNull(columns.get(key), key::toString);
    }

    /** Every column of some blocks, in their order; {@link #HELD} for each unknown of a held one. */
    public int[] columns(List<? extends Key<?>> blocks) {
        int count = 0;
        for (Key<?> key : blocks) {
            count += key.size();
        }
        int[] all = new int[count];
        int at = 0;
        for (Key<?> key : blocks) {
            int first = column(key);
            for (int i = 0; i < key.size(); i++) {
                all[at++] = first == HELD ? HELD : first + i;
            }
        }
        return all;
    }

    /** The free blocks, in the columns' order. */
    public List<Key<?>> keys() {
        return keys;
    }

    /** The count of columns. */
    public int size() {
        return size;
    }
}
