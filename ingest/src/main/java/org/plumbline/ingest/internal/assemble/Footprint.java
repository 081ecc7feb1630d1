package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.read.StripBatch;

/**
 * Finds out, writing nothing, whether a survey's points overflow some room. A log's size or index cannot prove that:
 * pictures, missed shots and other scanners take no room in the result. So the points are counted, but only until the
 * answer shows.
 */
public final class Footprint implements Destination {
    /** About the most that a byte of input becomes, which is when it is LAZ or compressed packets. */
    private static final double GREATEST_GROWTH = 40;

    /** The share of the inputs that may stand for the whole, when it promises a fit with this margin. */
    private static final double SAMPLE = 0.02;

    private static final double MARGIN = 1.25;

    /** Up to a hundredth of the strips' points may be left out for lack of a pose. */
    private static final double STRIPS_KEPT = 0.99;

    /** Ends the reading. */
    private static final class Decided extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Set<String> chosen;
    private final int pointBytes;
    private final long room;
    private final Progress progress;
    private long inputBytes;
    private long finishedBytes;
    private long partBytes;
    private double share;
    private long bytes;

    private Footprint(Optional<String> topic, int cloudPointBytes, long room, Progress progress) {
        chosen = topic.map(Set::of).orElse(Set.of());
        pointBytes = ScanTable.POINT_BYTES + cloudPointBytes;
        this.room = room;
        this.progress = progress;
    }

    /**
     * About how many bytes the table of scans and the cloud will take, if that is surely more than the room.
     *
     * @param topic the stream of scans that the user chose
     * @param cloudPointBytes what a point takes in the cloud at the least
     */
    public static OptionalLong beyond(
            long room, List<Path> inputs, Optional<String> topic, int cloudPointBytes, Progress progress) {
        return new Footprint(topic, cloudPointBytes, room, progress)
                .count(inputs.stream()
                        .flatMap(input -> Formats.parts(input).stream())
                        .toList());
    }

    private OptionalLong count(List<Path> parts) {
        long[] sizes = parts.stream()
                .mapToLong(part -> Formats.files(part).stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum())
                .toArray();
        inputBytes = Arrays.stream(sizes).sum();
        if (GREATEST_GROWTH * inputBytes <= room) {
            return OptionalLong.empty();
        }
        try {
            Collector collector = new Collector(this);
            for (int i = 0; i < sizes.length; finishedBytes += sizes[i++]) {
                partBytes = sizes[i];
                collector.read(parts.get(i));
            }
            collector.finish();
            return bytes > room ? OptionalLong.of(bytes) : OptionalLong.empty();
        } catch (Decided early) {
            return bytes > room ? OptionalLong.of(Math.round(bytes / share)) : OptionalLong.empty();
        }
    }

    @Override
    public void scan(String key, Scan scan) {
        bytes += (long) pointBytes * scan.count();
    }

    @Override
    public void strip(Path file, StripBatch batch) {
        bytes += (long) (STRIPS_KEPT * ((long) pointBytes * batch.count() + batch.records().length));
    }

    @Override
    public Set<String> chosenScans() {
        return chosen;
    }

    /** The points' times do not matter here, so none are recovered. */
    @Override
    public boolean deskewed() {
        return true;
    }

    @Override
    public void progress(long done, long total) {
        share = (finishedBytes + (double) partBytes * done / Math.max(1, total)) / inputBytes;
        if (share >= SAMPLE && bytes > 0 && (bytes > room || MARGIN * bytes / share < room)) {
            throw new Decided();
        }
        progress.update("disk check", Math.round(share * inputBytes), inputBytes);
    }
}
