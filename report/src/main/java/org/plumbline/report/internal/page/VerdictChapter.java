package org.plumbline.report.internal.page;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.report.internal.Check;
import org.plumbline.report.internal.Findings;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.Track;

/** What a client reads first: whether to trust the survey, why not, its checks, its main figures and its warnings. */
final class VerdictChapter {
    /** More of ingest's warnings than this are folded away. */
    private static final int MOST_UNFOLDED = 3;

    private VerdictChapter() {}

    static void write(Html page, Findings findings) {
        page.element("p", "Survey quality report", "class", "kicker").element("h1", findings.name());
        Track track = findings.track();
        if (track != null) {
            page.note(String.join(
                    " · ",
                    Show.instant(track.poses().start()),
                    Show.duration(track.duration()),
                    Show.length(track.poses().length()) + " of track",
                    track.poses().frame() == null
                            ? "not georeferenced"
                            : findings.crs().orElse("WGS 84")));
        }
        page.open("div", "class", "verdict " + findings.verdict().key()).element("h2", findings.verdict().headline);
        if (!findings.reasons().isEmpty()) {
            page.list(sentences(findings.reasons()));
        }
        page.paragraph(basis(findings) + omissions(findings)).close("div");
        checks(page, findings.checks());
        tiles(page, findings);
        warnings(page, findings);
    }

    private static String basis(Findings findings) {
        Accuracy accuracy = findings.accuracy();
        if (!findings.trusted()) {
            return "No accuracy is stated. The figures below are measurements, to help find the cause.";
        }
        if (accuracy == null || accuracy.statement().isEmpty()) {
            return "No independent checkpoints tested this survey: its figures show how well it agrees with itself.";
        }
        return "Heights differ from the independent checkpoints by "
                + Show.length(accuracy.residuals().rms()) + " RMSE.";
    }

    private static String omissions(Findings findings) {
        List<Check> checks = findings.checks();
        long untested = checks.stream()
                .filter(check -> check.outcome() == Check.Outcome.UNTESTED)
                .count();
        String skipped = findings.skipped().stream().map(Stage::label).collect(Collectors.joining(", "));
        return (untested == 0 ? "" : " " + untested + " of " + checks.size() + " checks could not be made.")
                + (skipped.isEmpty() ? "" : " Stages not run: " + skipped + ".");
    }

    private static void checks(Html page, List<Check> checks) {
        page.element("h3", "Independent checks");
        if (checks.isEmpty()) {
            page.note("No stage recorded a check of this result.");
            return;
        }
        page.open("table", "class", "checks");
        for (Check check :
                checks.stream().sorted(Comparator.comparing(Check::outcome)).toList()) {
            String outcome = switch (check.outcome()) {
                case FAILED -> "Failed";
                case UNTESTED -> "Not tested";
                case PASSED -> "Passed";
            };
            page.open("tr")
                    .element("td", outcome, "class", check.outcome().key())
                    .element("td", check.name())
                    .element("td", Show.sentence(check.text()))
                    .close("tr");
        }
        page.close("table");
    }

    /** The reasons stand above. What the delivered cloud shows or lacks comes next, and ingest's warnings last. */
    private static void warnings(Html page, Findings findings) {
        List<String> routine = findings.stage(Stage.INGEST)
                .filter(Summary::trusted)
                .map(Summary::warnings)
                .orElse(List.of());
        Set<String> serious = new LinkedHashSet<>(findings.ownWarnings());
        findings.stage(Stage.EXPORT).map(Summary::warnings).ifPresent(serious::addAll);
        serious.addAll(findings.warnings());
        findings.reasons().forEach(serious::remove);
        routine.forEach(serious::remove);
        if (!serious.isEmpty()) {
            page.element("h3", findings.trusted() ? "Warnings" : "Other warnings")
                    .list(sentences(serious));
        }
        if (!routine.isEmpty()) {
            page.open("details", routine.size() > MOST_UNFOLDED ? new Object[0] : new Object[] {"open", ""})
                    .element("summary", "Warnings about the inputs (" + routine.size() + ")")
                    .list(sentences(routine))
                    .close("details");
        }
    }

    private static List<String> sentences(Collection<String> messages) {
        return messages.stream().map(Show::sentence).toList();
    }

    private static void tiles(Html page, Findings findings) {
        page.open("div", "class", "tiles");
        Accuracy accuracy = findings.accuracy();
        Track track = findings.track();
        CloudFigures cloud = findings.cloud();
        if (accuracy != null) {
            tile(
                    page,
                    Show.length(accuracy.residuals().rms()),
                    "Checkpoint RMSE (n = " + accuracy.residuals().count() + ")");
        }
        if (track != null && findings.trusted()) {
            tile(page, Show.length(track.sigmas().median()), "Median position sigma");
        }
        if (cloud != null) {
            tile(page, Show.length(cloud.surfaces().gap().median()), "Median gap between passes");
            tile(page, Show.length(cloud.surfaces().thickness().median()), "Median surface thickness");
            tile(
                    page,
                    cloud.placed() < 1e6 ? Show.count(cloud.placed()) : Show.digits(cloud.placed() / 1e6, 3) + " M",
                    "Points placed");
        }
        page.close("div");
    }

    private static void tile(Html page, String value, String name) {
        if (!value.equals(Show.UNKNOWN)) {
            page.open("div").element("p", value, "class", "value").note(name).close("div");
        }
    }
}
