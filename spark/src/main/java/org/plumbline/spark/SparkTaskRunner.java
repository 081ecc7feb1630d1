package org.plumbline.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.TaskRunner;

/** Runs a stage's tasks on Spark's executors. */
final class SparkTaskRunner implements TaskRunner {
    /** Enough work to outweigh the scheduling of a job, in a result of under 10 MB. */
    private static final int POINTS_PER_TASK = 250_000;

    private final JavaSparkContext spark;

    /** A refusal travels as a value: Spark would try the task again, and then bury the message in its own. */
    private record Reply<T extends Serializable>(
            @Nullable T value, @Nullable InputException refusal) implements Serializable {
        static <T extends Serializable> Reply<T> to(Task<T> task, int number) {
            try {
                return new Reply<>(task.run(number), null);
            } catch (InputException e) {
                return new Reply<>(null, e);
            }
        }

        T open() {
            if (refusal != null) {
                throw refusal;
            }
            return Objects.requireNonNull(value);
        }
    }

    private record Broadcasted<T>(Broadcast<T> broadcast) implements Shared<T> {
        @Override
        public T get() {
            return broadcast.value();
        }
    }

    SparkTaskRunner(JavaSparkContext spark) {
        this.spark = spark;
    }

    @Override
    public int slots() {
        return spark.defaultParallelism();
    }

    @Override
    public int pointsPerTask() {
        return POINTS_PER_TASK;
    }

    /** Spark drops the executors' copies once the driver no longer refers to it. */
    @Override
    public <T extends Serializable> Shared<T> share(T value) {
        return new Broadcasted<>(spark.broadcast(value));
    }

    /** A job a task, and only a few ahead of the consumer, so that the driver never holds all the results. */
    @Override
    public <T extends Serializable> void run(int count, Task<T> task, Consumer<T> consumer) {
        Deque<Future<List<Reply<T>>>> ahead = new ArrayDeque<>();
        try {
            for (int done = 0, started = 0; done < count; done++) {
                while (started < count && ahead.size() < 2 * slots()) {
                    ahead.add(spark.parallelize(List.of(started++), 1)
                            .map(number -> Reply.to(task, number))
                            .collectAsync());
                }
                consumer.accept(await(ahead.remove()).open());
            }
        } finally {
            ahead.forEach(job -> job.cancel(true));
        }
    }

    /** The result of a job of one task. */
    static <T> T await(Future<List<T>> job) {
        try {
            return job.get().get(0);
        } catch (ExecutionException e) {
            throw new IllegalStateException("Spark gave a task up: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }
}
