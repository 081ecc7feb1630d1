package org.plumbline.report.internal.page;

import java.util.stream.Collectors;
import org.plumbline.core.Stage;
import org.plumbline.report.internal.Findings;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.Cloud;
import org.plumbline.report.internal.measure.Track;

/** What a client reads first: whether to trust the survey, why not, and its main figures. */
final class VerdictChapter {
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
        page.open("div", "class", "verdict " + findings.verdict().key())
                .element("h2", findings.verdict().headline)
                .paragraph(basis(findings));
        if (!findings.warnings().isEmpty()) {
            page.list(findings.warnings().stream().map(Show::sentence).toList());
        }
        page.close("div");
        tiles(page, findings);
        page.list(findings.stages().stream()
                .flatMap(stage -> stage.summary().lines().stream())
                .map(Show::sentence)
                .toList());
    }

    private static String basis(Findings findings) {
        Accuracy accuracy = findings.accuracy();
        String skipped = findings.skipped().isEmpty()
                ? ""
                : " Stages not run: "
                        + findings.skipped().stream().map(Stage::label).collect(Collectors.joining(", ")) + ".";
        if (accuracy == null || accuracy.statement().isEmpty()) {
            return "No independent checkpoints tested this survey: its figures show how well it agrees with itself."
                    + skipped;
        }
        return "Heights differ from the independent checkpoints by "
                + Show.length(accuracy.residuals().rms()) + " RMSE." + skipped;
    }

    private static void tiles(Html page, Findings findings) {
        page.open("div", "class", "tiles");
        Accuracy accuracy = findings.accuracy();
        Track track = findings.track();
        Cloud cloud = findings.cloud();
        if (accuracy != null) {
            tile(
                    page,
                    Show.length(accuracy.residuals().rms()),
                    "Checkpoint RMSE (n = " + accuracy.residuals().count() + ")");
        }
        if (track != null) {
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
