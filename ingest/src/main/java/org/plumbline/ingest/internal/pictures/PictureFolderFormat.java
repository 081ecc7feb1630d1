package org.plumbline.ingest.internal.pictures;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.cloud.ScanFile;
import org.plumbline.ingest.internal.cloud.ScanNames;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;

/** A folder with a JPEG or PNG file for each picture, named by its time as scans are. The camera goes by the folder's name. */
public final class PictureFolderFormat implements Format {
    @Override
    public String name() {
        return "picture-folder";
    }

    @Override
    public boolean recognises(Probe probe) {
        try {
            return probe.folder() && !companions(probe.path()).isEmpty();
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    @Override
    public List<Path> companions(Path input) throws IOException {
        return ScanNames.files(input, PictureFiles.EXTENSIONS);
    }

    @Override
    public void read(Path input, Sink sink) throws IOException {
        String stream = String.valueOf(input.toAbsolutePath().normalize().getFileName());
        if (!sink.cameras().wants(stream, false)) {
            sink.cameras().skipped(stream);
            return;
        }
        List<ScanFile> files = ScanNames.read(companions(input), sink::warn);
        if (files.stream().allMatch(ScanFile::numbered)) {
            throw new InputException(
                    input,
                    "its pictures are only numbered, so their times are unknown. Name each by its Unix time, as 1718272800.250.jpg");
        }
        PictureFiles.read(
                stream,
                files.stream()
                        .map(each -> new PictureFiles.Timed(each.file(), each.stamp()))
                        .toList(),
                sink);
    }
}
