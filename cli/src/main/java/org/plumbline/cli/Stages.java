package org.plumbline.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.plumbline.calib.Calibration;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.Export;
import org.plumbline.export.ExportOptions;
import org.plumbline.globalba.GlobalAdjustment;
import org.plumbline.ingest.Ingest;
import org.plumbline.ingest.IngestOptions;
import org.plumbline.odometry.Estimator;
import org.plumbline.odometry.Odometry;
import org.plumbline.odometry.OdometryOptions;
import org.plumbline.report.Report;
import org.plumbline.report.ReportOptions;

/** The one place where options meet the stages' calls. A wrong option is refused here, before any work. */
final class Stages {
    private final Arguments arguments;
    private final Workspace workspace;
    private final Execution execution;
    private final IngestOptions ingest;
    private final ExportOptions export;
    private final OdometryOptions odometry;
    private final ReportOptions report;

    Stages(Arguments arguments, Workspace workspace, Execution given) {
        this.arguments = arguments;
        this.workspace = workspace;
        execution = with(given, arguments.count(Flag.THREADS), Execution::withThreads);
        ingest = ingestOptions();
        export = exportOptions();
        odometry = with(
                OdometryOptions.defaults(),
                arguments.text(Flag.ODOMETRY).map(Estimator::named),
                OdometryOptions::withEstimator);
        report = reportOptions();
    }

    Summary run(Stage stage) {
        return switch (stage) {
            case INGEST ->
                arguments.command() == Command.MERGE
                        ? Members.gather(
                                arguments.operands().stream().map(Workspace::at).toList(), workspace)
                        : Ingest.run(workspace, ingest, execution);
            case ODOMETRY -> Odometry.run(workspace, odometry, execution);
            case GLOBALBA -> GlobalAdjustment.run(workspace, execution);
            case CALIB -> Calibration.run(workspace, execution);
            case EXPORT -> Export.run(workspace, export, execution);
            case REPORT -> Report.run(workspace, report, execution);
        };
    }

    /** Refuses, right after ingest, what the last stages of a plan would refuse after the long ones. */
    void check(List<Stage> plan) {
        if (plan.contains(Stage.EXPORT)) {
            Export.check(workspace, export);
        }
        if (plan.contains(Stage.REPORT)) {
            Report.check(workspace, report);
        }
    }

    private IngestOptions ingestOptions() {
        IngestOptions options = IngestOptions.of(arguments.operands())
                .withRover(arguments.paths(Flag.ROVER))
                .withBase(arguments.paths(Flag.BASE))
                .withNav(arguments.paths(Flag.NAV));
        options = with(options, arguments.text(Flag.BASE_POSITION), IngestOptions::withBasePosition);
        options = with(options, arguments.path(Flag.RIG), IngestOptions::withRig);
        options = with(options, arguments.path(Flag.IMU), IngestOptions::withImu);
        options = with(options, arguments.path(Flag.GNSS), IngestOptions::withGnss);
        options = with(options, arguments.path(Flag.TRAJECTORY), IngestOptions::withTrajectory);
        options = with(options, arguments.path(Flag.CONTROL), IngestOptions::withControl);
        options = with(options, arguments.path(Flag.TARGETS), IngestOptions::withTargets);
        options = with(options, arguments.text(Flag.CRS), IngestOptions::withCrs);
        options = with(options, arguments.text(Flag.GNSS_CRS), IngestOptions::withGnssCrs);
        options = with(options, arguments.path(Flag.GRID), IngestOptions::withGrid);
        options = with(options, arguments.path(Flag.GEOID), IngestOptions::withGeoid);
        options = with(options, arguments.text(Flag.LIDAR_TOPIC), IngestOptions::withLidarTopic);
        options = with(options, arguments.text(Flag.POINT_UNIT), IngestOptions::withPointUnit);
        options = with(options, arguments.text(Flag.DESKEWED), IngestOptions::withDeskewed);
        options = with(options, arguments.text(Flag.IMU_TOPIC), IngestOptions::withImuTopic);
        options = with(options, arguments.count(Flag.GPS_WEEK), IngestOptions::withGpsWeek);
        return with(options, arguments.text(Flag.GNSS_TOPIC), IngestOptions::withGnssTopic);
    }

    private ExportOptions exportOptions() {
        ExportOptions options = ExportOptions.defaults()
                .withMovedAsNoise(arguments.has(Flag.MARK_MOVED))
                .withClassification(arguments.has(Flag.CLASSIFY))
                .withColour(!arguments.has(Flag.NO_COLOUR));
        options = with(options, arguments.text(Flag.CRS), ExportOptions::withCrs);
        options = with(options, arguments.text(Flag.GNSS_CRS), ExportOptions::withGnssCrs);
        options = with(options, arguments.path(Flag.GRID), ExportOptions::withGrid);
        options = with(options, arguments.path(Flag.GEOID), ExportOptions::withGeoid);
        options = with(options, arguments.text(Flag.FORMAT).map(CloudFormat::named), ExportOptions::withFormat);
        options = with(options, arguments.number(Flag.SPACING), ExportOptions::withSpacing);
        options = with(options, arguments.interval(Flag.RANGE), (o, ends) -> o.withRange(ends[0], ends[1]));
        options = with(options, arguments.interval(Flag.TIME), (o, ends) -> o.withTime(ends[0], ends[1]));
        return with(options, arguments.count(Flag.TILE), ExportOptions::withTileSize);
    }

    private ReportOptions reportOptions() {
        ReportOptions options = ReportOptions.defaults();
        options = with(options, arguments.path(Flag.CHECKPOINTS), ReportOptions::withCheckpoints);
        options = with(options, arguments.number(Flag.CHECKPOINT_RMSE), ReportOptions::withCheckpointRmse);
        options = with(options, arguments.text(Flag.CRS), ReportOptions::withCrs);
        options = with(options, arguments.text(Flag.GNSS_CRS), ReportOptions::withGnssCrs);
        options = with(options, arguments.path(Flag.GRID), ReportOptions::withGrid);
        return with(options, arguments.path(Flag.GEOID), ReportOptions::withGeoid);
    }

    private static <O, V> O with(O options, Optional<V> value, BiFunction<O, V, O> setter) {
        return value.map(given -> setter.apply(options, given)).orElse(options);
    }
}
