package org.plumbline.ingest.internal.assemble;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.InsPose;

/** Makes the workspace's trajectory and fixes out of their streams. */
final class Poses {
    /** A good post-processed solution: what is taken when an INS states no sigmas. */
    private static final Vec3 POSITION_SIGMA = new Vec3(0.02, 0.02, 0.03);

    private static final Vec3 ATTITUDE_SIGMA = new Vec3(0.015, 0.015, 0.04).times(Math.PI / 180);
    /** Seconds of an INS solution that are kept before and after the scans. */
    private static final double MARGIN = 10;

    private Poses() {}

    static Geodetic place(Series series, int row) {
        return new Geodetic(series.value(row, 0), series.value(row, 1), series.value(row, 2));
    }

    /** The frame whose origin is the first pose from a time on. */
    static LocalFrame frameAt(Series ins, double time) {
        int row = 0;
        while (row < ins.size() - 1 && ins.time(row) < time) {
            row++;
        }
        return new LocalFrame(place(ins, row));
    }

    static Trajectory ins(Series ins, LocalFrame frame, Span wanted) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; i < ins.size(); i++) {
            if (ins.time(Math.min(i + 1, ins.size() - 1)) >= wanted.start() - MARGIN
                    && ins.time(Math.max(0, i - 1)) <= wanted.end() + MARGIN) {

                Vec3 turn = stated(ins.vector(i, 9), ATTITUDE_SIGMA);
                double tilt = Math.hypot(turn.x(), turn.y()) / Math.sqrt(2);
                poses.add(
                        ins.time(i),
                        InsPose.in(frame, place(ins, i), ins.vector(i, 3)),
                        stated(ins.vector(i, 6), POSITION_SIGMA),
                        new Vec3(tilt, tilt, turn.z()));
            }
        }
        return poses.build(frame);
    }

    private static Vec3 stated(Vec3 sigma, Vec3 otherwise) {
        return sigma.x() > 0 && sigma.y() > 0 && sigma.z() > 0 && Double.isFinite(sigma.norm()) ? sigma : otherwise;
    }

    /** A line on the sigmas, when some had to be assumed. */
    static String sigmaNote(Series ins) {
        return Double.isNaN(ins.value(ins.size() / 2, 6))
                ? " It states no sigmas: 2, 2 and 3 cm and 0.015, 0.015 and 0.04 degrees are taken."
                : "";
    }

    static Trajectory guess(Series guess) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; i < guess.size(); i++) {
            poses.add(guess.time(i), new Pose(So3.exp(guess.vector(i, 3)), guess.vector(i, 0)));
        }
        return poses.build(null);
    }

    static List<Fix> fixes(Series fixes) {
        Fix.Quality[] qualities = Fix.Quality.values();
        return IntStream.range(0, fixes.size())
                .mapToObj(i ->
                        new Fix(fixes.time(i), place(fixes, i), fixes.vector(i, 3), qualities[(int) fixes.value(i, 6)]))
                .toList();
    }
}
