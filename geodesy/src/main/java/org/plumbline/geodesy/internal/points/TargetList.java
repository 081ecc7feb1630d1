package org.plumbline.geodesy.internal.points;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Table;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/**
 * A survey's targets.
 *
 * @param frame null for a local site grid, whose coordinates are taken as Cartesian
 */
public record TargetList(List<Target> targets, @Nullable LocalFrame frame) {
    public static final String FILE = "targets.parquet";

    /** Targets are in a line when they spread across it by less than so many metres, or this share of their spread along it (RMS). */
    private static final double NARROW = 0.3;

    private static final double SLENDER = 0.02;

    /** The same targets, east, north and up of another origin. */
    public TargetList in(LocalFrame other) {
        LocalFrame own = Objects.requireNonNull(frame);
        return new TargetList(
                targets.stream()
                        .map(each -> new Target(each.name(), other.local(own.geodetic(each.place())), each.check()))
                        .toList(),
                other);
    }

    /** Why some targets cannot place a survey by themselves, if they cannot. Checks do not count. */
    public static Optional<String> weakness(List<Target> targets) {
        List<Vec3> places = targets.stream()
                .filter(each -> !each.check())
                .map(Target::place)
                .toList();
        if (places.size() < 3) {
            return Optional.of((places.isEmpty() ? "none is" : places.size() == 1 ? "only one is" : "only two are")
                    + " control, which is too few");
        }
        return areInLine(places) ? Optional.of("those that are control lie in a line") : Optional.empty();
    }

    /** Whether places leave a turn about their own line free. Fewer than three always do. */
    public static boolean areInLine(List<Vec3> places) {
        if (places.size() < 3) {
            return true;
        }
        Vec3 centre = Vec3.mean(places);
        Mat3 scatter = places.stream()
                .map(place -> Mat3.outer(place.minus(centre), place.minus(centre)))
                .reduce(Mat3.ZERO, Mat3::plus)
                .times(1.0 / places.size());
        Vec3 axis = Collections.max(places, Comparator.comparingDouble(centre::distance))
                .minus(centre);
        for (int i = 0; i < 20; i++) {
            axis = scatter.times(axis).unit();
        }
        double along = axis.dot(scatter.times(axis));
        double across = scatter.xx() + scatter.yy() + scatter.zz() - along;
        return !(across > Math.max(NARROW * NARROW, SLENDER * SLENDER * along));
    }

    public static TargetList read(Path file) {
        Table table = Table.read(file);
        double[] places = table.interleaved("x", "y", "z");
        List<String> names = table.texts("name");
        List<String> roles = table.texts("role");
        String origin = table.notes().get("origin");
        return new TargetList(
                IntStream.range(0, names.size())
                        .mapToObj(i -> new Target(
                                names.get(i),
                                Vec3.at(places, 3 * i),
                                roles.get(i).equals("check")))
                        .toList(),
                origin == null ? null : LocalFrame.ofNote(origin));
    }

    public void write(Path file) {
        Table table = new Table()
                .withTexts("name", targets.stream().map(Target::name).toList())
                .with("x", targets, each -> each.place().x())
                .with("y", targets, each -> each.place().y())
                .with("z", targets, each -> each.place().z())
                .withTexts(
                        "role",
                        targets.stream()
                                .map(each -> each.check() ? "check" : "control")
                                .toList());
        if (frame != null) {
            table.notes().put("origin", frame.note());
        }
        table.write(file);
    }
}
