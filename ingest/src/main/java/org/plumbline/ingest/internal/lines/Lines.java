package org.plumbline.ingest.internal.lines;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.internal.read.RawScan;

/** Gives the points of one scanner their lines. The first few clouds decide from what, for the whole survey. */
public final class Lines {
    /** The share of points that must lie on the cone where most points of their stated line do. */
    private static final double LEAST_AGREEMENT = 0.8;

    private enum Source {
        FIELD("a field"),
        ROWS("the rows"),
        COLUMNS("the columns"),
        ELEVATION("the elevation"),
        NONE("");

        final String words;

        Source(String words) {
            this.words = words;
        }

        /** What a cloud states for a point; NaN when it states nothing of this kind. */
        float stated(RawScan raw, int point) {
            float[] field = raw.line();
            if (this == FIELD) {
                return field == null ? Float.NaN : field[point];
            }
            if (raw.width() < 2 || raw.width() >= raw.count()) {
                return Float.NaN;
            }
            int index = this == ROWS ? point / raw.width() : point % raw.width();
            return index;
        }
    }

    private final String name;
    private final Consumer<String> warn;
    private final Source source;
    private final @Nullable Fan fan;

    /** Deskewing moves points off their cones, so the elevation of deskewed clouds tells nothing. */
    public Lines(String name, List<RawScan> first, boolean deskewed, Consumer<String> warn) {
        this.name = name;
        this.warn = warn;
        List<Source> stating = List.of(Source.FIELD, Source.ROWS, Source.COLUMNS);
        Elevations sample = new Elevations();
        float[][] stated = new float[stating.size()][Elevations.CAPACITY];
        for (RawScan raw : first) {
            int picks = Math.min(raw.count(), Elevations.CAPACITY / first.size());
            for (int k = 0; k < picks; k++) {
                // By the golden ratio, so that no firing order favours a line.
                int i = picks == raw.count() ? k : (int) (k * 0.6180339887 % 1 * raw.count());
                double nearness = Elevations.nearness(raw.xyz(), i);
                if (sample.add(nearness, raw.xyz()[3 * i + 2] * nearness)) {
                    for (Source kind : stating) {
                        stated[stating.indexOf(kind)][sample.size() - 1] = kind.stated(raw, i);
                    }
                }
            }
        }
        Fan seen = Fan.of(sample);
        source = stating.stream()
                .filter(kind ->
                        makesSense(kind, Arrays.copyOf(stated[stating.indexOf(kind)], sample.size()), sample, seen))
                .findFirst()
                .orElse(seen == null || deskewed ? Source.NONE : Source.ELEVATION);
        fan = source == Source.ELEVATION ? seen : null;
    }

    /** A field needs no cones behind it, as a Livox has none. Rows do, as those of a depth camera are no lasers. */
    private static boolean makesSense(Source kind, float[] stated, Elevations sample, @Nullable Fan seen) {
        boolean varies = false;
        for (float value : stated) {
            if (!isLine(value)) {
                return false;
            }
            varies |= value != stated[0];
        }
        return varies && (seen == null ? kind == Source.FIELD : agreement(stated, sample, seen) >= LEAST_AGREEMENT);
    }

    private static double agreement(float[] stated, Elevations sample, Fan seen) {
        int[][] counts = new int[Scan.MOST_LINES][Scan.MOST_LINES];
        int[] most = new int[Scan.MOST_LINES];
        for (int i = 0; i < stated.length; i++) {
            int line = (int) stated[i];
            most[line] = Math.max(most[line], ++counts[line][seen.lineOf(sample.nearness[i], sample.slope[i])]);
        }
        return Arrays.stream(most).sum() / (double) stated.length;
    }

    private static boolean isLine(float value) {
        return value >= 0 && value < Scan.MOST_LINES && value == (int) value;
    }

    /** What the lines are taken from; empty when there are none. */
    public String source() {
        return source.words;
    }

    /** The cloud with the lines that it states in its field, and no others. Call it while every point is in its place. */
    public RawScan stated(RawScan raw) {
        if (source != Source.ROWS && source != Source.COLUMNS) {
            return source == Source.FIELD ? raw : raw.withLines(null);
        }
        float[] lines = new float[raw.count()];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = source.stated(raw, i);
        }
        return raw.withLines(lines);
    }

    /** The lines of the points that were kept of a cloud, given those that were {@link #stated} for them. */
    public byte[] of(float[] xyz, float @Nullable [] stated) {
        if (source == Source.NONE) {
            return new byte[0];
        }
        byte[] lines = fan != null ? fan.linesOf(xyz) : asBytes(stated, xyz.length / 3);
        if (3 * lines.length < xyz.length) {
            warn.accept(name + ": the first scans show each point's line by " + source.words
                    + ", but some later ones do not. Those are kept without lines");
        }
        return lines;
    }

    private static byte[] asBytes(float @Nullable [] stated, int count) {
        byte[] lines = new byte[count];
        for (int i = 0; i < lines.length; i++) {
            if (stated == null || !isLine(stated[i])) {
                return new byte[0];
            }
            lines[i] = (byte) (int) stated[i];
        }
        return lines;
    }
}
