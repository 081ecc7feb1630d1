package org.plumbline.cli;

import java.util.List;
import org.plumbline.core.Execution;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.FolderLock;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.export.Export;
import org.plumbline.export.ExportOptions;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.report.Report;
import org.plumbline.report.ReportOptions;

/** Joins finished results into one site, as {@code plumbline merge} does. */
public final class Merge {
    private Merge() {}

    /**
     * Ties two results or more, adjusts them together, and writes one cloud and one report. The results are only read.
     * What an earlier call has finished is reused.
     *
     * @param merged a new or empty folder, or an earlier merge
     * @return what each stage found, in order. The merge may be relied on if all are {@link Summary#trusted}
     * @throws org.plumbline.core.InputException when a result cannot be used, or nothing ties it to the others
     */
    public static List<Summary> run(
            List<Workspace> results,
            Workspace merged,
            ExportOptions export,
            ReportOptions report,
            Execution execution) {
        return FolderLock.keepDuring(() -> {
            Summary gathered = Members.gather(results, merged);
            Export.check(merged, export);
            Report.check(merged, report);
            return List.of(
                    gathered,
                    GlobalAdjustment.run(merged, execution),
                    Export.run(merged, export, execution),
                    Report.run(merged, report, execution));
        });
    }
}
