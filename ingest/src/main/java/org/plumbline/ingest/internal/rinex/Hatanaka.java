package org.plumbline.ingest.internal.rinex;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Expands compact RINEX 1.0 and 3.0. A text line holds only the characters that changed, and a number is a difference of
 * some order from its earlier values, so after damage nothing can be read until the differences start afresh.
 */
final class Hatanaka {
    private static final int MOST_ORDER = 9;
    private static final int VERSION_3_SATELLITES = 41;

    /** One observation type of one satellite: its value in thousandths, and its differences. */
    private static final class Arc {
        private final long[] differences;
        private int order;

        Arc(int mostOrder, long value) {
            differences = new long[mostOrder + 1];
            differences[0] = value;
        }

        void add(long difference) {
            order = Math.min(order + 1, differences.length - 1);
            differences[order] = difference;
            for (int k = order; k > 0; k--) {
                differences[k - 1] += differences[k];
            }
        }
    }

    private record Track(@Nullable Arc[] arcs, StringBuilder flags) {}

    private final RinexHeader header;
    private final Lines lines;
    private final StringBuilder epoch = new StringBuilder();
    private Map<String, Track> tracks = new HashMap<>();

    Hatanaka(RinexHeader header, Lines lines) {
        this.header = header;
        this.lines = lines;
    }

    /** The plain line, with all the satellites on it. It is empty while there is nothing to apply the changes to. */
    String epochLine(String line) {
        if (line.startsWith(header.version() < 3 ? "&" : ">")) {
            forget();
        } else if (epoch.isEmpty() || !lines.terminated()) {
            return "";
        }
        return patch(epoch, line).toString();
    }

    void forget() {
        epoch.setLength(0);
        tracks.clear();
    }

    /** Gives each satellite's name and its plain record. */
    void records(String epochLine, int count, BiConsumer<String, String> plain) {
        int first = header.version() < 3 ? EpochLine.SATELLITES : VERSION_3_SATELLITES;
        Map<String, Track> next = new HashMap<>();
        try {
            if (epochLine.length() < first + 3 * count && count > 0) {
                throw new NumberFormatException(epochLine);
            }
            // The first line is the receiver's clock offset, which the codes show as well.
            for (int i = -1; i < count; i++) {
                String line = lines.next();
                if (line == null || !lines.terminated()) {
                    lines.cut();
                    return;
                }
                if (i >= 0) {
                    String name = epochLine.substring(first + 3 * i, first + 3 * i + 3);
                    int types = header.types(name.charAt(0)).size();
                    Track track = tracks.get(name);
                    if (track == null || track.arcs.length != types) {
                        track = new Track(new Arc[types], new StringBuilder());
                    }
                    plain.accept(name, expand(track, line));
                    next.put(name, track);
                }
            }
            tracks = next;
        } catch (NumberFormatException e) {
            lines.damaged();
            forget();
        }
    }

    private String expand(Track track, String line) {
        String[] fields = line.split(" ", track.arcs.length + 1);
        StringBuilder flags = patch(track.flags, fields.length > track.arcs.length ? fields[track.arcs.length] : "");
        flags.append(" ".repeat(Math.max(0, 2 * track.arcs.length - flags.length())));
        StringBuilder record = new StringBuilder();
        for (int i = 0; i < track.arcs.length; i++) {
            Arc arc = advance(track.arcs[i], i < fields.length ? fields[i] : "");
            track.arcs[i] = arc;
            if (arc == null && header.version() < 3) {
                flags.replace(2 * i, 2 * i + 2, "  ");
            }
            String value =
                    arc == null ? "" : BigDecimal.valueOf(arc.differences[0], 3).toPlainString();
            if (value.length() > 14) {
                throw new NumberFormatException(value);
            }
            record.append(" ".repeat(14 - value.length())).append(value).append(flags, 2 * i, 2 * i + 2);
        }
        return record.toString();
    }

    /** A field is empty, or "order&amp;value" to start an arc, or the arc's next difference. */
    private static @Nullable Arc advance(@Nullable Arc arc, String field) {
        if (field.isEmpty()) {
            return null;
        }
        if (Columns.at(field, 1) == '&') {
            return new Arc(Math.min(MOST_ORDER, Columns.whole(field, 0, 1)), Long.parseLong(field.substring(2)));
        }
        if (arc == null) {
            throw new NumberFormatException(field);
        }
        arc.add(Long.parseLong(field));
        return arc;
    }

    /** A blank keeps a character, and an ampersand blanks it. */
    private static StringBuilder patch(StringBuilder text, String changes) {
        text.append(" ".repeat(Math.max(0, changes.length() - text.length())));
        for (int i = 0; i < changes.length(); i++) {
            if (changes.charAt(i) != ' ') {
                text.setCharAt(i, changes.charAt(i) == '&' ? ' ' : changes.charAt(i));
            }
        }
        return text;
    }
}
