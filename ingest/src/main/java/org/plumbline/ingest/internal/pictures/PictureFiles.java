package org.plumbline.ingest.internal.pictures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.RawPicture;
import org.plumbline.ingest.internal.read.Sink;

/** Reads a camera whose pictures are JPEG or PNG files. */
public final class PictureFiles {
    /** What such a file's name ends in, as a regular expression. */
    public static final String EXTENSIONS = "jpe?g|png";

    /** A picture's file and its time, which is NaN if it has none. */
    public record Timed(Path file, double time) {}

    private PictureFiles() {}

    public static void read(String stream, List<Timed> pictures, Sink sink) throws IOException {
        sink.recorded(Double.NaN);
        for (int i = 0; i < pictures.size(); i++) {
            Timed each = pictures.get(i);
            try {
                if (Double.isNaN(each.time)) {
                    throw new DamagedPicture("it has no time");
                }
                sink.cameras().picture(stream, each.time, picture(each.file));
            } catch (DamagedPicture e) {
                sink.cameras().damaged(stream, String.valueOf(each.file.getFileName()), e);
            }
            sink.progress(i + 1L, pictures.size());
        }
    }

    public static RawPicture picture(Path file) throws IOException, DamagedPicture {
        if (!Files.isRegularFile(file)) {
            throw new DamagedPicture("it is missing");
        } else if (Files.size(file) > Limits.RECORD_BYTES) {
            throw tooLong(Files.size(file));
        }
        return RawPicture.of(Files.readAllBytes(file));
    }

    public static DamagedPicture tooLong(long bytes) {
        return new DamagedPicture("it has " + bytes + " bytes, and the limit is " + Limits.RECORD_BYTES);
    }
}
