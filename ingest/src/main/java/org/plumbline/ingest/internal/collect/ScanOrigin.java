package org.plumbline.ingest.internal.collect;

import java.nio.file.Path;

/**
 * Where a scan comes from.
 *
 * @param stream a topic or a sensor's address; empty in a folder of scans
 * @param frame its message's {@code frame_id}, or empty
 * @param file the part of the input that holds it
 * @param input the file or folder that the user gave
 */
record ScanOrigin(String stream, String frame, Path file, Path input) {
    /** Whether a name is that of a file or folder, or the end of its path. */
    static boolean isCalled(Path path, String name) {
        String whole = path.toAbsolutePath().normalize().toString().replace('\\', '/');
        return whole.equals(name) || whole.endsWith("/" + name);
    }

    String streamOrFolder() {
        return stream.isEmpty()
                ? String.valueOf(input.toAbsolutePath().normalize().getFileName())
                : stream;
    }
}
