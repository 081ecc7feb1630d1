package org.plumbline.ingest.internal.navtext;

import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.internal.text.Row;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.core.internal.text.TextTable;
import org.plumbline.core.internal.text.Words;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.table.LogRows;
import org.plumbline.ingest.internal.table.TableFormat;

/** i2Nav's {@code .nav}, with no header: GPS week, seconds, latitude, longitude, height, three velocities, roll, pitch, heading. */
public final class I2NavFormat implements TableFormat {
    private static final double[] LARGEST = {9999, 2 * GpsTime.WEEK, 90, 360, 1e5, 1e3, 1e3, 1e3, 360, 90, 360};

    @Override
    public String name() {
        return "i2nav";
    }

    @Override
    public Optional<TextTable> find(TextFile text) {
        return TextTable.fromRow(text, I2NavFormat::fits);
    }

    private static boolean fits(Row row) {
        return row.size() == LARGEST.length
                && Words.number(row.text(0)) % 1 == 0
                && IntStream.range(0, LARGEST.length).allMatch(i -> Math.abs(Words.number(row.text(i))) <= LARGEST[i]);
    }

    @Override
    public void read(TextTable table, Sink sink) {
        boolean hasWeek = table.sample().get(0).number(0) > 0;
        sink.clock("", hasWeek ? Clock.UNIX : Clock.GPS_WEEK);
        LogRows.read(
                table,
                sink,
                row -> {
                    if (!fits(row)) {
                        throw row.refusal("it is not the 11 numbers of an i2Nav solution. Correct or remove it");
                    }
                    double time =
                            hasWeek ? GpsTime.toUnix(row.number(0) * GpsTime.WEEK + row.number(1)) : row.number(1);
                    return new InsPose(
                            time,
                            Geodetic.in(row, row.number(2), row.number(3), row.number(4)),
                            row.vector(8).times(Math.PI / 180),
                            null,
                            null);
                },
                pose -> sink.pose("", pose));
    }
}
