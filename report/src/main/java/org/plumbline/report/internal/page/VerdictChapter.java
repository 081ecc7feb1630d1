package org.plumbline.report.internal.page;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.report.internal.CheckResult;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.PpkFigures;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/** What a client reads first: whether to trust the survey, why not, its checks, its main figures and its warnings. */
final class VerdictChapter {
    /** More of ingest's warnings than this are folded away. */
    private static final int MOST_UNFOLDED = 3;

    private VerdictChapter() {}

    static void write(Html page, ReportContent content) {
        page.element("p", "Survey quality report", "class", "kicker").element("h1", content.name());
        TrajectoryFigures track = content.track();
        if (track != null) {
            page.note(String.join(
                    " · ",
                    Formatting.instant(track.poses().start()),
                    Formatting.duration(track.duration()),
                    Formatting.length(track.poses().length()) + " of track",
                    track.poses().frame() == null
                            ? "not georeferenced"
                            : content.crs().orElse("WGS 84")));
        }
        page.open("div", "class", "verdict " + content.verdict().key()).element("h2", content.verdict().headline);
        if (!content.reasons().isEmpty()) {
            page.list(sentences(content.reasons()));
        }
        page.paragraph(basis(content) + omissions(content)).close("div");
        checks(page, content.checks());
        tiles(page, content);
        warnings(page, content);
    }

    private static String basis(ReportContent content) {
        Accuracy accuracy = content.accuracy();
        if (!content.trusted()) {
            return "No accuracy is stated. The figures below are measurements, to help find the cause.";
        }
        if (accuracy == null || accuracy.statement().isEmpty()) {
            return "No independent checkpoints tested this survey: its figures show how well it agrees with itself.";
        }
        return "Heights differ from the independent checkpoints by "
                + Formatting.length(accuracy.residuals().rms()) + " RMSE.";
    }

    private static String omissions(ReportContent content) {
        List<CheckResult> checks = content.checks();
        long untested = checks.stream()
                .filter(check -> check.outcome() == CheckResult.Outcome.UNTESTED)
                .count();
        String skipped = content.skipped().stream().map(Stage::label).collect(Collectors.joining(", "));
        return (untested == 0 ? "" : " " + untested + " of " + checks.size() + " checks could not be made.")
                + (skipped.isEmpty() ? "" : " Stages not run: " + skipped + ".");
    }

    private static void checks(Html page, List<CheckResult> checks) {
        page.element("h3", "Independent checks");
        if (checks.isEmpty()) {
            page.note("No stage recorded a check of this result.");
            return;
        }
        page.open("table", "class", "checks");
        for (CheckResult check : checks.stream()
                .sorted(Comparator.comparing(CheckResult::outcome))
                .toList()) {
            String outcome = switch (check.outcome()) {
                case FAILED -> "Failed";
                case UNTESTED -> "Not tested";
                case PASSED -> "Passed";
            };
            page.open("tr")
                    .element("td", outcome, "class", check.outcome().key())
                    .element("td", check.name())
                    .element("td", Formatting.sentence(check.text()))
                    .close("tr");
        }
        page.close("table");
    }

    /** The reasons stand above. What the delivered cloud shows or lacks comes next, and ingest's warnings last. */
    private static void warnings(Html page, ReportContent content) {
        List<String> routine = content.stage(Stage.INGEST)
                .filter(Summary::trusted)
                .map(Summary::warnings)
                .orElse(List.of());
        Set<String> serious = new LinkedHashSet<>(content.ownWarnings());
        content.stage(Stage.EXPORT).map(Summary::warnings).ifPresent(serious::addAll);
        serious.addAll(content.warnings());
        content.reasons().forEach(serious::remove);
        routine.forEach(serious::remove);
        if (!serious.isEmpty()) {
            page.element("h3", content.trusted() ? "Warnings" : "Other warnings")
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
        return messages.stream().map(Formatting::sentence).toList();
    }

    private static void tiles(Html page, ReportContent content) {
        page.open("div", "class", "tiles");
        Accuracy accuracy = content.accuracy();
        TrajectoryFigures track = content.track();
        CloudFigures cloud = content.cloud();
        if (accuracy != null) {
            tile(
                    page,
                    Formatting.length(accuracy.residuals().rms()),
                    "Checkpoint RMSE (n = " + accuracy.residuals().count() + ")");
        }
        if (track != null && content.trusted()) {
            tile(page, Formatting.length(track.sigmas().median()), "Median position sigma");
        }
        PpkFigures ppk = content.ppk();
        if (ppk != null) {
            tile(page, PpkChapter.percent(ppk.fixedShare()), "GNSS epochs fixed");
        }
        if (cloud != null) {
            tile(page, Formatting.length(cloud.surfaces().gap().median()), "Median gap between passes");
            tile(page, Formatting.length(cloud.surfaces().thickness().median()), "Median surface thickness");
            tile(
                    page,
                    cloud.placed() < 1e6
                            ? Formatting.count(cloud.placed())
                            : Formatting.digits(cloud.placed() / 1e6, 3) + " M",
                    "Points placed");
        }
        page.close("div");
    }

    private static void tile(Html page, String value, String name) {
        if (!value.equals(Formatting.UNKNOWN)) {
            page.open("div").element("p", value, "class", "value").note(name).close("div");
        }
    }
}
