package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;

/** Judges, from a sample of their points, whether strips were really made with a trajectory. */
final class StripChecks {
    /** No airborne scanner reaches further, in metres. */
    private static final double REACH = 10_000;

    private static final int MOST_SAMPLES = 20_000;

    private record Sample(double time, Vec3 local) {}

    private final Series poses;
    private final Trajectory trajectory;
    private final List<Sample> samples = new ArrayList<>();
    private Span span = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    private long points;
    private long missed;

    StripChecks(Series poses, Trajectory trajectory) {
        this.poses = poses;
        this.trajectory = trajectory;
    }

    /** Whether the trajectory has a pose for a time: between two that are close, or just beside one. */
    boolean covers(double time) {
        int i = trajectory.indexAt(time);
        double after = time - trajectory.time(i);
        double before = trajectory.time(i + 1) - time;
        return (after >= 0 && before >= 0 && after + before < 2.5)
                || Math.min(Math.abs(after), Math.abs(before)) < 0.05;
    }

    /** Counts a batch's points, and returns the ones that the trajectory covers, in time order. */
    int[] covered(double[] time, double[] local) {
        int[] kept =
                IntStream.range(0, time.length).filter(i -> covers(time[i])).toArray();
        points += time.length;
        missed += time.length - kept.length;
        for (int i = 0; i < time.length; i += 1 + time.length / 100) {
            if (samples.size() < MOST_SAMPLES && Double.isFinite(time[i])) {
                samples.add(new Sample(time[i], Vec3.at(local, 3 * i)));
            }
        }
        DoubleSummaryStatistics range =
                Arrays.stream(time).filter(Double::isFinite).summaryStatistics();
        span = new Span(Math.min(span.start(), range.getMin()), Math.max(span.end(), range.getMax()));
        boolean sorted = IntStream.range(1, kept.length).allMatch(i -> time[kept[i]] >= time[kept[i - 1]]);
        return sorted
                ? kept
                : Arrays.stream(kept)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> time[i]))
                        .mapToInt(i -> i)
                        .toArray();
    }

    /** Refuses a strip that lies far from the whole track. The hint says why, if that is known. */
    void place(Path file, Vec3 local, Supplier<String> hint) {
        double distance = nearest(local);
        if (!(distance < REACH)) {
            throw new InputException(
                    file,
                    Text.format(
                            "its points lie %.1f km from the track of %s, at the nearest. %s",
                            distance / 1000, poses.name(), hint.get()));
        }
    }

    boolean isNear(Vec3 local) {
        return nearest(local) < REACH;
    }

    private double nearest(Vec3 local) {
        return IntStream.range(0, trajectory.size())
                .mapToDouble(i -> trajectory.position(i).distance(local))
                .min()
                .orElseThrow();
    }

    void finish(Consumer<String> warn) {
        int leap = GpsTime.leapSeconds(RecordClock.isDate(span.start()) ? span.start() : 2e9);
        double usual = range(0);
        for (int shift : new int[] {leap, -leap}) {
            // The scanner was nearest to its points at their true times.
            if (share(shift) > 0.99 && (share(0) < 0.99 || range(shift) < 0.6 * usual)) {
                throw new InputException(Text.format(
                        "%s: the strips' points fit it only when their times are moved by %d s, the leap seconds between GPS time and UTC (%s). Export both in GPS time",
                        poses.name(),
                        shift,
                        share(0) < 0.99
                                ? Text.format("it covers %.0f%% of them as they are", 100 * share(0))
                                : Text.format(
                                        "they lie %.0f m from the scanner, and then %.0f m", usual, range(shift))));
            }
        }
        Span track = Span.of(poses);
        String words = track.start() < span.start() + 0.05 && track.end() > span.end() - 0.05
                ? "they fall in gaps between its poses"
                : track.against("its poses", span, "the points");
        if (missed > 0.01 * points) {
            throw new InputException(Text.format(
                    "%s misses the times of %,d of the strips' %,d points: %s. Give the trajectory that the strips were made with",
                    poses.name(), missed, points, words));
        }
        if (missed > 0) {
            warn.accept(Text.format(
                    "%s misses the times of %,d of the strips' points, which are left out: %s",
                    poses.name(), missed, words));
        }
    }

    private double share(double shift) {
        return samples.stream().filter(sample -> covers(sample.time + shift)).count() / (double) samples.size();
    }

    private double range(double shift) {
        return Series.quantile(
                samples.size(),
                i -> trajectory.at(samples.get(i).time + shift).position().distance(samples.get(i).local),
                0.5);
    }
}
