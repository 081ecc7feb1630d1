package org.plumbline.ingest.internal.info;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.collect.PictureStream;

/** What {@code info} shows of cameras. */
final class PictureInventory implements Destination {
    @Override
    public boolean wantsPictures(String stream, boolean calibrated) {
        return true;
    }

    /** What is particular to a stream of pictures. */
    static Map<String, Object> describe(PictureStream pictures) {
        PictureStream.StatedLens lens = pictures.lens();
        Map<String, Object> stream = new LinkedHashMap<>();
        stream.put("name", pictures.name());
        stream.put("holds", "pictures");
        stream.put("count", (long) pictures.series().size());
        stream.put("width", pictures.size().width());
        stream.put("height", pictures.size().height());
        stream.put(
                "calibration",
                lens == null
                        ? Objects.requireNonNullElse(pictures.lensFault(), "none is stated")
                        : "a " + Words.lower(lens.lens().model().name()) + " lens, "
                                + (pictures.onImus().isEmpty()
                                                && pictures.onScanners().isEmpty()
                                        ? "but no mounting"
                                        : "and its mounting"));
        return stream;
    }

    static void tellFaults(PictureStream pictures, Consumer<String> warn) {
        PictureStream.StatedLens lens = pictures.lens();
        if (lens != null && lens.size() != null && !pictures.size().equals(lens.size())) {
            warn.accept(pictures.name() + ": its pictures are " + pictures.size() + " pixels, but " + lens.source()
                    + " has a lens for " + lens.size() + ". A run refuses this calibration");
        }
        pictures.tellGaps(warn);
    }
}
