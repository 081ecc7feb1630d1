package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.geodesy.internal.points.GroundPointFile;
import org.plumbline.ingest.internal.clean.ImuUnits;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Kind;

/** Checks the streams against each other, writes their tables, and says what the survey holds. */
record Tables(Request request, StageOutput out, Consumer<String> warn) {
    /** The poses are measured when they are an INS's. */
    void write(Streams streams, boolean measured, Rig rig, ScanOutput written, Map<String, String> facts) {
        Series scans = streams.scans();
        Series imu = streams.imu();
        Series poses = streams.poses();
        double offset = rig.extrinsics().timeOffset();
        Span survey = Span.of(streams.present().get(0)).plus(scans == null ? 0 : offset);
        out.figure("start", survey.start());
        out.figure("seconds", survey.end() - survey.start());
        out.figure("scans", written.scans());
        out.figure("points", written.points());
        if (scans != null) {
            out.say(Text.format(
                    "Read %,d points in %,d scans over %.1f s.",
                    written.points(), written.scans(), survey.end() - survey.start()));
            // Strips and keyframes come at no steady rate.
            if (poses == null || (measured && !facts.containsKey("las_point_format"))) {
                Kind.SCANS.tellGaps(scans, warn);
            }
        }
        String stripsCrs = facts.get("crs");
        if (stripsCrs != null && !Strips.hasVertical(stripsCrs)) {
            out.say("The strips state no vertical CRS, so their heights are taken as ellipsoidal.");
        }
        if (imu != null) {
            if (scans != null) {
                Overlap.imu(imu, survey, warn);
            }
            Kind.IMU.tellGaps(imu, warn);
            ImuUnits.of(imu).convert(imu).write(out.file(ImuLog.FILE));
            out.figure("imu", imu.size());
            out.say(Text.format("IMU: %,d samples at %.0f Hz.", imu.size(), 1 / imu.period()));
        }
        if (poses != null) {
            if (scans != null) {
                Overlap.poses(poses, scans, offset, warn);
            }

            Trajectory trajectory =
                    measured ? Poses.ins(poses, Poses.frameAt(poses, survey.start()), survey) : Poses.guess(poses);
            trajectory.write(out.file(Trajectory.FILE));
            out.figure("poses", trajectory.size());
            out.say(Text.format(
                    "Trajectory: %,d poses, as %s",
                    trajectory.size(),
                    measured ? "an INS measurement." + Poses.sigmaNote(poses) : "a starting guess."));
        }
        Series ins = measured ? poses : null;
        Series fixes = streams.fixes();
        if (fixes != null) {
            writeFixes(fixes, imu != null && poses == null ? Span.of(imu) : survey, scans != null, ins);
        }
        Path control = request.file("control");
        if (control != null) {
            writeControl(control, ins != null ? ins : fixes, stripsCrs);
        }
    }

    private void writeControl(Path file, @Nullable Series track, @Nullable String stripsCrs) {
        if (track == null) {
            throw new InputException(
                    file,
                    "control points fix only the height of the ground, so the survey needs GNSS or an INS trajectory to place it first. Give --gnss or --trajectory");
        }
        Geodetic site = Poses.place(track, track.size() / 2);
        List<GroundPoint> points = GroundPointFile.read(
                file, Crs.forSite(request.text("crs"), stripsCrs, request.file("geoid"), site), site, warn);
        Overlap.place(
                file + ": its points", points.stream().map(GroundPoint::place).toList(), track);
        GroundPoint.write(out.file(GroundPoint.CONTROL_FILE), points);
        out.figure("control", points.size());
        out.say("Control: " + points.size() + " points.");
    }

    private void writeFixes(Series fixes, Span survey, boolean scans, @Nullable Series ins) {
        String apart = Overlap.fixes(fixes, survey);
        if (apart != null && (request.file("gnss") != null || !scans)) {
            throw new InputException(apart + ". Give the GNSS solution of this survey");
        }
        if (apart != null) {
            warn.accept(apart + ". They are left out");
            return;
        }
        List<Fix> all = Poses.fixes(fixes);
        if (ins != null) {
            Overlap.place(
                    fixes.name() + ": its fixes", all.stream().map(Fix::place).toList(), ins);
        }
        Kind.FIXES.tellGaps(fixes, warn);
        Fix.write(out.file(Fix.FILE), all);
        out.figure("fixes", all.size());
        out.say(Text.format(
                "GNSS: %,d positions, %,d of them with fixed ambiguities.",
                all.size(),
                all.stream().filter(fix -> fix.quality() == Fix.Quality.FIXED).count()));
    }
}
