package org.plumbline.ingest.internal.collect;

import java.util.function.Consumer;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.clean.ClockSteps;
import org.plumbline.ingest.internal.clean.ImuFaults;
import org.plumbline.ingest.internal.clean.Order;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;

/** The kinds of stream, each with the columns of its {@link Series}. */
public enum Kind {
    /** The time that the scan was first written with. */
    SCANS("scans", 1, "lidar-topic"),
    /** Rates and specific forces. */
    IMU("IMU samples", 6, "imu-topic"),
    /** Latitude, longitude, height, three sigmas, and the quality's ordinal. */
    FIXES("GNSS fixes", 7, "gnss-topic"),
    /** Latitude, longitude, height, attitude, and their six sigmas or NaN. */
    INS("INS poses", 12, ""),
    /** Position and rotation vector. */
    GUESS("poses", 6, "");

    public final String description;
    /** The option that chooses among several; empty if there is none. */
    public final String option;

    final int columns;

    Kind(String description, int columns, String option) {
        this.description = description;
        this.columns = columns;
        this.option = option;
    }

    /** Puts a stream in order. Poses with no times stay as they are. */
    public void tidy(Series series, Consumer<String> warn) {
        ClockSteps.mend(series, warn);
        if (this == SCANS) {
            series.sort();
        } else if (series.clock() != Clock.NONE) {
            Order.restore(
                    series,
                    row -> valid(series, row),
                    this == IMU ? () -> ImuFaults.mend(series, warn) : () -> {},
                    warn);
        }
    }

    /** Whether a row's values are possible. */
    private boolean valid(Series series, int row) {
        return switch (this) {
            case SCANS -> true;
            case IMU ->
                series.vector(row, 0).norm() < 1e5 && series.vector(row, 3).norm() < 1e6;
            case FIXES ->
                onEarth(series.vector(row, 0))
                        && Double.isFinite(series.vector(row, 3).norm());
            case INS -> onEarth(series.vector(row, 0)) && series.vector(row, 3).norm() < 100;
            case GUESS ->
                series.vector(row, 0).norm() < 1e9 && series.vector(row, 3).norm() < 4;
        };
    }

    /** A receiver with no fix may report zero for both latitude and longitude. */
    private static boolean onEarth(Vec3 place) {
        return Math.abs(place.x()) <= 90
                && Math.abs(place.y()) <= 360
                && Math.abs(place.z()) < 1e5
                && (place.x() != 0 || place.y() != 0);
    }

    /** The rows that a gap follows. */
    public int[] gaps(Series series) {
        return switch (this) {
            case SCANS -> Order.gaps(series, 2.5, 0.05);
            case IMU -> Order.gaps(series, 4.5, 0.08);
            case FIXES -> Order.gaps(series, 4.5, 5);
            case INS, GUESS -> Order.gaps(series, 10, 2);
        };
    }

    /** Warns of a stream's gaps. Those between poses only matter where there are scans, which is tested later. */
    public void tellGaps(Series series, Consumer<String> warn) {
        switch (this) {
            case SCANS ->
                Order.tellGaps(
                        series,
                        gaps(series),
                        "The other sensors, or the last motion, carry the track across. Where nothing can, a new piece starts",
                        warn);
            case IMU ->
                Order.tellGaps(series, gaps(series), "The scans carry the track across, if there are any", warn);
            case FIXES ->
                Order.tellGaps(
                        series, gaps(series), "Positions there rest on the other sensors, with wider sigmas", warn);
            default -> {}
        }
    }
}
