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
    COPC,
    /** ASTM E2807, for CAD and BIM. Its lengths are always metres. */
    E57,
    /** Binary PLY, with coordinates as doubles. */
    PLY,
    /** Binary PCD, with coordinates as doubles. */
    PCD;

    /** The format called {@code las}, {@code laz}, {@code copc}, {@code e57}, {@code ply} or {@code pcd}. */
    public static CloudFormat named(String name) {
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException("--format " + name + ": must be las, laz, copc, e57, ply or pcd"));
    }
}
