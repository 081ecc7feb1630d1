package org.plumbline.estimation.internal.vision;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.features.PicturePyramid;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.Marginals;

/** Tells whether a camera's pictures fit a trajectory, and if not, the likeliest cause. */
public final class PictureFaults {
    /** The most pixels of typical reprojection error, at the size at which pictures are tracked. */
    private static final double MOST_ERROR = 1;

    /** The fewest features that must fit in the median picture, and the least share of the tracks. */
    private static final int FEWEST_FEATURES = 20;

    private static final double FEWEST_INLIERS = 0.5;

    /** Sigmas of its prior by which a stated value may be off. */
    private static final double SIGMAS = 5;

    /** Seconds: a shorter readout time does no harm. A longer one counts when it is so many sigmas. */
    private static final double SHORTEST_READOUT = 0.006;

    private static final double READOUT_SIGMAS = 3;

    private PictureFaults() {}

    /** The typical reprojection error of one coordinate, in pixels. */
    public static double error(List<TrackBatch> batches) {
        return Quantile.median(
                batches.stream().mapToDouble(batch -> batch.noise().sigma()).toArray());
    }

    /** One row for each picture, of all the batches that have tracks in it. */
    public static List<ReprojectionTable.Fit> byPicture(List<TrackBatch> batches) {
        Map<Double, ReprojectionTable.Fit> pictures = new TreeMap<>();
        batches.forEach(batch -> batch.pictures()
                .forEach(fit -> pictures.merge(
                        fit.time(),
                        fit,
                        (a, b) -> new ReprojectionTable.Fit(
                                a.camera(),
                                a.time(),
                                a.features() + b.features(),
                                Math.sqrt((a.features() * a.rms() * a.rms() + b.features() * b.rms() * b.rms())
                                        / (a.features() + b.features()))))));
        return List.copyOf(pictures.values());
    }

    /** What is wrong, as the end of a sentence.  */
    public static Optional<String> of(CameraUnknowns camera, List<TrackBatch> batches) {
        double features = Quantile.median(byPicture(batches).stream()
                .mapToDouble(ReprojectionTable.Fit::features)
                .toArray());
        double inliers = batches.stream().mapToDouble(TrackBatch::inliers).sum()
                / batches.stream().mapToDouble(TrackBatch::tracks).sum();
        if (!(features >= FEWEST_FEATURES)) {
            return Optional.of(
                    "too few features can be tracked in its pictures. They may be dark, blurred or blank, or its clock or mounting far off.");
        } else if (error(batches) > MOST_ERROR * PicturePyramid.shrinkOf(camera.width, camera.height)
                || inliers < FEWEST_INLIERS) {
            return Optional.of(Text.format(
                    "its features miss by %.1f pixels, and %.0f %% of them by far more. Check its lens model, its mounting and its clock, and look for blur or a rolling shutter.",
                    error(batches), 100 * (1 - inliers)));
        } else if (camera.largestChange() > SIGMAS) {
            return Optional.of(
                    "its pictures need a lens or a mounting far from the rig's. Check the model, the focal lengths, the axes and the clock.");
        }
        return rollingShutter(camera, batches);
    }

    /** By the readout time that one more step would find, were it free. */
    private static Optional<String> rollingShutter(CameraUnknowns camera, List<TrackBatch> batches) {
        CameraEquations own = new CameraEquations(camera, batches);
        DenseEquations equations = own.withReadout();
        return rollingShutter(camera, equations.solve(), own.marginals(equations));
    }

    /** By a step in which the readout time was free. */
    public static Optional<String> rollingShutter(CameraUnknowns camera, double[] step, Marginals marginals) {
        double readout = Math.abs(step[marginals.ordering().column(camera.readout())]);
        return readout > Math.max(SHORTEST_READOUT, READOUT_SIGMAS * marginals.sigma(camera.readout(), 0))
                ? Optional.of(Text.format(
                        "it seems to have a rolling shutter, which takes %.0f ms to read a picture.", 1000 * readout))
                : Optional.empty();
    }

    /** For a trajectory that rests on a camera, given its typical reprojection error in pixels. */
    public static Check check(CameraUnknowns camera, double error) {
        return Check.of(
                "pictures",
                error <= MOST_ERROR * PicturePyramid.shrinkOf(camera.width, camera.height)
                        && camera.largestChange() <= SIGMAS,
                camera.about(Text.format(
                        "its features miss by %.2f pixels, and its calibration moved by %.1f times what a drawing may be off.",
                        error, camera.largestChange())),
                "Most likely the rig has a wrong lens model, axis or clock for it, or it has a rolling shutter.");
    }
}
