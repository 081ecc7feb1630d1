package org.plumbline.ingest.internal.cloud;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.RawScan;

/** Picks position, time, intensity and line out of a cloud's fields, from text or binary records. */
public final class CloudColumns {
    private static final int MAX_RECORD_BYTES = 1 << 16;
    private static final int BLOCK_BYTES = 1 << 20;
    /** Beyond this many metres a float has no millimetres left, and no scanner sees so far. */
    private static final double FARTHEST = 1e4;

    /** A field of so many numbers, of which the first is used. */
    public record Field(String name, Scalar type, int count) {}

    private final CloudInput in;
    private final List<Field> fields;
    private final int declared;
    /** The fields of x, y, z, time, intensity and line; -1 for one that is absent. */
    private final int[] chosen;
    /** Where each field starts in a binary record, and then the record's size. */
    private final int[] offsets;

    private final float[] xyz;
    private final double[] time;
    private final float[] intensity;
    private final float[] line;
    private int size;

    public CloudColumns(CloudInput in, List<Field> fields, long points) throws IOException {
        this.in = in;
        this.fields = List.copyOf(fields);
        if (points > Limits.SCAN_POINTS) {
            throw new InputException(
                    in.file(),
                    "its header declares " + points + " points, and the limit for one scan is " + Limits.SCAN_POINTS
                            + ". Give one file for each scan, or a whole strip as LAS");
        }
        declared = (int) points;
        chosen = new int[] {
            find(List.of("x")),
            find(List.of("y")),
            find(List.of("z")),
            find(RawScan.TIME_FIELDS),
            find(RawScan.INTENSITY_FIELDS),
            find(RawScan.LINE_FIELDS)
        };
        if (chosen[0] < 0 || chosen[1] < 0 || chosen[2] < 0) {
            throw new InputException(
                    in.file(), "its header has no fields x, y and z. Export the points with their coordinates");
        }
        offsets = new int[fields.size() + 1];
        for (int i = 0; i < fields.size(); i++) {
            offsets[i + 1] = Limits.check(
                    in.file(),
                    "header",
                    "the size of a point in bytes",
                    offsets[i] + (long) fields.get(i).type.bytes * fields.get(i).count,
                    MAX_RECORD_BYTES);
        }
        xyz = new float[3 * declared];
        time = new double[chosen[3] < 0 ? 0 : declared];
        intensity = new float[chosen[4] < 0 ? 0 : declared];
        line = new float[chosen[5] < 0 ? 0 : declared];
    }

    private int find(List<String> names) {
        List<String> own = fields.stream()
                .map(field -> field.count == 0 ? "" : Words.lower(field.name).replaceFirst("^scalar_", ""))
                .toList();
        return names.stream()
                .mapToInt(own::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    public int recordBytes() {
        return offsets[fields.size()];
    }

    /** Reads a line of numbers for each point. */
    public void readText() throws IOException {
        int[] starts = new int[fields.size() + 1];
        for (int i = 0; i < fields.size(); i++) {
            starts[i + 1] = starts[i] + fields.get(i).count;
        }
        for (; size < declared; size++) {
            List<String> words = in.words();
            if (words.size() < starts[fields.size()]) {
                InputException tooFew =
                        in.refusal("a point has " + words.size() + " numbers, not " + starts[fields.size()]);
                if (in.words().isEmpty()) {
                    return;
                }
                throw tooFew;
            }
            for (int role = 0; role < chosen.length; role++) {
                if (chosen[role] >= 0) {
                    set(role, size, parse(words.get(starts[chosen[role]])));
                }
            }
        }
    }

    private double parse(String word) {
        double value = Words.number(word);
        if (Double.isNaN(value) && !Words.lower(word).matches(".*(nan|inf|ind).*")) {
            throw in.refusal(Words.quoted(word) + " is not a number");
        }
        return value;
    }

    /** Reads a record for each point. */
    public void readBinary(ByteOrder order) throws IOException {
        while (size < declared) {
            ByteBuffer block = in.bytes(Math.min(declared - size, BLOCK_BYTES / recordBytes()) * recordBytes(), order);
            int count = block.limit() / recordBytes();
            if (count == 0) {
                return;
            }
            take(block, count, field -> offsets[field], field -> recordBytes());
        }
    }

    /** Takes all the points from data that holds one field after the other. */
    public void takeByField(ByteBuffer data) {
        take(data, declared, field -> offsets[field] * declared, field -> offsets[field + 1] - offsets[field]);
    }

    private void take(
            ByteBuffer data,
            int count,
            java.util.function.IntUnaryOperator start,
            java.util.function.IntUnaryOperator stride) {
        for (int role = 0; role < chosen.length; role++) {
            if (chosen[role] >= 0) {
                Scalar type = fields.get(chosen[role]).type;
                int step = stride.applyAsInt(chosen[role]);
                for (int i = 0, at = start.applyAsInt(chosen[role]); i < count; i++, at += step) {
                    set(role, size + i, type.get(data, at));
                }
            }
        }
        size += count;
    }

    private void set(int role, int point, double value) {
        switch (role) {
            case 3 -> time[point] = value;
            case 4 -> intensity[point] = (float) value;
            case 5 -> line[point] = (float) value;
            default -> xyz[3 * point + role] = (float) value;
        }
    }

    /** What was read. */
    public RawScan scan(Consumer<String> warn) {
        return scan(0, warn);
    }

    /** What was read of a cloud with so many points in a row. */
    public RawScan scan(int width, Consumer<String> warn) {
        if (size == 0 && declared > 0) {
            throw in.refusal("none of the " + declared + " points follows the header");
        }
        if (size < declared) {
            warn.accept("it is cut off after " + size + " of " + declared + " points; those are kept");
        }
        if (size > 0 && Math.hypot(xyz[0], xyz[1]) > FARTHEST) {
            warn.accept(
                    "its points are in a map's coordinates, not in the scanner's frame, so it cannot serve as a scan. Give georeferenced points as LAS");
        }
        return new RawScan(
                Double.NaN,
                Arrays.copyOf(xyz, 3 * size),
                chosen[3] < 0 ? null : Arrays.copyOf(time, size),
                chosen[4] < 0 ? null : Arrays.copyOf(intensity, size),
                null,
                chosen[5] < 0 ? null : Arrays.copyOf(line, size),
                width);
    }
}
