package org.plumbline.ingest.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One kind of input. It keeps no state, and loads no heavy library until {@link #read}. */
public interface Format {
    /** As {@code info} shows it, such as {@code ros1-bag}. */
    String name();

    /** Whether the input is of this kind. Never throws, whatever the bytes. */
    boolean recognises(Probe probe);

    /**
     * Pushes all that the input holds, on the calling thread. An input that is cut off gives what comes before the cut,
     * and a warning.
     *
     * @throws org.plumbline.core.InputException with the place, the cause and what to do, when it cannot be used
     */
    void read(Path input, Sink sink) throws IOException;

    /**
     * Every file that decides what {@link #read} gives, but for an input that is itself a file: those that a folder is
     * read from, and those beside the input. A stage is done again when this list, or a file in it, changes.
     */
    default List<Path> companions(Path input) throws IOException {
        return List.of();
    }

    /**
     * True for a file of one cloud (PCD, PLY), whose every stored point counts in {@code info}, and which may be a scan
     * in a folder of scans. It pushes one {@link RawScan} whose time is NaN.
     */
    default boolean holdsOneCloud() {
        return false;
    }
}
