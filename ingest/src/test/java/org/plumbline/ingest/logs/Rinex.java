package org.plumbline.ingest.logs;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;

/** Writes RINEX's columns. */
public final class Rinex {
    private Rinex() {}

    /** Header lines, each given as "content|LABEL". */
    public static String labelled(String... lines) {
        return Arrays.stream(lines)
                .map(line -> line.split("\\|", -1))
                .map(parts -> Text.format("%-60s%s\n", parts[0], parts[1]))
                .collect(Collectors.joining());
    }

    public static String header(double version, String... lines) {
        return labelled(Text.format("%9.2f           OBSERVATION DATA    M|RINEX VERSION / TYPE", version))
                + labelled(lines)
                + labelled("|END OF HEADER");
    }

    /** A line of observations with no flags. NaN is blank. */
    public static String record(String start, double... values) {
        return start
                + Arrays.stream(values)
                        .mapToObj(value -> Double.isNaN(value) ? " ".repeat(16) : Text.format("%14.3f  ", value))
                        .collect(Collectors.joining())
                        .stripTrailing()
                + "\n";
    }

    /** RINEX 3's line for so many seconds after 10:00 on 7 February 2024. */
    public static String epoch(int second, int flag, int count) {
        return Text.format(
                "> 2024 02 07 %02d %02d%11.7f  %d%3d\n",
                10 + second / 3600, second / 60 % 60, (double) (second % 60), flag, count);
    }
}
