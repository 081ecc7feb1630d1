package org.plumbline.ingest.logs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** A straight, level flight due east at 5 m/s, with its SBET and LAS strips. */
public final class Flight {
    public static final LocalFrame FRAME = new LocalFrame(Walk.SITE);
    public static final double WANDER = 0.3;

    private Flight() {}

    public static Vec3 position(double t) {
        return new Vec3(5 * t, 0, 0);
    }

    /** From one time to another, in seconds since the walk's start, with its stamps so far ahead. */
    public static Path sbet(Path file, double from, double to, double ahead) throws IOException {
        Fields out = Fields.plain();
        for (int i = 0; from + 0.1 * i <= to; i++) {
            double t = from + 0.1 * i;
            Geodetic place = FRAME.geodetic(position(t));
            out.f64(
                            Walk.WEEK_SECONDS + t + ahead,
                            Math.toRadians(place.latitude()),
                            Math.toRadians(place.longitude()),
                            place.height(),
                            0,
                            5,
                            0,
                            0,
                            0,
                            Math.PI / 2 + WANDER,
                            WANDER)
                    .f64(new double[6]);
        }
        return Files.write(file, out.bytes());
    }

    public static Path smrmsg(Path file) throws IOException {
        Fields out = Fields.plain();
        IntStream.range(-5, 10)
                .forEach(t -> out.f64(Walk.WEEK_SECONDS + t, 0.011, 0.012, 0.013, 0.001, 0.001, 0.001, 0.6, 0.6, 3));
        return Files.write(file, out.bytes());
    }

    /** A point's place in the body frame: forward, right, down. */
    public static Vec3 inBody(int point) {
        return new Vec3(point % 3, point % 21 - 10, 30);
    }

    /** LAS 1.2 in UTM zone 32, a point every 10 ms from the start, with its times counted from some value. */
    public static Path strip(Path file, int points, int pointFormat, boolean adjusted, double firstTime)
            throws IOException {
        Crs crs = Crs.of("EPSG:32632", null);
        Fields out = Fields.plain()
                .raw("LASF")
                .u16(0)
                .u16(adjusted ? 1 : 0)
                .zeros(16)
                .u8(1)
                .u8(2)
                .zeros(68)
                .u16(227)
                .u32(227 + 54 + 16)
                .u32(1)
                .u8(pointFormat)
                .u16(20 + 8 * pointFormat)
                .u32(points)
                .zeros(20)
                .f64(1e-4, 1e-4, 1e-4, 686_000, 5_330_000, 0)
                .f64(new double[6]);
        out.u16(0).raw("LASF_Projection\0").u16(34735).u16(16).zeros(32);
        IntStream.of(1, 1, 0, 1, 3072, 0, 1, 32632).forEach(out::u16);
        for (int i = 0; i < points; i++) {
            Vec3 body = inBody(i);
            Vec3 grid =
                    crs.fromGeodetic(FRAME.geodetic(position(0.01 * i).plus(new Vec3(body.x(), -body.y(), -body.z()))));
            out.u32(Math.round((grid.x() - 686_000) * 1e4))
                    .u32(Math.round((grid.y() - 5_330_000) * 1e4))
                    .u32(Math.round(grid.z() * 1e4))
                    .u16(1000 + i)
                    .u8(0x09)
                    .u8(i % 9)
                    .u16(0)
                    .u16(7);
            if (pointFormat == 1) {
                out.f64(firstTime + 0.01 * i);
            }
        }
        return Files.write(file, out.bytes());
    }
}
