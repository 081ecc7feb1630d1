package org.plumbline.ingest.internal.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Kind;

/** Checks that the inputs are of the same time and the same place. */
final class Overlap {
    /** Seconds that a stream may start late or end early without a word. */
    private static final double SLACK = 1;
    /** Metres from the track beyond which a point belongs to another site. */
    private static final double FAR = 3000;

    private Overlap() {}

    /** Odometry may yet find the offset between two clocks from the motion, so this only warns. */
    static void imu(Series imu, Span scans, Consumer<String> warn) {
        Span span = Span.of(imu);
        if (span.start() > scans.start() + SLACK || span.end() < scans.end() - SLACK) {
            warn.accept(imu.name() + ": " + span.against("its samples", scans, "the scans"));
        }
    }

    /** Null when they overlap. */
    static @Nullable String fixes(Series fixes, Span survey) {
        return Span.of(fixes).overlap(survey) >= 0
                ? null
                : fixes.name() + ": " + Span.of(fixes).against("its fixes", survey, "the survey");
    }

    /** A scanner may start late or end early. One that shares no time with any other sensor is on another clock than its offset says. */
    static void scanners(Streams streams, Rig rig, Consumer<String> warn) {
        List<Span> spans = streams.scanSpans(rig);
        List<Span> motion = Stream.of(streams.imu(), streams.poses())
                .filter(Objects::nonNull)
                .map(Span::of)
                .toList();
        List<String> remarks = new ArrayList<>();
        for (int i = spans.size() - 1; i >= 0 && spans.size() > 1; i--) {
            List<Span> others = new ArrayList<>(spans);
            Span own = others.remove(i);
            Span rest = others.stream().reduce(Span::union).orElseThrow();
            String words =
                    streams.scanners().get(i).name() + ": " + own.against("its scans", rest, "the other scanners'");
            if (Stream.concat(others.stream(), motion.stream()).allMatch(other -> own.overlap(other) < -SLACK)) {
                throw new InputException(words + ". Put the difference of the clocks in its time_offset in the rig");
            }
            if (own.start() > rest.start() + SLACK || own.end() < rest.end() - SLACK) {
                remarks.add(0, words + ". The others carry the track there");
            }
        }
        remarks.forEach(warn);
    }

    static void poses(Series poses, Span wanted, Consumer<String> warn) {
        Span span = Span.of(poses);
        String words = poses.name() + ": " + span.against("its poses", wanted, "the scans");
        if (span.overlap(wanted) < 0.5 * (wanted.end() - wanted.start()) - 1e-3) {
            throw new InputException(
                    words + ". Give the trajectory of this survey, or put the shift in the rig's time_offset");
        }
        if (span.start() > wanted.start() + SLACK || span.end() < wanted.end() - SLACK) {
            warn.accept(words);
        }
    }

    static void gapsInPoses(Series poses, Series scans, double timeOffset, Consumer<String> warn) {
        int inGaps = 0;
        int scan = 0;
        for (int gap : Kind.INS.gaps(poses)) {
            for (; scan < scans.size() && scans.time(scan) + timeOffset < poses.time(gap + 1) - SLACK; scan++) {
                inGaps += scans.time(scan) + timeOffset > poses.time(gap) + SLACK ? 1 : 0;
            }
        }
        if (inGaps > 0) {
            warn.accept(poses.name() + ": " + inGaps
                    + " scans fall in gaps between its poses, where they cannot be placed well");
        }
    }

    /** Refuses places that all lie far from a track of fixes or INS poses. */
    static void place(String what, List<Geodetic> places, Series track) {
        double distance = nearest(places, track);
        if (distance > FAR) {
            List<Geodetic> swapped = places.stream()
                    .map(place -> new Geodetic(place.longitude(), place.latitude(), place.height()))
                    .toList();
            throw new InputException(
                    Text.format(
                            "%s lie %.1f km from the track of %s, at the nearest. %s",
                            what,
                            distance / 1000,
                            track.name(),
                            nearest(swapped, track) < FAR
                                    ? "Latitude and longitude are swapped in one of them: exchange the columns"
                                    : "Check that they are of this survey, that --crs is theirs, and that easting and northing are not swapped"));
        }
    }

    private static double nearest(List<Geodetic> places, Series track) {
        List<Vec3> points = IntStream.iterate(0, i -> i < places.size(), i -> i + 1 + places.size() / 200)
                .mapToObj(i -> level(places.get(i)))
                .toList();
        double nearest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < track.size(); row += 1 + track.size() / 2000) {
            Vec3 here = level(Poses.place(track, row));
            for (Vec3 point : points) {
                nearest = Math.min(nearest, here.distance(point));
            }
        }
        return nearest;
    }

    private static Vec3 level(Geodetic place) {
        return new Geodetic(place.latitude(), place.longitude(), 0).ecef();
    }
}
