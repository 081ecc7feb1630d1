package org.plumbline.ingest.internal.ros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.cloud.Scalar;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.RawScan;

/** Decodes {@code sensor_msgs/PointCloud2}, in any layout, and Livox's {@code CustomMsg}. */
final class Clouds {
    private static final int UINT8 = 2;
    private static final int FLOAT32 = 7;
    private static final int BLOCK = 512;
    /** By PointField's type codes, which start at 1. */
    private static final List<Scalar> TYPES = List.of(
            Scalar.I1, Scalar.U1, Scalar.I2, Scalar.U2, Scalar.I4, Scalar.U4, Scalar.F4, Scalar.F8, Scalar.I8,
            Scalar.U8);

    private record Field(long offset, int type) {
        Scalar scalar() {
            return TYPES.get(type - 1);
        }
    }

    private final ByteBuffer data;
    private final int rows;
    private final int columns;
    private final int rowStep;
    private final int pointStep;

    private Clouds(ByteBuffer data, int rows, int columns, int rowStep, int pointStep) {
        this.data = data;
        this.rows = rows;
        this.columns = columns;
        this.rowStep = rowStep;
        this.pointStep = pointStep;
    }

    static RawScan pointCloud2(double stamp, Wire in) throws Wire.Malformed {
        long height = in.uint32();
        long width = in.uint32();
        Map<String, Field> fields = new HashMap<>();
        for (long i = in.uint32(); i > 0; i--) {
            fields.putIfAbsent(in.string().toLowerCase(Locale.ROOT), new Field(in.uint32(), in.int8()));
            in.uint32();
            if (fields.size() > 1000) {
                throw new Wire.Malformed("it has over 1000 fields a point");
            }
        }
        ByteOrder order = in.int8() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long pointStep = in.uint32();
        long statedRowStep = in.uint32();
        ByteBuffer data = in.bytes(in.uint32()).order(order);
        if (height == 0 || width == 0) {
            return new RawScan(stamp, new float[0], null, null, null);
        }
        checkCount((double) height * width);
        // Drivers leave the row step at zero, or give that of the whole cloud.
        boolean padded = statedRowStep > width * pointStep && height * statedRowStep <= data.remaining();
        long rowStep = padded ? statedRowStep : width * pointStep;
        if (pointStep > data.remaining() || height * rowStep > data.remaining()) {
            throw new Wire.Malformed(width + " by " + height + " points of " + pointStep + " bytes do not fit its "
                    + data.remaining() + " bytes");
        }
        Clouds cloud = new Clouds(data, (int) height, (int) width, (int) rowStep, (int) pointStep);
        Field x = fields.get("x");
        Field y = fields.get("y");
        Field z = fields.get("z");
        if (x == null || y == null || z == null) {
            throw new Wire.Malformed("it has no x, y and z among its fields " + new TreeSet<>(fields.keySet()));
        }
        RawScan scan = cloud.scan(
                stamp,
                List.of(x, y, z),
                first(fields, RawScan.TIME_FIELDS),
                first(fields, RawScan.INTENSITY_FIELDS),
                first(fields, RawScan.LINE_FIELDS));
        // Livox's drivers write a byte of this name beside `line`. Another maker's tag may mean anything.
        Field tag = fields.get("tag");
        boolean livox = tag != null && tag.type == UINT8 && cloud.fits(tag) && fields.containsKey("line");
        return tag != null && livox ? LivoxTags.apply(scan, cloud.bytes((int) tag.offset)) : scan;
    }

    /** A point is offset_time, x, y, z, reflectivity, tag and line: 19 bytes, which CDR pads to 20 but for the last. */
    static RawScan livox(double stamp, Wire in) throws Wire.Malformed {
        in.int64();
        in.uint32();
        in.bytes(4);
        long count = in.uint32();
        checkCount((double) count);
        int step = in.cdr() ? 20 : 19;
        Clouds cloud = new Clouds(in.bytes(count == 0 ? 0 : (count - 1) * step + 19), 1, (int) count, 0, step);
        RawScan scan = cloud.scan(
                stamp,
                List.of(new Field(4, FLOAT32), new Field(8, FLOAT32), new Field(12, FLOAT32)),
                new Field(0, 6),
                new Field(16, 2),
                new Field(18, 2));
        return LivoxTags.apply(scan, cloud.bytes(17));
    }

    /** The byte at an offset in each point. */
    private byte[] bytes(int offset) {
        byte[] bytes = new byte[rows * columns];
        for (int row = 0, i = 0; row < rows; row++) {
            for (int column = 0, at = row * rowStep + offset; column < columns; column++, at += pointStep) {
                bytes[i++] = data.get(at);
            }
        }
        return bytes;
    }

    private static void checkCount(double count) throws Wire.Malformed {
        if (count > Limits.SCAN_POINTS) {
            throw new Wire.Malformed(
                    Text.format("it claims %.0f points, and the limit is %d", count, Limits.SCAN_POINTS));
        }
    }

    private static @Nullable Field first(Map<String, Field> fields, List<String> names) {
        for (String name : names) {
            if (fields.containsKey(name)) {
                return fields.get(name);
            }
        }
        return null;
    }

    private boolean fits(Field field) {
        return field.type >= 1 && field.type <= TYPES.size() && field.offset + field.scalar().bytes <= pointStep;
    }

    private void check(Field field) throws Wire.Malformed {
        if (!fits(field)) {
            throw new Wire.Malformed("a field of type " + field.type + " at offset " + field.offset
                    + " does not fit a point of " + pointStep + " bytes");
        }
    }

    private RawScan scan(
            double stamp,
            List<Field> position,
            @Nullable Field time,
            @Nullable Field intensity,
            @Nullable Field statedLine)
            throws Wire.Malformed {
        for (Field field : new Field[] {position.get(0), position.get(1), position.get(2), time, intensity}) {
            if (field != null) {
                check(field);
            }
        }
        // The points are of use without their lines.
        Field line = statedLine != null && fits(statedLine) ? statedLine : null;
        int count = rows * columns;
        float[] lines = new float[line == null ? 0 : count];
        float[] xyz = new float[3 * count];
        double[] times = new double[time == null ? 0 : count];
        float[] intensities = new float[intensity == null ? 0 : count];
        // A block at a time, so that the later fields find their bytes in the cache.
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column += BLOCK) {
                int from = row * rowStep + column * pointStep;
                int first = row * columns + column;
                int length = Math.min(BLOCK, columns - column);
                for (int axis = 0; axis < 3; axis++) {
                    copy(position.get(axis), from, length, xyz, 3 * first + axis, 3);
                }
                if (intensity != null) {
                    copy(intensity, from, length, intensities, first, 1);
                }
                if (line != null) {
                    copy(line, from, length, lines, first, 1);
                }
                if (time != null) {
                    copy(time, from, length, times, first);
                }
            }
        }
        return new RawScan(
                stamp,
                xyz,
                time == null ? null : times,
                intensity == null ? null : intensities,
                null,
                line == null ? null : lines,
                columns);
    }

    private void copy(Field field, int from, int count, float[] out, int to, int stride) {
        Scalar type = field.scalar();
        int step = pointStep;
        for (int i = 0, at = from + (int) field.offset; i < count; i++, at += step) {
            out[to + i * stride] = type == Scalar.F4 ? data.getFloat(at) : (float) type.get(data, at);
        }
    }

    private void copy(Field field, int from, int count, double[] out, int to) {
        Scalar type = field.scalar();
        for (int i = 0, at = from + (int) field.offset; i < count; i++, at += pointStep) {
            out[to + i] = type.get(data, at);
        }
    }
}
