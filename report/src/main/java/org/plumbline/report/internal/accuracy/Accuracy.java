package org.plumbline.report.internal.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.report.internal.measure.Figures;
import org.plumbline.report.internal.measure.Statistics;
import org.plumbline.report.internal.measure.TrajectoryFigures;

/**
 * The cloud's heights against the checkpoints.
 *
 * @param crs the one that they were read in
 * @param surveyRmse the checkpoints' own vertical RMSE, metres; zero when it was not stated
 * @param alsoControl the names of checkpoints that pulled the solution as control, and so are not independent
 */
public record Accuracy(List<Checkpoint> checkpoints, String crs, double surveyRmse, List<String> alsoControl) {
    /** Stands in for the statement. */
    public static final String WITHHELD = "No accuracy is stated, because the result must not be trusted.";

    /** Metres between a checkpoint and a control point that are the same mark. */
    private static final double SAME_MARK = 0.25;

    private static final int NAMES_SHOWN = 8;

    public static Accuracy of(List<Checkpoint> checkpoints, String crs, double surveyRmse, List<GroundPoint> control) {
        List<Vec3> marks = control.stream().map(point -> point.place().ecef()).toList();
        return new Accuracy(
                checkpoints,
                crs,
                surveyRmse,
                names(
                        checkpoints,
                        point -> marks.stream()
                                .anyMatch(mark ->
                                        mark.distance(point.surveyed().place().ecef()) < SAME_MARK)));
    }

    private static List<String> names(List<Checkpoint> points, Predicate<Checkpoint> which) {
        return points.stream().filter(which).map(Checkpoint::name).toList();
    }

    /** Of every checkpoint that has ground under it: none is left out for being large. */
    public Statistics residuals() {
        return Statistics.of(checkpoints, Checkpoint::residual);
    }

    /** The product's accuracy as Edition 2 defines it: the fit to the checkpoints and their own error, in quadrature. */
    public double rmse() {
        return Math.hypot(residuals().rms(), surveyRmse);
    }

    private double accuracyClass() {
        return Asprs.accuracyClass(rmse(), surveyRmse);
    }

    /** Empty when nothing was tested, or the test was not independent. */
    public Optional<String> statement() {
        int count = residuals().count();
        return count == 0 || !alsoControl.isEmpty()
                ? Optional.empty()
                : Optional.of(Asprs.statement(count, rmse(), accuracyClass()));
    }

    /** What a reader of the statement should know. */
    public List<String> notes() {
        Statistics residuals = residuals();
        List<String> notes = new ArrayList<>();
        if (residuals.count() == 0) {
            return notes;
        }
        if (residuals.count() < Asprs.LEAST_CHECKPOINTS) {
            notes.add("Checkpoints tested: " + residuals.count()
                    + ". The standard asks for at least 30, so no accuracy class is claimed.");
        } else if (Math.abs(residuals.mean()) > accuracyClass() / 4) {
            notes.add(Text.format(
                    "The mean error, %+.3f m, is over a quarter of the accuracy class. The standard asks that such a bias be looked into.",
                    residuals.mean()));
        }
        notes.add(
                surveyRmse > 0
                        ? Text.format("RMSEV includes the checkpoints' own error of %.3f m.", surveyRmse)
                        : "The checkpoints' own error was not stated (--checkpoint-rmse) and is taken as zero. The standard adds it in quadrature, and asks that it be at most half the class.");
        notes.add(
                "The file was read in " + crs
                        + ". Every checkpoint is taken to lie on open ground. Horizontal and vegetated accuracy were not tested.");
        return notes;
    }

    public List<String> warnings(TrajectoryFigures track) {
        List<String> warnings = new ArrayList<>();
        Statistics residuals = residuals();

        if (residuals.count() == 0) {
            double nearest = new Statistics(checkpoints.stream()
                            .flatMapToDouble(point -> Arrays.stream(track.some())
                                    .mapToDouble(i ->
                                            point.local().distance(track.poses().position(i)))))
                    .quantile(0);
            return List.of(Text.format(
                    "No checkpoint has ground under it in the cloud; the nearest is %.0f m from the track. Check their CRS (--crs), their units and the order of their columns",
                    nearest));
        }
        warn(warnings, "The cloud has no ground under these checkpoints", names(checkpoints, point -> !point.tested()));
        warn(warnings, "These checkpoints also served as control, so the test is not independent", alsoControl);
        // The standard's blunder is three times the class aimed at. A gross error would widen that, so the median sets
        // it.
        double typical = Quantile.MAD_TO_SIGMA
                * Statistics.of(checkpoints, point -> Math.abs(point.residual()))
                        .median();
        double blunder = 3 * Asprs.customaryClass(Math.max(0.02, typical), surveyRmse);
        warn(
                warnings,
                Text.format(
                        "These checkpoints are over %.3f m off and may be blunders; they are kept in the figures",
                        blunder),
                names(checkpoints, point -> Math.abs(point.residual()) > blunder));
        double sigma = track.verticalSigmas().rms();
        if (Math.abs(residuals.median()) > Math.max(QualityLevel.QL2.rmse, Double.isNaN(sigma) ? 0 : 3 * sigma)) {
            warnings.add(Text.format(
                    "The cloud lies %.3f m %s the checkpoints. Check their height datum (--crs, --geoid) and the antenna's lever arm",
                    Math.abs(residuals.median()), residuals.median() > 0 ? "above" : "below"));
        }
        return warnings;
    }

    private static void warn(List<String> warnings, String text, List<String> names) {
        if (!names.isEmpty()) {
            int more = names.size() - NAMES_SHOWN;
            warnings.add(text + ": " + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                    + (more > 0 ? " and " + more + " more" : ""));
        }
    }

    /** For report.json. An untrusted result has the same keys, with its residuals and no claim. */
    public Map<String, Object> figures(boolean trusted) {
        Statistics residuals = residuals();
        boolean classed = trusted && statement().isPresent() && residuals.count() >= Asprs.LEAST_CHECKPOINTS;
        return new Figures()
                .with("count", residuals.count())
                .with("untested", checkpoints.size() - residuals.count())
                .with("crs", crs)
                .with("rmse_z", residuals.rms())
                .with("mean", residuals.mean())
                .with("median", residuals.median())
                .with("standard_deviation", residuals.deviation())
                .with("min", residuals.quantile(0))
                .with("max", residuals.quantile(1))
                .with("survey_rmse", surveyRmse)
                .with("rmse_v", trusted ? rmse() : Double.NaN)
                .with("accuracy_class", classed ? accuracyClass() : Double.NaN)
                .with(
                        "statement",
                        statement().map(text -> trusted ? text : WITHHELD).orElse(null))
                .with("notes", trusted ? notes() : List.of())
                .with("points", checkpoints.stream().map(Checkpoint::figures).toList())
                .map();
    }
}
