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
import org.plumbline.ingest.internal.rawgnss.GnssIntake;

/** Checks the streams against each other, writes their tables, and says what the survey holds. */
record Tables(Request request, @Nullable GnssIntake raw, StageOutput out, Consumer<String> warn) {
    /** The poses are measured when they are an INS's. */
    void write(Streams streams, boolean measured, Rig rig, Map<String, String> facts) {
        List<Scanned> scanners = streams.scanners();
        boolean scans = !scanners.isEmpty();
        Series imu = streams.imu();
        Series poses = streams.poses();
        Overlap.scanners(streams, rig, warn);
        Span survey = raw != null && streams.present().isEmpty() ? new Span(raw.start(), raw.end()) : streams.span(rig);
        if (raw != null) {
            checkRaw(raw, survey);
        }
        tellScans(scanners, survey);
        // Strips and keyframes come at no steady rate.
        if (poses == null || (measured && !facts.containsKey("las_point_format"))) {
            scanners.forEach(scanner -> Kind.SCANS.tellGaps(scanner.series(), warn));
        }
        String stripsCrs = facts.get("crs");
        if (stripsCrs != null && !Strips.hasVertical(stripsCrs)) {
            out.say("The strips state no vertical CRS, so their heights are taken as "
                    + (Datums.aboveGeoid(request) ? "above the geoid, like the trajectory's." : "ellipsoidal."));
        }
        if (imu != null) {
            if (scans) {
                Overlap.imu(imu, survey, warn);
            }
            Kind.IMU.tellGaps(imu, warn);
            ImuUnits.of(imu).convert(imu).write(out.file(ImuLog.FILE));
            out.figure("imu", imu.size());
            out.say(Text.format("IMU: %,d samples at %.0f Hz.", imu.size(), 1 / imu.period()));
        }
        if (poses != null) {
            if (scans) {
                Overlap.poses(poses, survey, warn);
            }
            for (int i = 0; i < scanners.size(); i++) {
                Overlap.gapsInPoses(poses, scanners.get(i).series(), Streams.offset(rig, i), warn);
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
            writeFixes(fixes, imu != null && poses == null ? Span.of(imu) : survey, scans, ins);
        }
        Series track = ins != null ? ins : fixes;
        Path control = request.file("control");
        if (control != null) {
            writeControl(control, track, survey, facts);
        }
        Path targets = request.file("targets");
        if (targets != null) {
            new TargetIntake(request, facts, site(track), track != null ? track.middle() : survey.start(), warn)
                    .write(targets, scans, ins != null, out);
        }
    }

    private void tellScans(List<Scanned> scanners, Span survey) {
        long scans = scanners.stream().mapToLong(each -> each.table().scans()).sum();
        long points = scanners.stream().mapToLong(each -> each.table().points()).sum();
        out.figure("start", survey.start());
        out.figure("seconds", survey.end() - survey.start());
        out.figure("scans", scans);
        out.figure("points", points);
        if (!scanners.isEmpty()) {
            out.say(Text.format(
                    "Read %,d points in %,d scans over %.1f s.", points, scans, survey.end() - survey.start()));
        }
        if (scanners.size() > 1) {
            for (Scanned each : scanners) {
                out.say(Text.format(
                        "Scanner %s: %,d points in %,d scans.",
                        each.name(), each.table().points(), each.table().scans()));
            }
        }
    }

    private static void checkRaw(GnssIntake raw, Span survey) {
        Span rover = new Span(raw.start(), raw.end());
        if (rover.overlap(survey) < 0) {
            throw new InputException(raw.name() + ": " + rover.against("its epochs", survey, "the survey")
                    + ". Give the rover's log of this survey");
        }
    }

    private @Nullable Geodetic site(@Nullable Series track) {
        return track != null ? Poses.place(track, track.size() / 2) : raw != null ? raw.site() : null;
    }

    private void writeControl(Path file, @Nullable Series track, Span survey, Map<String, String> facts) {
        Geodetic site = site(track);
        if (site == null) {
            throw new InputException(
                    file,
                    "control points fix only the height of the ground, so the survey needs GNSS or an INS trajectory to place it first. Give --gnss or --trajectory");
        }
        Crs crs = Crs.forSite(
                request.text("crs"),
                facts.get("crs"),
                request.file("geoid"),
                Datums.options(request, track != null ? track.middle() : survey.start()),
                site);
        List<GroundPoint> points = GroundPointFile.read(file, crs, site, warn);
        if (GroundPointFile.needs(file) == GroundPointFile.Needs.CRS) {
            Datums.readIn(crs, site, facts, warn);
        }
        if (track != null) {
            Overlap.place(
                    file + ": its points",
                    points.stream().map(GroundPoint::place).toList(),
                    track);
        }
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
