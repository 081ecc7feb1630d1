package org.plumbline.ingest.internal.rinex;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.orbits.KeplerEphemeris;

/** RINEX's fixed columns. A line may end early, and what is beyond its end is blank. A field that is no number throws. */
final class Columns {
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Columns() {}

    static char at(String line, int column) {
        return column < line.length() ? line.charAt(column) : ' ';
    }

    static String text(String line, int from, int width) {
        return line.substring(Math.min(from, line.length()), Math.min(from + width, line.length()))
                .strip();
    }

    static int whole(String line, int from, int width) {
        String text = text(line, from, width);
        return text.isEmpty() ? 0 : Integer.parseInt(text);
    }

    /** A number that may have Fortran's D for its exponent; 0 if blank. */
    static double real(String line, int from, int width) {
        String text = text(line, from, width);
        double value =
                text.isEmpty() ? 0 : Double.parseDouble(text.replace('D', 'E').replace('d', 'E'));
        if (!Double.isFinite(value)) {
            throw new NumberFormatException(text);
        }
        return value;
    }

    /** An observation's 14 columns. NaN if they are blank or 0, which both mean that it is missing. */
    static double observation(String line, int from) {
        long digits = 0;
        int decimals = -1;
        int sign = 0;
        int end = Math.min(from + 14, line.length());
        for (int i = from; i < end; i++) {
            char c = line.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + c - '0';
                decimals += decimals < 0 ? 0 : 1;
            } else if (c == '.' && decimals < 0) {
                decimals = 0;
            } else if (sign != 0 || (c != ' ' && c != '-')) {
                throw new NumberFormatException("column " + i);
            }
            if (sign == 0 && c != ' ') {
                sign = c == '-' ? -1 : 1;
            }
        }
        if (sign != 0 && (end < from + 14 || decimals < 0)) {
            throw new NumberFormatException("column " + end);
        }
        return digits == 0 ? Double.NaN : sign * digits / TENS[decimals];
    }

    /** Seconds since 1970 of "year month day hour minute second", with no leap seconds. The year may have two digits. */
    static double date(String text) {
        String[] parts = text.strip().split(" +", -1);
        if (parts.length != 6) {
            throw new NumberFormatException(text);
        }
        int[] v = Arrays.stream(parts, 0, 5).mapToInt(Integer::parseInt).toArray();
        int year = v[0] < 80 ? v[0] + 2000 : v[0] < 100 ? v[0] + 1900 : v[0];
        double second = Double.parseDouble(parts[5]);
        if (year < 1980
                || year > 2200
                || v[1] < 1
                || v[1] > 12
                || !YearMonth.of(year, v[1]).isValidDay(v[2])
                || v[3] < 0
                || v[3] > 24
                || v[4] < 0
                || v[4] > 60
                || !(second >= 0 && second < 61)) {
            throw new NumberFormatException(text);
        }
        return LocalDate.of(year, v[1], v[2]).toEpochDay() * 86400.0 + v[3] * 3600 + v[4] * 60 + second;
    }

    /** The GPS time of a {@link #date} that is written in a system's own time, which for GLONASS is UTC. */
    static double gpsTime(double date, Constellation system) {
        return system == Constellation.GLONASS
                ? GpsTime.fromUnix(date)
                : date + GpsTime.fromUnix(0) + (system == Constellation.BEIDOU ? KeplerEphemeris.BEIDOU_LAG : 0);
    }
}
