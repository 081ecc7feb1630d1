package org.plumbline.ingest.internal.cloud;

import java.nio.file.Path;

/**
 * One scan or picture of a folder, and what its name says.
 *
 * @param stamp its time in seconds, or its number if it is only numbered
 */
public record ScanFile(Path file, double stamp, boolean numbered) {}
