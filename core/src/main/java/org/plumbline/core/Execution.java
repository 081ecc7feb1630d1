package org.plumbline.core;

/** How a stage runs. Nothing here changes its result. */
public final class Execution {
    private final int threads;
    private final Progress progress;

    private Execution(int threads, Progress progress) {
        this.threads = threads;
        this.progress = progress;
    }

    /** Every core, and no progress. */
    public static Execution defaults() {
        return new Execution(Runtime.getRuntime().availableProcessors(), Progress.SILENT);
    }

    /** A copy that uses so many threads. */
    public Execution withThreads(int count) {
        if (count < 1 || count > 1024) {
            throw new UsageException("--threads " + count + ": must be from 1 to 1024");
        }
        return new Execution(count, progress);
    }

    /** A copy that tells its progress. */
    public Execution withProgress(Progress listener) {
        return new Execution(threads, listener);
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
