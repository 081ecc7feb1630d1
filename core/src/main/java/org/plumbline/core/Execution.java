package org.plumbline.core;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.ExecutionAccess;
import org.plumbline.core.internal.TaskRunner;

/** How a stage runs. Nothing here changes its result. */
public final class Execution {
    private final int threads;
    private final Progress progress;
    private final @Nullable TaskRunner tasks;

    static {
        ExecutionAccess.register(new ExecutionAccess.Fields() {
            @Override
            public Execution withTasks(Execution execution, TaskRunner runner) {
                return new Execution(execution.threads, execution.progress, runner);
            }

            @Override
            public @Nullable TaskRunner tasks(Execution execution) {
                return execution.tasks;
            }
        });
    }

    private Execution(int threads, Progress progress, @Nullable TaskRunner tasks) {
        this.threads = threads;
        this.progress = progress;
        this.tasks = tasks;
    }

    /** Every core, and no progress. */
    public static Execution defaults() {
        return new Execution(Runtime.getRuntime().availableProcessors(), Progress.SILENT, null);
    }

    /** A copy that uses so many threads. */
    public Execution withThreads(int count) {
        if (count < 1 || count > 1024) {
            throw new UsageException("--threads " + count + ": must be from 1 to 1024");
        }
        return new Execution(count, progress, tasks);
    }

    /** A copy that tells its progress. */
    public Execution withProgress(Progress listener) {
        return new Execution(threads, listener, tasks);
    }

    /** How many threads work. */
    public int threads() {
        return threads;
    }

    /** Who hears of the progress. */
    public Progress progress() {
        return progress;
    }
}
