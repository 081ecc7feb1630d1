package org.plumbline.ingest.internal.rinex;

import org.jspecify.annotations.Nullable;

/**
 * The line that starts an epoch.
 *
 * @param date as {@link Columns#date} gives it; NaN for an event
 * @param flag 0 for observations, 1 after a power failure, 2 to 5 for an event with header lines, 6 for repaired slips
 * @param count of the satellites, or of the event's lines
 */
record EpochLine(double date, int flag, int count) {
    /** Where RINEX 2 lists the satellites. */
    static final int SATELLITES = 32;

    /** Null if the line is none. */
    static @Nullable EpochLine of(String line, double version) {
        int at = version < 3 ? 28 : 31;
        int flag = Character.digit(Columns.at(line, at), 10);
        if (flag < 0
                || flag > 6
                || Columns.at(line, at - 1) != ' '
                || Columns.at(line, at - 2) != ' '
                || (version >= 3 && line.charAt(0) != '>')) {
            return null;
        }
        try {
            String date = Columns.text(line, 1, at - 1);
            boolean event = flag >= 2 && flag <= 5;
            // A RINEX 2 record with only its second field filled could pass for an event with no date.
            if (event && version < 3 && !Columns.text(line, SATELLITES, 48).isEmpty()) {
                return null;
            }
            int count = Columns.whole(line, at + 1, 3);
            return count < 0
                    ? null
                    : new EpochLine(event && date.isEmpty() ? Double.NaN : Columns.date(date), flag, count);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    boolean isEvent() {
        return flag >= 2 && flag <= 5;
    }
}
