package org.plumbline.export;

import java.util.stream.Stream;
import org.plumbline.core.UsageException;

/** How the cloud is stored. All hold the same points. */
public enum CloudFormat {
    /** Plain LAS 1.4: the fastest to write and read. */
    LAS,
    /** Compressed without loss. */
    LAZ,
    /** LAZ in the order of an octree, which a viewer can read a part at a time. */
    COPC;

    /** The format called {@code las}, {@code laz} or {@code copc}. */
    public static CloudFormat named(String name) {
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("--format " + name + ": must be las, laz or copc"));
    }
}
