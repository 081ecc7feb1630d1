package org.plumbline.geodesy.internal.points;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Table;
import org.plumbline.geodesy.internal.frames.Geodetic;

/**
 * A GNSS position of the antenna.
 *
 * @param time Unix seconds, UTC
 * @param sigma east, north and up, as the receiver states it or as ingest took it from the quality
 */
public record Fix(double time, Geodetic place, Vec3 sigma, Quality quality) {
    public static final String FILE = "gnss.parquet";

    /** The kind of solution. */
    public enum Quality {
        /** Carrier phase with its ambiguities resolved. */
        FIXED,
        /** Carrier phase without. */
        FLOAT,
        /** Code, with or without corrections; or not stated. */
        CODE
    }

    /** Tells the best kind of fix, by quality and stated sigma, from the floats and the rest. */
    public static Predicate<Fix> bestOf(List<Fix> fixes) {
        List<Fix> fixed =
                fixes.stream().filter(fix -> fix.quality() == Quality.FIXED).toList();
        boolean hasFixed = fixed.size() >= 3;
        double limit = 4
                * Quantile.of(
                        (hasFixed ? fixed : fixes)
                                .stream().mapToDouble(fix -> fix.sigma().norm()).toArray(),
                        0.25);
        return fix -> fix.sigma().norm() <= limit && (!hasFixed || fix.quality() == Quality.FIXED);
    }

    /** In time order. */
    public static List<Fix> read(Path file) {
        Table table = Table.read(file).sortedBy("time");
        double[] time = table.numbers("time");
        double[] place = table.interleaved("latitude", "longitude", "height");
        double[] sigma = table.interleaved("sigma_east", "sigma_north", "sigma_up");
        List<String> quality = table.texts("quality");
        return IntStream.range(0, time.length)
                .mapToObj(i -> new Fix(
                        time[i],
                        new Geodetic(place[3 * i], place[3 * i + 1], place[3 * i + 2]),
                        Vec3.at(sigma, 3 * i),
                        Quality.valueOf(quality.get(i))))
                .toList();
    }

    public static void write(Path file, List<Fix> fixes) {
        new Table()
                .with("time", fixes, Fix::time)
                .with("latitude", fixes, f -> f.place.latitude())
                .with("longitude", fixes, f -> f.place.longitude())
                .with("height", fixes, f -> f.place.height())
                .with("sigma_east", fixes, f -> f.sigma.x())
                .with("sigma_north", fixes, f -> f.sigma.y())
                .with("sigma_up", fixes, f -> f.sigma.z())
                .withTexts("quality", fixes.stream().map(f -> f.quality.name()).toList())
                .write(file);
    }
}
