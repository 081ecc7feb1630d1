package org.plumbline.report.internal;

import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.report.internal.accuracy.Checkpoint;

/** The checkpoints' residuals, for a spreadsheet. */
public final class CheckpointCsv {
    private CheckpointCsv() {}

    /** Starts with a byte order mark, without which Excel misreads names that are not ASCII. */
    public static String text(List<Checkpoint> checkpoints) {
        StringBuilder csv =
                new StringBuilder("\uFEFFname,status,latitude,longitude,height,residual,points,radius,roughness\r\n");
        for (Checkpoint point : checkpoints) {
            Geodetic place = point.surveyed().place();
            csv.append(Text.format(
                    "%s,%s,%.9f,%.9f,%.4f,",
                    quoted(point.name()), point.status(), place.latitude(), place.longitude(), place.height()));
            csv.append(
                    point.tested()
                            ? Text.format(
                                    "%.4f,%d,%.1f,%.4f\r\n",
                                    point.residual(), point.points(), point.radius(), point.roughness())
                            : ",0,,\r\n");
        }
        return csv.toString();
    }

    /** A spreadsheet runs a cell that starts with one of {@code = + - @}, even in quotes; an apostrophe keeps it text. */
    private static String quoted(String name) {
        return '"' + (name.matches("(?s)\\s*[=+\\-@].*") ? "'" : "") + name.replace("\"", "\"\"") + '"';
    }
}
