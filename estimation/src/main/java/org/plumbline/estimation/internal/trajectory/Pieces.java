package org.plumbline.estimation.internal.trajectory;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scans;

/**
 * The pieces that a path was joined from. Odometry starts a new one after a lost track or a gap in every sensor, so no motion
 * is known from one to the next, and the path means nothing between them.
 *
 * @param breaks in time order; none for a path of one piece
 */
public record Pieces(List<Break> breaks) implements Serializable {
    public static final Pieces ONE = new Pieces(List.of());

    /** From the last pose of one piece to the first of the next. */
    public record Break(double from, double to) implements Serializable {}

    /** Of paths in time order. */
    public static Pieces of(List<Trajectory> paths) {
        return new Pieces(IntStream.range(1, paths.size())
                .mapToObj(i -> new Break(paths.get(i - 1).end(), paths.get(i).start()))
                .toList());
    }

    /** The poses of paths in time order, as one. */
    public static Trajectory join(List<Trajectory> paths) {
        Trajectory.Builder all = new Trajectory.Builder();
        for (Trajectory path : paths) {
            for (int i = 0; i < path.size(); i++) {
                all.add(path.time(i), path.pose(i), path.positionSigma(i), path.attitudeSigma(i));
            }
        }
        return all.build(null);
    }

    /** Where the odometry keeps one of several pieces, in its own frame. They are numbered from 1 in time order. */
    public static String file(int number) {
        return "piece_" + number + ".parquet";
    }

    /** The odometry's pieces; none when it made only one. */
    public static List<Trajectory> read(Store store) {
        return IntStream.iterate(1, number -> store.has(Stage.ODOMETRY, file(number)), number -> number + 1)
                .mapToObj(number -> Trajectory.read(store.file(Stage.ODOMETRY, file(number))))
                .toList();
    }

    /** Whether an instant lies between two pieces, by more than so many seconds. */
    public boolean breaksAt(double time, double margin) {
        for (Break each : breaks) {
            if (time > each.from + margin && time < each.to - margin) {
                return true;
            }
        }
        return false;
    }

    /** Whether a span reaches from one piece to another: over the middle of a break. */
    public boolean parts(double from, double to) {
        return breaks.stream().anyMatch(each -> from <= (each.from + each.to) / 2 && (each.from + each.to) / 2 < to);
    }

    /** Whether a scan from one time to another belongs to a piece. It may overhang its end a little. */
    public boolean holds(double start, double end) {
        return !parts(start, end) && !breaksAt((start + end) / 2, 0);
    }

    /** The scans that do. The offset takes them to the path's clock. */
    public Scans within(Scans scans, double offset) {
        return breaks.isEmpty()
                ? scans
                : scans.only(IntStream.range(0, scans.size())
                        .filter(i -> holds(scans.time(i) + offset, scans.time(i) + offset + scans.duration(i)))
                        .toArray());
    }
}
