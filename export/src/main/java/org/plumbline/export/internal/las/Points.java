package org.plumbline.export.internal.las;

import java.util.function.Consumer;

/** A cloud that streams past, a batch at a time. */
@FunctionalInterface
public interface Points {
    /** Hands over the batches in order, on the calling thread. */
    void forEach(Consumer<PointRecords> consumer);
}
