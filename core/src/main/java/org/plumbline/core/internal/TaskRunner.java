package org.plumbline.core.internal;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * Runs numbered tasks: on this machine's threads, or on a cluster whose machines see the workspace under the same path.
 * The code is the same either way, and so are the bytes that it gives.
 */
public interface TaskRunner {
    /** Numbered work that may travel. It may be tried more than once, even at the same time. */
    @FunctionalInterface
    interface Task<T extends Serializable> extends Serializable {
        T run(int number);
    }

    /** A large value that many tasks read, and that travels to each machine once. */
    @FunctionalInterface
    interface Shared<T> extends Serializable {
        T get();
    }

    /** How many tasks run at once. */
    int slots();

    /** How many points make a task worth what it costs to start. Work whose bytes do not depend on its cut follows this. */
    default int pointsPerTask() {
        return 1;
    }

    <T extends Serializable> Shared<T> share(T value);

    /** Runs tasks 0 to count - 1, and hands their results to the consumer in order. A task's refusal is thrown here. */
    <T extends Serializable> void run(int count, Task<T> task, Consumer<T> consumer);
}
