package org.plumbline.globalba.internal.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetOutcome;

/** Says what became of each target and each disc. */
public final class TargetReport {
    /** So many are named in a warning. The report lists all. */
    private static final int MOST_NAMED = 10;

    private TargetReport() {}

    /** With the path and the rig that are delivered. */
    public static void write(TargetFactors factors, RigScans scans, Trajectory path, StageOutput output) {
        TargetSurvey survey = factors.survey;

        survey.unlisted().forEach(each -> each.follow(scans, path));
        List<TargetOutcome> outcomes = new ArrayList<>();
        for (Sighting each : survey.sightings()) {
            TargetOutcome.Role role = each.target.check()
                    ? TargetOutcome.Role.CHECK
                    : each.used ? TargetOutcome.Role.CONTROL : TargetOutcome.Role.REJECTED;
            outcomes.add(outcome(each.target.name(), role, each.seen.disc(), each.residual(), survey));
        }
        for (Target each : survey.unseen()) {
            outcomes.add(new TargetOutcome(
                    each.name(),
                    TargetOutcome.Role.UNSEEN,
                    each.place().plus(survey.gridOrigin()),
                    Vec3.all(Double.NaN),
                    Double.NaN,
                    Double.NaN));
        }
        for (SeenDisc each : survey.unlisted()) {
            outcomes.add(outcome("", TargetOutcome.Role.UNLISTED, each.disc(), Vec3.all(Double.NaN), survey));
        }
        output.figure(
                TargetOutcome.FIGURE,
                outcomes.stream().map(TargetOutcome::figure).toList());
        List<Sighting> used = factors.used();
        if (!used.isEmpty()) {
            output.say(Text.format(
                    "Targets: %d of %d pull the solution; their discs lie %.3f m (RMS) from them.",
                    used.size(),
                    survey.sightings().size() + survey.unseen().size(),
                    Math.sqrt(used.stream()
                            .mapToDouble(each -> each.residual().dot(each.residual()))
                            .average()
                            .orElseThrow())));
        }
        warn(
                outcomes,
                TargetOutcome.Role.REJECTED,
                each -> Text.format(
                        "%s (its disc is %+.3f m east, %+.3f m north and %+.3f m up of it)",
                        each.name(),
                        each.residual().x(),
                        each.residual().y(),
                        each.residual().z()),
                "These targets disagree with the others and with the scans, and were not used. Check their coordinates: ",
                output);
        warn(
                outcomes,
                TargetOutcome.Role.UNSEEN,
                TargetOutcome::name,
                "These listed targets were not seen in the cloud: ",
                output);
        warn(
                outcomes,
                TargetOutcome.Role.UNLISTED,
                each -> Text.format("one of %.2f m at %s", each.diameter(), where(each.place(), path.frame())),
                "These bright discs are not in the list of targets, and were not used: ",
                output);
    }

    private static TargetOutcome outcome(
            String name, TargetOutcome.Role role, Disc disc, Vec3 residual, TargetSurvey survey) {
        return new TargetOutcome(
                name, role, disc.centre().plus(survey.gridOrigin()), residual, 2 * disc.radius(), disc.sigma());
    }

    private static String where(Vec3 place, @Nullable LocalFrame frame) {
        if (frame == null) {
            return Text.format("%.2f, %.2f, %.2f", place.x(), place.y(), place.z());
        }
        Geodetic onEarth = frame.geodetic(place);
        return Text.format("latitude %.7f, longitude %.7f", onEarth.latitude(), onEarth.longitude());
    }

    private static void warn(
            List<TargetOutcome> all,
            TargetOutcome.Role role,
            Function<TargetOutcome, String> name,
            String what,
            StageOutput output) {
        List<String> names =
                all.stream().filter(each -> each.role() == role).map(name).toList();
        if (!names.isEmpty()) {
            output.warn(what
                    + String.join("; ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                    + (names.size() > MOST_NAMED ? "; and " + (names.size() - MOST_NAMED) + " more." : "."));
        }
    }
}
