package org.plumbline.ingest.internal.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cloud in the scanner's frame, with every stored point: NaN and zero ones too.
 *
 * @param time its stamp, on the stream's clock; NaN for a file of one cloud
 * @param xyz three coordinates a point, metres
 * @param pointTime as stored: any unit, relative to the stamp or absolute
 * @param intensity as stored, on any scale
 * @param returns as in {@link Scan}; null for single returns
 * @param line the field that may name each point's laser, as stored
 * @param width the points in a row of an organised cloud; else 0, or all of them
 * @param noise whether the scanner flags each point as noise; null when it flags none
 */
public record RawScan(
        double time,
        float[] xyz,
        double @Nullable [] pointTime,
        float @Nullable [] intensity,
        byte @Nullable [] returns,
        float @Nullable [] line,
        int width,
        boolean @Nullable [] noise) {
    /** The names that drivers give the time of a point, in lower case, the likeliest first. */
    public static final List<String> TIME_FIELDS = List.of(
            "time",
            "t",
            "timestamp",
            "offset_time",
            "time_stamp",
            "time_offset",
            "timestamps",
            "stamp",
            "point_time",
            "gps_time",
            "gpstime",
            "time_ns",
            "times");

    /** The names that they give its intensity. */
    public static final List<String> INTENSITY_FIELDS =
            List.of("intensity", "reflectivity", "i", "signal", "reflectance", "remission", "scalar_intensity");

    /** The names that they give its line. */
    public static final List<String> LINE_FIELDS = List.of(
            "ring",
            "line",
            "laser_id",
            "channel",
            "laser_number",
            "laserid",
            "laser",
            "ring_id",
            "line_id",
            "channel_id",
            "beam",
            "beam_id",
            "layer",
            "scan_line");

    /** A cloud that flags no noise. */
    public RawScan(
            double time,
            float[] xyz,
            double @Nullable [] pointTime,
            float @Nullable [] intensity,
            byte @Nullable [] returns,
            float @Nullable [] line,
            int width) {
        this(time, xyz, pointTime, intensity, returns, line, width, null);
    }

    /** A cloud that states nothing of its lines. */
    public RawScan(
            double time,
            float[] xyz,
            double @Nullable [] pointTime,
            float @Nullable [] intensity,
            byte @Nullable [] returns) {
        this(time, xyz, pointTime, intensity, returns, null, 0);
    }

    public RawScan withLines(float @Nullable [] lines) {
        return new RawScan(time, xyz, pointTime, intensity, returns, lines, width, noise);
    }

    public RawScan withEchoes(byte @Nullable [] numbers, boolean @Nullable [] flagged) {
        return new RawScan(time, xyz, pointTime, intensity, numbers, line, width, flagged);
    }

    public int count() {
        return xyz.length / 3;
    }

    public RawScan at(double stamp) {
        return new RawScan(stamp, xyz, pointTime, intensity, returns, line, width, noise);
    }
}
