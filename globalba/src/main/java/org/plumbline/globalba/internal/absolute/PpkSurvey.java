package org.plumbline.globalba.internal.absolute;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.differences.BaseCheck;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.ppk.Aid;
import org.plumbline.gnss.internal.ppk.Ppk;
import org.plumbline.gnss.internal.ppk.SolvedEpoch;
import org.plumbline.gnss.internal.results.PosFile;
import org.plumbline.gnss.internal.results.PpkTables;

/** A survey's raw GNSS: PPK alone at first, then what an adjustment makes of it, and the files that say so. */
public final class PpkSurvey {
    /** The χ² beyond which an epoch's fixed phases contradict a position. */
    static final double DISAGREES = 25;

    /** The fixed double differences that it takes to call an aided epoch fixed. The trajectory gives the third direction. */
    private static final int FEWEST_DIFFERENCES = 2;

    final Ppk alone;
    private final RawGnss raw;
    private final Progress progress;
    private Ppk aided;
    private @Nullable AntennaPath path;

    /** Checks the base, and solves PPK alone. */
    public PpkSurvey(RawGnss raw, Progress progress, StageOutput output) {
        this.raw = raw;
        this.progress = progress;
        BaseCheck.check(raw, output::warn);
        alone = Ppk.solve(raw, Aid.NONE, progress);
        aided = alone;
        if (alone.epochs().size() < 2) {
            throw new InputException(Text.format(
                    "%s: only %d of its %d epochs have a satellite that the base, %s, tracked within a minute, and whose orbit is known. Check that the logs and the orbits are of the same hours",
                    raw.rover().name(),
                    alone.epochs().size(),
                    raw.rover().epochs(),
                    raw.base().name()));
        }
    }

    Ppk solve(Aid aid) {
        return Ppk.solve(raw, aid, progress);
    }

    /** What PPK alone gives the adjustment to start from. */
    public List<Fix> fixes() {
        return alone.epochs().stream().map(alone::fix).toList();
    }

    void accept(Ppk solution, AntennaPath adjusted) {
        aided = solution;
        path = adjusted;
    }

    /** Writes the trajectory of a survey that has no other sensor. */
    public void writeTrajectory(StageOutput output) {
        List<Fix> fixes = alone.epochs().stream().map(this::delivered).toList();
        LocalFrame frame = new LocalFrame(fixes.get(0).place());
        Trajectory.Builder track = new Trajectory.Builder();
        fixes.forEach(fix -> track.add(
                fix.time(), new Pose(Mat3.IDENTITY, frame.local(fix.place())), fix.sigma(), Vec3.all(Math.PI)));
        track.build(frame).write(output.file(Trajectory.FILE));
        output.say("With no other sensor, the trajectory is the antenna's, and its attitude is unknown.");
    }

    /** Writes {@code gnss.pos} and the tables. An adjustment that is not trusted has no part in them. */
    public void write(StageOutput output) {
        if (!output.isTrusted()) {
            aided = alone;
            path = null;
        }
        List<SolvedEpoch> epochs = aided.epochs().stream().map(this::adjusted).toList();
        List<Fix> fixes = epochs.stream().map(this::delivered).toList();
        PosFile.write(
                output.deliverable(PosFile.NAME),
                aided.frame().origin(),
                fixes,
                i -> epochs.get(i).satellites());
        List<PpkTables.EpochRow> rows = IntStream.range(0, epochs.size())
                .mapToObj(i -> new PpkTables.EpochRow(
                        fixes.get(i).time(),
                        alone.epochs().get(i).quality(),
                        fixes.get(i).quality(),
                        epochs.get(i).satellites(),
                        epochs.get(i).phases().satellites(),
                        fixes.get(i).sigma().norm()))
                .toList();
        new PpkTables(rows, aided.satellites()).write(output);
        long fixed =
                fixes.stream().filter(fix -> fix.quality() == Fix.Quality.FIXED).count();
        output.figure("ppk_epochs", raw.rover().epochs());
        output.figure("ppk_fixed_alone", alone.fixed());
        output.figure("ppk_fixed", fixed);
        output.say(Text.format(
                        "PPK fixed %d of the rover's %d epochs",
                        fixed, raw.rover().epochs())
                + (path == null ? "." : Text.format(", and %d without the other sensors' aid.", alone.fixed())));
        if (fixed == 0) {
            output.warn(
                    "PPK fixed no epoch, so positions are good to decimetres at best. Check the sky, and the base's position and distance.");
        }
    }

    private Fix delivered(SolvedEpoch epoch) {
        Fix fix = aided.fix(epoch);
        return new Fix(fix.time(), fix.place(), aided.widened(fix.sigma()), fix.quality());
    }

    /** An epoch on the adjusted path. It is fixed if that is good to centimetres there, and fixed phases confirm it. */
    private SolvedEpoch adjusted(SolvedEpoch epoch) {
        if (path == null || !path.covers(epoch.time())) {
            return epoch;
        }
        Vec3 position = path.position(epoch.time());
        Vec3 sigma = path.sigma(epoch.time());
        boolean fixed = epoch.phases().differences() >= FEWEST_DIFFERENCES
                && sigma.norm() <= SolvedEpoch.CENTIMETRES
                && epoch.phases().chiSquare(position) < DISAGREES;
        Fix.Quality otherwise = epoch.quality() == Fix.Quality.CODE ? Fix.Quality.CODE : Fix.Quality.FLOAT;
        return new SolvedEpoch(
                epoch.time(),
                position,
                sigma,
                fixed ? Fix.Quality.FIXED : otherwise,
                epoch.satellites(),
                epoch.phases());
    }
}
