package org.plumbline.export.internal.las;

import java.nio.file.Path;
import java.util.List;

/** Writes a plain LAS file. */
public final class LasWriter {
    private LasWriter() {}

    /** Returns the count of points. */
    public static long write(Path file, LasLayout layout, Points points) {
        LasBounds extent = new LasBounds();
        try (LasOutput out = new LasOutput(file)) {
            out.append(LasHeaderWriter.bytes(layout, extent, List.of(), 0));
            points.forEach(records -> {
                extent.add(records);
                out.append(records.content());
            });
            out.put(0, LasHeaderWriter.bytes(layout, extent, List.of(), 0));
        }
        return extent.count();
    }
}
