package org.plumbline.gnss.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.points.Fix;

/** Writes positions in RTKLIB's layout: GPS calendar time, latitude, longitude, ellipsoidal height, quality and sigmas. */
public final class PosFile {
    public static final String NAME = "gnss.pos";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private PosFile() {}

    /** There is a count of satellites for each fix. */
    public static void write(Path file, Geodetic base, List<Fix> fixes, IntUnaryOperator satellites) {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(Text.format(
                    "%% program   : Plumbline\n%% ref pos   : %.9f %.9f %.4f\n",
                    base.latitude(), base.longitude(), base.height()));
            out.write("% (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float,5:code,ns=# of satellites)\n");
            out.write(
                    "%  GPST                  latitude(deg) longitude(deg)  height(m)   Q  ns   sdn(m)   sde(m)   sdu(m)\n");
            for (int i = 0; i < fixes.size(); i++) {
                out.write(row(fixes.get(i), satellites.applyAsInt(i)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String row(Fix fix, int satellites) {
        int quality = switch (fix.quality()) {
            case FIXED -> 1;
            case FLOAT -> 2;
            case CODE -> 5;
        };
        return Text.format(
                "%s %14.9f %14.9f %10.4f %3d %3d %8.4f %8.4f %8.4f\n",
                TIME.format(Instant.ofEpochMilli(Math.round(1000 * (fix.time() + GpsTime.leapSeconds(fix.time()))))),
                fix.place().latitude(),
                fix.place().longitude(),
                fix.place().height(),
                quality,
                satellites,
                fix.sigma().y(),
                fix.sigma().x(),
                fix.sigma().z());
    }
}
