package org.plumbline.report.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.internal.Version;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.report.internal.accuracy.Accuracy;
import org.plumbline.report.internal.accuracy.QualityLevel;
import org.plumbline.report.internal.accuracy.TargetAccuracy;
import org.plumbline.report.internal.measure.CameraFigures;
import org.plumbline.report.internal.measure.CloudFigures;
import org.plumbline.report.internal.measure.Figures;
import org.plumbline.report.internal.measure.GnssUse;
import org.plumbline.report.internal.measure.PpkFigures;
import org.plumbline.report.internal.measure.ScannerCalibration;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/**
 * All that the report says. A part is null when the survey has nothing for it.
 *
 * @param name the result folder's
 * @param settings the report's own
 * @param levelled whether the z axis is known to be up
 * @param scanners in the rig's order; empty when there are no scans
 * @param cameras in the rig's order; empty when there is no trajectory
 * @param ownWarnings those that the report adds to the stages'
 */
public record ReportContent(
        String name,
        List<Finished> stages,
        List<Stage> skipped,
        Map<String, String> settings,
        boolean levelled,
        @Nullable TrajectoryFigures track,
        @Nullable GnssUse gnss,
        @Nullable PpkFigures ppk,
        @Nullable CloudFigures cloud,
        List<ScannerCalibration> scanners,
        List<CameraFigures> cameras,
        @Nullable ColourSample colours,
        @Nullable Accuracy accuracy,
        List<String> ownWarnings) {
    /** An earlier stage's record. */
    public record Finished(Summary summary, Map<String, Object> settings) {}

    public Optional<Summary> stage(Stage stage) {
        return summaries().filter(summary -> summary.stage() == stage).findFirst();
    }

    public Optional<TargetAccuracy> targets() {
        return TargetAccuracy.of(stage(Stage.GLOBALBA));
    }

    /** The delivered cloud's, as export names it. */
    public Optional<String> crs() {
        return stage(Stage.EXPORT).map(export -> export.figures().get("crs")).map(Object::toString);
    }

    /** Those of the stages that must not be trusted come first. */
    public List<String> warnings() {
        Stream<String> earlier = summaries()
                .sorted(Comparator.comparing(Summary::trusted))
                .flatMap(summary -> summary.warnings().stream());
        return Stream.concat(earlier, ownWarnings.stream()).distinct().toList();
    }

    /** Why the result must not be trusted: the warnings of the stages that say so. */
    public List<String> reasons() {
        return summaries()
                .filter(summary -> !summary.trusted())
                .flatMap(summary -> summary.warnings().stream())
                .distinct()
                .toList();
    }

    public List<CheckResult> checks() {
        return CheckResult.merged(summaries().toList());
    }

    /** When false, the report gives what was measured and states no accuracy. */
    public boolean trusted() {
        return summaries().allMatch(Summary::trusted);
    }

    public Verdict verdict() {
        if (!trusted()) {
            return Verdict.UNTRUSTED;
        }
        boolean failed = checks().stream().anyMatch(check -> check.outcome() == CheckResult.Outcome.FAILED);
        return warnings().isEmpty() && !failed ? Verdict.SOUND : Verdict.WARNINGS;
    }

    /** A stage's lines on the console. Those of an estimator say how good it is, so an untrusted result has none. */
    public List<String> lines(Summary summary) {
        boolean estimates = summary.stage() != Stage.INGEST && summary.stage() != Stage.EXPORT;
        return estimates && !trusted() ? List.of() : summary.lines();
    }

    private Stream<Summary> summaries() {
        return stages.stream().map(Finished::summary);
    }

    /** Empty without a cloud, or without a vertical. */
    public List<QualityLevel.Comparison> qualityLevels() {
        if (cloud == null || !levelled) {
            return List.of();
        }
        double rmse = accuracy == null || accuracy.statement().isEmpty() || !trusted() ? Double.NaN : accuracy.rmse();
        return QualityLevel.compare(
                rmse,
                cloud.surfaces().heightGap().rms(),
                cloud.density().statistics().median());
    }

    /** The content of report.json. */
    public Map<String, Object> figures() {
        Figures levels = new Figures();
        qualityLevels()
                .forEach(each -> levels.with(
                        each.key(),
                        new Figures()
                                .with("value", each.value())
                                .with("best", trusted() ? each.best() : "not stated")
                                .map()));
        Figures all = new Figures()
                .with("version", Version.current())
                .with("verdict", verdict().key())
                .with("warnings", warnings())
                .with("checks", checks().stream().map(CheckResult::figures).toList())
                .with(
                        "summary",
                        summaries().flatMap(summary -> lines(summary).stream()).toList())
                .with("skipped", skipped.stream().map(Stage::label).toList())
                .with("crs", crs().orElse(null))
                .with("checkpoints", accuracy == null ? null : accuracy.figures(trusted()))
                .with("targets", targets().map(each -> each.figures(trusted())).orElse(null))
                .with("quality_levels", levels.map().isEmpty() ? null : levels.map())
                .with("trajectory", track == null ? null : track.figures())
                .with("gnss", gnss == null || track == null ? null : gnss.figures(track.duration()))
                .with("ppk", ppk == null ? null : ppk.figures())
                .with("cloud", cloud == null ? null : cloud.figures())
                .with("mounting", scanners.isEmpty() ? null : scanners.get(0).extrinsicsFigures())
                .with(
                        "scanners",
                        scanners.isEmpty()
                                ? null
                                : scanners.stream()
                                        .map(ScannerCalibration::figures)
                                        .toList())
                .with(
                        "cameras",
                        cameras.isEmpty()
                                ? null
                                : cameras.stream().map(CameraFigures::figures).toList());
        Figures used = new Figures();
        for (Finished stage : stages) {
            all.with(stage.summary.stage().label(), stage.summary.figures());
            used.with(stage.summary.stage().label(), stage.settings);
        }
        return all.with("settings", used.with(Stage.REPORT.label(), settings).map())
                .map();
    }
}
