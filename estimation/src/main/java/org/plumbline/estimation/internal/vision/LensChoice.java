package org.plumbline.estimation.internal.vision;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.DenseEquations;

/**
 * Keeps a camera's stated lens unless the estimated one is clearly another, or fits the tracks clearly better. Errors that all tracks share, as
 * of the trajectory, bend a free lens by many of its sigmas; a calibration on a target is then the better one.
 */
public final class LensChoice {
    /** By how much the stated lens must raise a typical track's variance to be replaced. */
    private static final double CLEARLY_WORSE = 1.3;

    /** The share of the focal length by which shared errors may move it or the centre unseen, and how many such a real change is. */
    private static final double SHARED_ERROR = 0.003;

    private static final double SIGNIFICANT = 3;

    private LensChoice() {}

    /** With the tracks as they were last linearised.  */
    public static void make(SurveyTracks tracks, Nodes nodes, List<TrackBatch> free, Workers workers) {
        CameraUnknowns camera = tracks.camera();
        double doubt = camera.bending() + SHARED_ERROR * camera.lens().fx();
        if (Arrays.stream(camera.lens().minus(camera.stated.lens()), 0, 4)
                .anyMatch(change -> Math.abs(change) > SIGNIFICANT * doubt)) {
            return;
        }
        Values values = new Values();
        CameraUnknowns trial = camera.in(values);
        DenseEquations equations = new CameraEquations(trial, free).of(false);
        double[] back = new double[CameraUnknowns.SIZE];
        Arrays.fill(back, Double.NaN);
        System.arraycopy(trial.stated.lens().minus(trial.lens()), 0, back, Extrinsics.SIZE, Lens.SIZE);
        values.retract(equations.ordering(), equations.solve(back, back));
        double rise = cost(new SurveyTracks(trial, tracks.surfaces()).linearise(nodes, workers)) - cost(free);
        if (rise < Math.log(CLEARLY_WORSE)) {
            camera.declineLens(trial.extrinsics());
        }
    }

    private static double cost(List<TrackBatch> batches) {
        return batches.stream()
                        .mapToDouble(batch -> batch.cost() * batch.tracks())
                        .sum()
                / batches.stream().mapToDouble(TrackBatch::tracks).sum();
    }
}
