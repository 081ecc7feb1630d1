package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.PictureTable;
import org.plumbline.core.internal.survey.PictureWriter;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.collect.PictureStream;
import org.plumbline.ingest.internal.read.RawPicture;

/** Writes each stream of pictures to a table as it is read. Raw pictures are compressed on other threads, a few ahead. */
final class PictureOutputs implements AutoCloseable {
    private static final long PIXELS_AHEAD = 16_000_000;
    private static final int PICTURES_AHEAD = 16;

    /** Streams that may turn out to be cameras. Each holds a few megabytes. */
    private static final int MOST_STREAMS = 4 * Rig.MOST_CAMERAS;

    private record Output(Path file, PictureWriter writer) {}

    private record Pending(PictureWriter writer, Workers.Job<byte[]> job, long pixels) {}

    private final StageOutput out;
    private final Workers workers;
    private final Map<String, Output> outputs = new HashMap<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Deque<PictureWriter> open = new ArrayDeque<>();

    PictureOutputs(StageOutput out, Workers workers) {
        this.out = out;
        this.workers = workers;
    }

    boolean hasRoomFor(String stream) {
        return outputs.size() < MOST_STREAMS || outputs.containsKey(stream);
    }

    void write(String stream, RawPicture picture) {
        Output output = outputs.get(stream);
        if (output == null) {
            Path file = out.file("stream_" + outputs.size() + ".parquet");
            output = new Output(file, new PictureWriter(file));
            outputs.put(stream, output);
            open.add(output.writer);
        }
        pending.add(new Pending(
                output.writer,
                workers.start(picture.compressed()),
                (long) picture.size().width() * picture.size().height()));
        while (pending.size() > PICTURES_AHEAD
                || pending.stream().mapToLong(Pending::pixels).sum() > PIXELS_AHEAD) {
            writeOldest();
        }
    }

    private void writeOldest() {
        Pending oldest = pending.remove();
        oldest.writer.write(oldest.job.result());
    }

    /** Makes these streams the cameras' tables, in order, and deletes the others. */
    void finish(List<PictureStream> cameras) {
        while (!pending.isEmpty()) {
            writeOldest();
        }
        while (!open.isEmpty()) {
            open.remove().close();
        }
        for (int i = 0; i < cameras.size(); i++) {
            PictureStream stream = cameras.get(i);
            Output output = Objects.requireNonNull(outputs.remove(stream.name()));
            output.writer.index(
                    Disk.rename(output.file, out.file(PictureTable.fileOf(i))),
                    stream.numbers(),
                    IntStream.range(0, stream.series().size())
                            .mapToDouble(stream.series()::time)
                            .toArray(),
                    stream.size().width(),
                    stream.size().height());
        }
        outputs.values().forEach(output -> Disk.delete(output.file));
    }

    /** After a refusal, lets go of the files. */
    @Override
    public void close() {
        for (PictureWriter writer : open) {
            try {
                writer.close();
            } catch (InputException again) {
                // The failure that is already on its way to the user is this one, or comes first.
            }
        }
    }
}
