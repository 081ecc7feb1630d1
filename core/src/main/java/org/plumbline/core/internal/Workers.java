package org.plumbline.core.internal;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;

/**
 * Spreads numbered pieces of work over threads. Callers cut their work into pieces that do not depend on the thread
 * count, and combine results in the pieces' order, so that every count gives the same bytes.
 */
public final class Workers implements TaskRunner, AutoCloseable {
    private final int threads;
    private final @Nullable ForkJoinPool pool;
    private final @Nullable TaskRunner cluster;

    /** The calling thread is one of the threads. */
    public Workers(int threads) {
        this(threads, null);
    }

    private Workers(int threads, @Nullable TaskRunner cluster) {
        this.threads = threads;
        this.cluster = cluster;
        pool = threads > 1 ? new ForkJoinPool(threads - 1) : null;
    }

    /** The workers of one stage's run. */
    public static Workers of(Execution execution) {
        return new Workers(execution.threads(), ExecutionAccess.tasks(execution));
    }

    /** What runs the stage's per-point work: the cluster that its execution carries, or else these threads. */
    public TaskRunner tasks() {
        return cluster == null ? this : cluster;
    }

    @Override
    public int slots() {
        return threads;
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
        return () -> value;
    }

    @Override
    public <T extends Serializable> void run(int count, Task<T> task, Consumer<T> consumer) {
        stream(count, task::run, consumer);
    }

    /** Runs pieces 0 to count - 1, and returns when all are done. */
    public void forEach(int count, IntConsumer piece) {
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                piece.accept(i);
            }
        };
        List<Job<?>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            others.add(begin(drain));
        }
        try {
            drain.run();
        } finally {
            next.set(count);
            others.forEach(Job::result);
        }
    }

    /** The pieces' results, in order. */
    public <T> List<T> map(int count, IntFunction<T> piece) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, piece.apply(i)));
        return results;
    }

    /**
     * Computes pieces a few ahead on any thread, and hands each to the consumer in order on the calling one. When this
     * throws, no piece is still at work, so the files that they write can be removed.
     */
    public <T> void stream(int count, IntFunction<T> piece, Consumer<T> consumer) {
        Deque<Job<T>> ahead = new ArrayDeque<>();
        try {
            for (int done = 0, started = 0; done < count; done++) {
                while (started < count && ahead.size() < 2 * threads) {
                    int index = started++;
                    ahead.add(start(() -> piece.apply(index)));
                }
                Job<T> first = ahead.element();
                for (Iterator<Job<T>> jobs = ahead.iterator(); !first.task.isDone() && jobs.hasNext(); ) {
                    jobs.next().run();
                }
                consumer.accept(ahead.remove().result());
            }
        } finally {
            ahead.forEach(Job::cancelUnlessStarted);
            ahead.forEach(Job::awaitEnd);
        }
    }

    /** Offers work to the other threads. If none has taken it when its result is wanted, the asker does it. */
    public <T> Job<T> start(Supplier<T> work) {
        Job<T> job = new Job<>(work);
        if (pool != null) {
            pool.execute(job::run);
        }
        return job;
    }

    /** The same for work that has no result. */
    public Job<?> begin(Runnable work) {
        return start(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }

    /** Work that runs once, on whichever thread comes to it first. */
    public static final class Job<T> {
        private final FutureTask<T> task;
        private final AtomicBoolean taken = new AtomicBoolean();

        private Job(Supplier<T> work) {
            task = new FutureTask<>(work::get);
        }

        private void run() {
            if (taken.compareAndSet(false, true)) {
                task.run();
            }
        }

        private void cancelUnlessStarted() {
            if (taken.compareAndSet(false, true)) {
                task.cancel(false);
            }
        }

        private void awaitEnd() {
            try {
                task.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException | CancellationException e) {
                // An earlier failure is on its way to the caller.
            }
        }

        /** Waits for the result, and throws what the work threw. */
        public T result() {
            run();
            try {
                return task.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted", e);
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
    }
}
