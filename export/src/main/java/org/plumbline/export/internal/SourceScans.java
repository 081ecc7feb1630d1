package org.plumbline.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.export.internal.colour.AlbumPalette;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.place.Attributes;
import org.plumbline.export.internal.place.Georeferencer;
import org.plumbline.export.internal.place.PlanColours;
import org.plumbline.export.internal.place.ScanSequence;
import org.plumbline.export.internal.place.Selection;
import org.plumbline.geodesy.internal.crs.Crs;

/** The scans of one survey or several, numbered one survey after another, as records of one layout. Safe for any thread. */
final class SourceScans implements AutoCloseable {
    /** The bytes of a record of point format 6, 7 and 8, before its extra bytes. */
    private static final int[] STANDARD_LENGTH = {30, 36, 38};

    final LasLayout layout;
    private final List<Part> parts = new ArrayList<>();
    private final @Nullable Crs crs;
    private final Selection selection;
    private final @Nullable Terrain terrain;

    /** The layout counts from a middle. It has room for every survey's colour, and for extra bytes if all have the same. */
    SourceScans(
            List<CloudSource> sources, @Nullable Crs crs, Vec3 middle, Selection selection, @Nullable Terrain terrain) {
        this.crs = crs;
        this.selection = selection;
        this.terrain = terrain;
        double date = sources.get(0).trajectory().start();
        for (CloudSource source : sources) {
            Attributes own = source.attributes();
            parts.add(new Part(
                    source,
                    LasLayout.of(own.format(), own.recordLength(), own.extraBytes(), crs, middle, date),
                    size()));
        }
        LasLayout first = parts.get(0).own;
        int format = parts.stream().mapToInt(part -> part.own.format()).max().orElseThrow();
        boolean alike = parts.stream()
                .allMatch(part -> part.own.format() == format
                        && part.own.recordLength() == first.recordLength()
                        && Arrays.equals(part.own.extraBytes(), first.extraBytes()));
        layout = alike ? first : LasLayout.of(format, STANDARD_LENGTH[format - 6], new byte[0], crs, middle, date);
    }

    int size() {
        return parts.stream().mapToInt(part -> part.sequence.size()).sum();
    }

    /** In all scans, before any is left out. */
    long points() {
        return parts.stream()
                .flatMap(part -> part.tables.all().stream())
                .mapToLong(Scans::points)
                .sum();
    }

    int count(int scan) {
        Part part = partOf(scan);
        return part.sequence.count(scan - part.first);
    }

    int passes() {
        return parts.stream()
                .mapToInt(part -> part.with(Georeferencer::passCount))
                .sum();
    }

    boolean dropsExtraBytes() {
        return layout.extraBytes().length == 0 && parts.stream().anyMatch(part -> part.own.extraBytes().length > 0);
    }

    /** Of a survey by itself. */
    ColourSample colourSample(Workers workers) {
        Part only = parts.get(0);
        return only.with(open -> PlanColours.sample(only.sequence, Objects.requireNonNull(only.palette), workers));
    }

    private Part partOf(int scan) {
        int index = parts.size() - 1;
        while (parts.get(index).first > scan) {
            index--;
        }
        return parts.get(index);
    }

    Georeferencer.Placed place(int scan) {
        Part part = partOf(scan);
        // Each survey's caches are large, and scans are asked for in about their order.
        parts.stream().filter(earlier -> earlier.first < part.first).forEach(Part::rest);
        Georeferencer.Placed placed = part.with(georeferencer -> georeferencer.place(scan - part.first));
        return part.source.number() == 0
                ? placed
                : new Georeferencer.Placed(merged(placed.records(), part), placed.counts());
    }

    /** In the common layout, with the survey's number as the user data unless its strips brought their own. */
    private PointRecords merged(PointRecords own, Part part) {
        PointRecords records = own;
        if (own.length() != layout.recordLength() || part.own.format() != layout.format()) {
            records = new PointRecords(layout.recordLength(), own.count());
            for (int at = 0; at < own.size(); at += own.length()) {
                records.buffer().put(records.size(), own.buffer(), at, STANDARD_LENGTH[part.own.format() - 6]);
                records.advance();
            }
        }
        for (int at = LasField.USER_DATA;
                part.attributes.sourceLength() == 0 && at < records.size();
                at += records.length()) {
            records.buffer().put(at, (byte) part.source.number());
        }
        return records;
    }

    @Override
    public void close() {
        parts.forEach(Part::rest);
        parts.forEach(part -> part.tables.close());
    }

    /** One survey. Its georeferencer is made when it is needed. */
    private final class Part {
        final CloudSource source;
        final Attributes attributes;
        final LasLayout own;
        final int first;
        final ScanTables tables;
        final ScanSequence sequence;
        private @Nullable AlbumPalette palette;
        private @Nullable Georeferencer georeferencer;
        private int users;

        Part(CloudSource source, LasLayout own, int first) {
            this.source = source;
            this.own = own;
            this.first = first;
            attributes = source.attributes();
            Rig rig = source.rig();
            tables = ScanTables.open(source.store());
            sequence = new ScanSequence(tables.all(), rig, source.trajectory());
        }

        <T> T with(Function<Georeferencer, T> work) {
            Georeferencer open = acquire();
            try {
                return work.apply(open);
            } finally {
                release();
            }
        }

        private synchronized Georeferencer acquire() {
            if (georeferencer == null) {
                Album album = source.album();
                palette = album == null ? null : new AlbumPalette(album);
                georeferencer = new Georeferencer(sequence, crs, own, attributes, selection, palette, terrain);
            }
            users++;
            return georeferencer;
        }

        private synchronized void release() {
            users--;
        }

        /** Lets its caches go, unless it is in use. */
        synchronized void rest() {
            if (users == 0) {
                if (palette != null) {
                    palette.close();
                }
                palette = null;
                georeferencer = null;
            }
        }
    }
}
