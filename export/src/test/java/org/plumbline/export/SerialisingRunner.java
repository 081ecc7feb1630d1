package org.plumbline.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.Consumer;
import org.plumbline.core.internal.TaskRunner;

/** Does what a cluster does to tasks: each travels as bytes, is tried twice, and sends its result back as bytes. */
final class SerialisingRunner implements TaskRunner {
    int tasksRun;

    @Override
    public int slots() {
        return 2;
    }

    @Override
    public int pointsPerTask() {
        return 7000;
    }

    @Override
    public <T extends Serializable> Shared<T> share(T value) {
        return () -> value;
    }

    @Override
    public <T extends Serializable> void run(int count, Task<T> task, Consumer<T> consumer) {
        Task<T> travelled = copy(task);
        for (int number = 0; number < count; number++, tasksRun++) {
            travelled.run(number);
            consumer.accept(copy(travelled.run(number)));
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Serializable> T copy(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError("it cannot travel", e);
        }
    }
}
