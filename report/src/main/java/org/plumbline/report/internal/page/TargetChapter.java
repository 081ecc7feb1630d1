package org.plumbline.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.TargetOutcome;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.TargetAccuracy;

/** What became of each target and each disc, and the accuracy at those that are checks. */
final class TargetChapter {
    private TargetChapter() {}

    static void write(Html page, ReportContent content) {
        TargetAccuracy targets = content.targets().orElse(null);
        if (targets == null) {
            return;
        }
        page.element("h2", "Targets");
        long checks = targets.count(TargetOutcome.Role.CHECK);
        if (checks == 0) {
            page.paragraph("No check target was seen. Control pulls the cloud, so its residuals understate the error.");
        } else if (content.trusted()) {
            page.paragraph("At the checks, of which " + checks + (checks == 1 ? " was" : " were")
                    + " seen, the cloud's RMSE is "
                    + Formatting.metres(targets.horizontal()) + " m horizontally and "
                    + Formatting.metres(targets.vertical())
                    + " m vertically. That includes the error of their own survey.");
        }
        page.table(
                List.of(
                        "Target",
                        "Outcome",
                        "East (m)",
                        "North (m)",
                        "Up (m)",
                        "Diameter (m)",
                        "Sigma of the centre (m)"),
                targets.outcomes().stream().map(TargetChapter::row).toList());
        page.note("East, north and up are the disc's centre in the cloud, less the listed one.");
    }

    private static List<Object> row(TargetOutcome outcome) {
        List<Object> row = new ArrayList<>(List.of(outcome.name()));
        row.add(
                switch (outcome.role()) {
                    case CONTROL, CHECK -> outcome.role().word();
                    case REJECTED -> new Html.Cell("wrong coordinates; not used", "flag");
                    case UNSEEN -> new Html.Cell("listed, but not seen", "flag");
                    case UNLISTED -> new Html.Cell("seen, but not listed", "flag");
                });
        Vec3 residual = outcome.residual();
        DoubleStream.of(residual.x(), residual.y(), residual.z(), outcome.diameter(), outcome.sigma())
                .forEach(value -> row.add(Double.isNaN(value) ? "" : Formatting.metres(value)));
        return row;
    }
}
