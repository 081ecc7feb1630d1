package org.plumbline.ingest.internal.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ingest.internal.hesai.HesaiAngles;
import org.plumbline.ingest.internal.ouster.OusterMetadata;
import org.plumbline.ingest.internal.read.Format;

/** A bag or a capture. It may be one part of a recording, and may hold raw packets that need a scanner's own files. */
public interface LogFormat extends Format {
    /** Known by their content, so that a change to some other table beside the log repeats nothing. */
    @Override
    default List<Path> companions(Path input) throws IOException {
        return Stream.concat(OusterMetadata.filesBeside(input).stream(), HesaiAngles.filesBeside(input).stream())
                .toList();
    }
}
