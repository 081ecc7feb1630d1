package org.plumbline.odometry.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.trajectory.Georeference;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Writes the pieces of a log as one result. Nothing is known of one piece's frame in another's, so each is only shifted to
 * start where the last ended.
 *
 * @param calibrated the attempt that gave the rig
 * @param pieces in time order
 */
record JoinedPieces(Attempts.Judged calibrated, List<Attempts.Judged> pieces) {
    void write(Attempts whole, StageOutput output) {
        List<Trajectory> paths = paths();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            String name = "Piece " + (i + 1) + ": ";
            boolean all = pieces.get(i).equals(calibrated) || (i == 0 && !pieces.contains(calibrated));
            pieces.get(i).checks().stream()
                    .filter(check -> all || check.failed())
                    .forEach(check -> checks.add(new Check(check.name(), check.outcome(), name + check.text())));
        }
        whole.write(new Attempts.Judged(joined(paths), checks), List.of(), output);

        // Until the adjustment has tied the others to it, only the longest piece is the survey's trajectory.
        Trajectory longest = Collections.max(paths, Comparator.comparingDouble(path -> path.end() - path.start()));
        Optional<Trajectory> placed = whole.fixes().isEmpty()
                ? Optional.empty()
                : Georeference.of(
                        longest,
                        whole.fixes(),
                        whole.rig().antennaOrOrigin(),
                        calibrated.attempt().imu() != null,
                        reason -> {});
        Disk.delete(output.file(Trajectory.FILE));
        placed.orElse(longest).write(output.file(Trajectory.FILE));
        for (int i = 0; i < paths.size(); i++) {
            paths.get(i).write(output.file(Pieces.file(i + 1)));
        }
        describe(paths, whole.scanner().scans(), output);
    }

    private List<Trajectory> paths() {
        List<Trajectory> paths = new ArrayList<>();
        Vec3 end = Vec3.ZERO;
        for (Attempts.Judged piece : pieces) {
            Trajectory own = piece.attempt().track().trajectory();
            Trajectory shifted = own.moved(new Pose(Mat3.IDENTITY, end.minus(own.position(0))), null);
            paths.add(shifted);
            end = shifted.position(shifted.size() - 1);
        }
        return paths;
    }

    private Attempt joined(List<Trajectory> paths) {
        Attempt first = calibrated.attempt();
        List<Attempt> attempts = pieces.stream().map(Attempts.Judged::attempt).toList();
        return new Attempt(
                first.estimator(),
                new Track(
                        Pieces.join(paths),
                        first.track().extrinsics(),
                        attempts.stream()
                                .flatMap(each -> each.track().keyframes().stream())
                                .toList(),
                        attempts.stream()
                                .flatMap(each -> each.track().unconstrained().stream()
                                        .filter(stretch -> stretch[1]
                                                < each.track().trajectory().end() + 1))
                                .toList(),
                        attempts.get(attempts.size() - 1).track().lostAt(),
                        first.track().cameras()),
                first.rig(),
                first.imu(),
                IntStream.range(0, paths.size())
                        .boxed()
                        .flatMap(i -> attempts.get(i).patch().stream()
                                .map(patch ->
                                        patch.only(time -> time >= paths.get(i).start()
                                                && time <= paths.get(i).end())))
                        .reduce(ImuLog::followedBy),
                attempts.stream().anyMatch(Attempt::scansDrift),
                first.imuLatency(),
                first.imuFits(),
                Stream.concat(Stream.of(first), attempts.stream())
                        .flatMap(each -> each.warnings().stream())
                        .toList());
    }

    private void describe(List<Trajectory> paths, Scans scans, StageOutput output) {
        double offset = calibrated.attempt().track().extrinsics().timeOffset();
        double start = scans.time(0) + offset;
        output.figure(
                "pieces",
                paths.stream().map(path -> List.of(path.start(), path.end())).toList());
        if (paths.get(0).start() > start + 1) {
            output.warn(Text.format(
                    "Odometry could not start before %.1f s into the log.",
                    paths.get(0).start() - start));
        }
        for (int i = 1; i < paths.size(); i++) {
            output.warn(Text.format(
                    "%s %.1f s after the start. Piece %d begins at %.1f s, and the adjustment must tie it by GNSS or by place.",
                    pieces.get(i - 1).attempt().track().lostAt().isPresent()
                            ? "Odometry lost the track"
                            : "A gap that no sensor bridges opens",
                    paths.get(i - 1).end() - start,
                    i + 1,
                    paths.get(i).start() - start));
        }
        int tracked = paths.stream()
                .mapToInt(path -> scans.firstFrom(path.end() - offset) - scans.firstFrom(path.start() - offset))
                .sum();
        if (2 * tracked < scans.size()) {
            output.distrust(Text.format(
                    "Odometry could follow only %d of %d scans. Check the rig, the clocks, and what the scanner saw.",
                    tracked, scans.size()));
        }
    }
}
