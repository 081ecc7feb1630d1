package org.plumbline.geodesy.internal.points;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.store.Table;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** A surveyed point on open ground, with its ellipsoidal height. */
public record GroundPoint(String name, Geodetic place) {
    /** The table of points that pull the solution. Checkpoints never enter the workspace before the report. */
    public static final String CONTROL_FILE = "control.parquet";

    public static List<GroundPoint> read(Path file) {
        Table table = Table.read(file);
        double[] place = table.interleaved("latitude", "longitude", "height");
        List<String> names = table.texts("name");
        return IntStream.range(0, names.size())
                .mapToObj(i ->
                        new GroundPoint(names.get(i), new Geodetic(place[3 * i], place[3 * i + 1], place[3 * i + 2])))
                .toList();
    }

    public static void write(Path file, List<GroundPoint> points) {
        new Table()
                .withTexts("name", points.stream().map(GroundPoint::name).toList())
                .with("latitude", points, p -> p.place.latitude())
                .with("longitude", points, p -> p.place.longitude())
                .with("height", points, p -> p.place.height())
                .write(file);
    }
}
