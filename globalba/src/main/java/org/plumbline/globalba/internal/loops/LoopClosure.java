package org.plumbline.globalba.internal.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Closes the loops of an odometry whose drift is beyond the reach of a plane adjustment. */
public final class LoopClosure {
    /** Metres within which a loop counts as closed. */
    private static final double CLOSED = 0.05;
    /** A loop that stays so far open after relaxing contradicts the others. */
    private static final double STILL_OPEN = 0.25;

    private LoopClosure() {}

    /**
     * The outcome.
     *
     * @param trajectory at the odometry's times and with its sigmas; the odometry itself when nothing needed closing
     * @param accepted the count of verified revisits, one for each few metres of ground passed again
     * @param rejected the count of revisits that looked alike but were ambiguous, unconstrained or contradicted
     * @param largestCorrection the farthest that any pose moved, metres
     */
    public record Result(Trajectory trajectory, int accepted, int rejected, double largestCorrection) {}

    /** With {@code gravityAligned}, the odometry's z axis is up, and its roll and pitch are kept. */
    public static Result close(
            Scans scans,
            Trajectory odometry,
            Extrinsics extrinsics,
            boolean gravityAligned,
            Workers workers,
            Progress progress) {
        Route route = new Route(odometry);
        List<Revisits.Pair> pairs = scans.size() == 0 ? List.of() : Revisits.propose(route);
        Submaps submaps = new Submaps(scans, route, extrinsics);
        List<LoopMatcher.Verdict> verdicts = new ArrayList<>();
        workers.stream(pairs.size(), i -> LoopMatcher.match(route, submaps, pairs.get(i), gravityAligned), verdict -> {
            verdicts.add(verdict);
            progress.update("loops", verdicts.size(), pairs.size());
        });
        int overlapping =
                (int) verdicts.stream().filter(LoopMatcher.Verdict::overlapping).count();
        List<Loop> matched = verdicts.stream()
                .flatMap(verdict -> Stream.ofNullable(verdict.loop()))
                .toList();
        List<Loop> near = Consensus.of(matched, route, gravityAligned);
        List<Loop> distant = DistantLoops.find(route, submaps, near, gravityAligned, workers);
        return relax(
                route,
                Stream.concat(near.stream(), distant.stream()).toList(),
                overlapping + distant.size(),
                gravityAligned);
    }

    /** Relaxes the graph, and again without the loops that stay most open, until all that are left close. */
    static Result relax(Route route, List<Loop> verified, int overlapping, boolean gravityAligned) {
        List<Loop> loops = new ArrayList<>(verified);
        Trajectory odometry = route.odometry();
        while (loops.stream().anyMatch(loop -> loop.misclosure(route, gravityAligned) > CLOSED)) {
            List<Pose> poses = PoseGraph.relax(route, loops, gravityAligned);
            ToDoubleFunction<Loop> open = loop -> Loop.gap(
                    poses.get(loop.earlier()).times(loop.relative(route)), poses.get(loop.later()), gravityAligned);
            double worst = loops.stream().mapToDouble(open).max().orElseThrow();
            if (!loops.removeIf(loop -> open.applyAsDouble(loop) > Math.max(STILL_OPEN, 0.8 * worst))) {
                Trajectory closed = route.through(poses);
                double largest = IntStream.range(0, closed.size())
                        .mapToDouble(i -> closed.position(i).distance(odometry.position(i)))
                        .max()
                        .orElseThrow();
                return new Result(closed, loops.size(), overlapping - loops.size(), largest);
            }
        }
        return new Result(odometry, loops.size(), overlapping - loops.size(), 0);
    }
}
