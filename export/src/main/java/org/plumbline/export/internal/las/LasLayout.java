package org.plumbline.export.internal.las;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.crs.Crs;

/**
 * What every file of a cloud shares.
 *
 * @param format the point format: 6, 7 or 8
 * @param extraBytes the body of the Extra Bytes record; may be empty
 * @param wkt empty for a cloud with no CRS
 * @param unit metres in a unit of each coordinate
 * @param stepsPerUnit of the stored integers, the same on each axis
 * @param date the survey's start in Unix seconds; it dates the files, so that a rerun gives the same bytes
 */
public record LasLayout(
        int format,
        int recordLength,
        byte[] extraBytes,
        String wkt,
        Vec3 unit,
        double stepsPerUnit,
        Vec3 offset,
        double date) {
    /** With steps of a millimetre or less, counted from round numbers near the cloud's middle. */
    public static LasLayout of(
            int format, int recordLength, byte[] extraBytes, @Nullable Crs crs, Vec3 middle, double date) {
        Vec3 unit = crs == null ? Vec3.all(1) : new Vec3(crs.unit(), crs.unit(), crs.heightUnit());
        double steps = Math.pow(10, Math.ceil(Math.log10(1000 * Math.max(unit.x(), Math.abs(unit.z()))) - 1e-9));
        Vec3 offset = new Vec3(
                1000.0 * Math.round(middle.x() / 1000),
                1000.0 * Math.round(middle.y() / 1000),
                1000.0 * Math.round(middle.z() / 1000));
        return new LasLayout(format, recordLength, extraBytes, crs == null ? "" : crs.wkt(), unit, steps, offset, date);
    }

    public boolean coloured() {
        return format > 6;
    }

    /** The coordinate that so many steps stand for. */
    public double coordinate(int axis, double steps) {
        return steps * (1 / stepsPerUnit) + offset.get(axis);
    }

    /** Writes a record's X, Y and Z, unless they do not fit. */
    public boolean putPosition(ByteBuffer out, int at, double[] xyz, int from) {
        double x = Math.rint((xyz[from] - offset.x()) * stepsPerUnit);
        double y = Math.rint((xyz[from + 1] - offset.y()) * stepsPerUnit);
        double z = Math.rint((xyz[from + 2] - offset.z()) * stepsPerUnit);
        out.putLong(at, ((long) x & 0xffffffffL) | (long) y << 32).putInt(at + 8, (int) z);
        return Math.abs(x) < Integer.MAX_VALUE && Math.abs(y) < Integer.MAX_VALUE && Math.abs(z) < Integer.MAX_VALUE;
    }
}
