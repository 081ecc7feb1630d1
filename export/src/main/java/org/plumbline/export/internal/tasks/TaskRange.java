package org.plumbline.export.internal.tasks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The consecutive scans, or tiles, of one task: from {@code first} up to, and without, {@code end}. */
record TaskRange(int first, int end) implements Serializable {
    private static final int TASKS_A_SLOT = 3;

    /** Ranges of about so many points, or of fewer where a small cloud would leave slots idle. */
    static TaskRange[] cut(int count, IntToLongFunction points, int wanted, int slots) {
        long enough =
                Math.min(wanted, IntStream.range(0, count).mapToLong(points).sum() / TASKS_A_SLOT / slots);
        List<TaskRange> ranges = new ArrayList<>();
        long held = 0;
        for (int first = 0, i = 0; i < count; i++) {
            held += points.applyAsLong(i);
            if (held >= enough || i == count - 1) {
                ranges.add(new TaskRange(first, i + 1));
                first = i + 1;
                held = 0;
            }
        }
        return ranges.toArray(TaskRange[]::new);
    }

    IntStream numbers() {
        return IntStream.range(first, end);
    }
}
