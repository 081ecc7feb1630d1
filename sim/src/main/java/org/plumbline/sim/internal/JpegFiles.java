package org.plumbline.sim.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.core.internal.survey.PictureWriter;
import org.plumbline.core.internal.survey.Pictures;

/** A camera's pictures as the JPEG files that it would send. Asked in order, it casts a few ahead on every core. */
final class JpegFiles {
    private static final double QUALITY = 0.9;
    private static final int BATCH = 32;

    private final Pictures pictures;
    private List<byte[]> batch = List.of();
    private int first;

    JpegFiles(Pictures pictures) {
        this.pictures = pictures;
    }

    byte[] get(int picture) {
        if (picture < first || picture >= first + batch.size()) {
            first = picture;
            batch = IntStream.range(first, Math.min(pictures.size(), first + BATCH))
                    .parallel()
                    .mapToObj(i -> PictureCodec.jpeg(pictures.read(i), QUALITY))
                    .toList();
        }
        return batch.get(picture - first);
    }

    /** As ingest would. */
    void writeTable(Path file) {
        PictureWriter table = new PictureWriter(file);
        int[] all = IntStream.range(0, pictures.size()).toArray();
        try (table) {
            Arrays.stream(all).forEach(picture -> table.write(get(picture)));
        }
        table.index(
                file,
                all,
                Arrays.stream(all).mapToDouble(pictures::time).toArray(),
                pictures.width(),
                pictures.height());
    }
}
