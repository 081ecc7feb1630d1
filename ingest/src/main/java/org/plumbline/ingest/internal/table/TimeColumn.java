package org.plumbline.ingest.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.text.Dates;
import org.plumbline.core.internal.text.Heading;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Unit;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Sink;

/** The times of a table with a header: a number in some unit, a GPS week with its seconds, or a date with its time of day. */
public final class TimeColumn {
    private static final String[] TITLES = {
        "(field)?headerstamp",
        "(unix|epoch|posix)(time)?(stamp)?|timestamps?",
        "gpst(ime)?|(gps)?(tow|sow|seconds?ofweek|timeofweek|weekseconds?)|gpsseconds?",
        "(utc|imu|sample|system|ros)?(date)?(time|stamp)(utc)?|utc|t|ts|sec(onds?|s)?",
        "date"
    };

    /** Seconds. No log is so fast, but days that pass for seconds are. */
    private static final double SHORTEST_STEP = 1.5e-4;

    private final int column;
    private final int week;
    private final int date;
    private final boolean calendar;
    private final boolean gps;
    private double perSecond = 1;
    private Clock clock = Clock.UNIX;

    public static boolean isAmong(List<Heading> headings) {
        return Heading.find(headings, TITLES) >= 0;
    }

    /**
     * Finds the column, and warns of what had to be assumed about it.
     *
     * @param fast whether the rows come at 5 Hz to 5 kHz, so that their spacing tells the unit
     */
    public TimeColumn(TextTable table, Sink sink, boolean fast) {
        column = table.require("the time", TITLES);
        Heading heading = table.headings().get(column);
        List<Row> sample = table.sample();
        // Neither the first row, which may precede the first fix, nor a damaged one.
        Row typical = sample.stream()
                .skip(sample.size() / 2)
                .filter(row -> row.text(column).contains(":") || !Double.isNaN(row.peek(column)))
                .findFirst()
                .orElse(sample.get(0));
        int weekColumn = Heading.find(table.headings(), "(gps)?(week|wn)(no|num|number)?");
        boolean ofWeek = heading.key().matches(".*(tow|sow|week).*");
        calendar = typical.text(column).contains(":");
        int dateColumn = Heading.find(table.headings(), "(utc|gps)?date");
        date = dateColumn == column ? -1 : dateColumn;
        double value = calendar ? Double.NaN : typical.peek(column);
        if (!calendar && Double.isNaN(value)) {
            throw typical.refusal(column, "is no time. Give Unix seconds, or a date as 2024-06-12 10:00:18.200");
        }
        if (!calendar) {
            perSecond = unitOf(heading, sample, value, fast, sink);
        }
        boolean withinWeek = !calendar && value / perSecond < 2 * GpsTime.WEEK;
        week = withinWeek && weekColumn >= 0 && typical.peek(weekColumn) > 0 ? weekColumn : -1;
        gps = heading.key().contains("gps") || heading.unit().contains("gps") || ofWeek || week >= 0;
        if (withinWeek && week < 0) {
            // Navigation exports count seconds of the week without saying so.
            clock = gps || !fast ? Clock.GPS_WEEK : Clock.SENSOR;
        }
        if (calendar
                && !gps
                && !Dates.statesZone(typical.text(column))
                && !(heading.key() + heading.unit()).contains("utc")) {
            sink.warn("its times state no time zone, and were taken as UTC");
        }
        if (value > 25569 && value < 80000 && (heading.key().contains("date") || usualStep(sample) < SHORTEST_STEP)) {
            throw typical.refusal(
                    column,
                    "is a spreadsheet's day number. Save the column as Unix seconds, or as 2024-06-12 10:00:18.200");
        }
    }

    private double unitOf(Heading heading, List<Row> sample, double value, boolean fast, Sink sink) {
        double stated = Math.rint(1 / Unit.TIME.worth(heading));

        if (value / stated < 1e11) {
            return stated;
        }
        double step = usualStep(sample);
        double found = Stamps.perSecond(value);
        if (fast && step > 0 && (value / found < 3e8 || value / found > 4e9)) {
            found = 1;
            while (found < 1e9 && step / found > 0.2) {
                found *= 1000;
            }
        }
        if (found > 1 && (!Double.isNaN(stated) || value / found < 3e8)) {
            sink.warn("column " + Words.quoted(heading.typed()) + " was taken to count "
                    + (found == 1e3 ? "milli" : found == 1e6 ? "micro" : "nano") + "seconds, as its values suggest");
        }
        return found;
    }

    /** The median rise from one row to the next, as stored; NaN when too few rows show it. */
    private double usualStep(List<Row> sample) {
        double[] steps = IntStream.range(1, sample.size())
                .mapToDouble(i -> sample.get(i).peek(column) - sample.get(i - 1).peek(column))
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length > 2 ? steps[steps.length / 2] : Double.NaN;
    }

    public Clock clock() {
        return clock;
    }

    /** On {@link #clock}. */
    public double of(Row row) {
        if (calendar) {
            double seconds = Dates.seconds(
                    (row.text(date) + " " + row.text(column)).strip(),
                    cause -> row.refusal(date < 0 ? column : date, cause));
            return gps ? unixOfGpsCalendar(seconds) : seconds;
        }
        double seconds = row.number(column) / perSecond;
        if (week >= 0) {
            return GpsTime.toUnix(row.number(week) * GpsTime.WEEK + seconds);
        }
        return gps && clock == Clock.UNIX ? GpsTime.toUnix(seconds) : seconds;
    }

    /** From a calendar reading of GPS time, in seconds since 1970. */
    public static double unixOfGpsCalendar(double seconds) {
        return GpsTime.toUnix(seconds - GpsTime.toUnix(0));
    }
}
