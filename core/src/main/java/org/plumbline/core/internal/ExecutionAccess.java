package org.plumbline.core.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;

/**
 * Reaches the {@link TaskRunner} that an {@link Execution} carries, which is no part of the public API. As with the JDK's
 * shared secrets, that class hands over the way in when it is initialised, and so before any instance exists.
 */
public final class ExecutionAccess {
    private static volatile @Nullable Fields fields;

    /** Implemented by {@link Execution} alone. */
    public interface Fields {
        Execution withTasks(Execution execution, TaskRunner tasks);

        @Nullable
        TaskRunner tasks(Execution execution);
    }

    private ExecutionAccess() {}

    public static void register(Fields access) {
        fields = access;
    }

    /** A copy whose stages hand their per-point work to a runner. */
    public static Execution withTasks(Execution execution, TaskRunner tasks) {
        return Objects.requireNonNull(fields).withTasks(execution, tasks);
    }

    /** Null when the stage's own threads do that work. */
    static @Nullable TaskRunner tasks(Execution execution) {
        return Objects.requireNonNull(fields).tasks(execution);
    }
}
