package org.plumbline.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Json;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.report.internal.CheckpointCsv;
import org.plumbline.report.internal.CheckpointInput;
import org.plumbline.report.internal.Inspection;
import org.plumbline.report.internal.ReportContent;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.page.Page;

/** Judges what a workspace holds, and delivers the report. */
public final class Report {
    private Report() {}

    /** Writes the report. Its summary holds the report's own warnings; the files hold those of every stage. */
    public static Summary run(Workspace workspace, ReportOptions options, Execution execution) {
        Store store = Store.open(workspace);
        return store.run(Stage.REPORT, options.request().settings(), output -> {
            ReportContent content;
            try (Workers workers = Workers.of(execution)) {
                content = Inspection.of(workspace, options.request(), workers, execution.progress());
                Workers.Job<String> figures = workers.start(() -> Json.text(content.figures()));
                String page = Members.isMerge(store)
                        ? Page.ofMerge(
                                content,
                                Members.of(store).stream()
                                        .map(member -> member.trajectoryIn(store))
                                        .toList(),
                                Inspection.viewsOfMerge(store, workers),
                                workers)
                        : Page.of(content, workers);
                write(output.deliverable("report.json"), figures.result());
                write(output.deliverable("report.html"), page);
            }
            content.ownWarnings().forEach(output::warn);
            output.figure("verdict", content.verdict().key());
            describe(content.cloud(), output);
            describe(content.accuracy(), output);
        });
    }

    /** Refuses, as soon as ingest has run, a checkpoint file that {@link #run} would refuse after the long stages. */
    public static void check(Workspace workspace, ReportOptions options) {
        Path file = options.request().checkpoints();
        if (file != null) {
            Store store = Store.open(workspace);
            Disk.stamp(file);
            CheckpointInput.site(store)
                    .ifPresent(site -> CheckpointInput.read(file, store, options.request(), site, warning -> {}));
        }
    }

    private static void describe(@Nullable CloudFigures cloud, StageOutput output) {
        if (cloud != null && cloud.surfaces().thickness().count() > 0) {
            Statistics gap = cloud.surfaces().gap();
            output.say(Text.format(
                            "Surfaces are %.3f m thick",
                            cloud.surfaces().thickness().median())
                    + (gap.count() > 0
                            ? Text.format(" and passes lie %.3f m apart (medians).", gap.median())
                            : " (median)."));
        }
    }

    private static void describe(@Nullable Accuracy accuracy, StageOutput output) {
        if (accuracy == null) {
            return;
        }
        write(output.deliverable("report.checkpoints.csv"), CheckpointCsv.text(accuracy.checkpoints()));
        Statistics residuals = accuracy.residuals();
        if (residuals.count() > 0) {
            output.say(Text.format(
                    "Heights at %d of %d checkpoints: RMSE %.3f m, mean %+.3f m.",
                    residuals.count(), accuracy.checkpoints().size(), residuals.rms(), residuals.mean()));
        }
    }

    private static void write(Path file, String text) {
        try {
            // Unlike writeString, this replaces a character that UTF-8 cannot hold, as a damaged name may have.
            Files.write(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
