package org.plumbline.estimation.internal.vision;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.DenseEquations;

/**
 * Keeps a camera's stated lens unless that fits the tracks clearly worse than the estimated one. Errors that all tracks share, as
 * of the trajectory, bend a free lens by many of its sigmas; a calibration on a target is then the better one.
 */
public final class LensChoice {
    /** By how much the stated lens must raise a typical track's variance to be replaced. */
    private static final double CLEARLY_WORSE = 1.3;

    private LensChoice() {}

    /** With the tracks as they were last linearised.  */
    public static void make(SurveyTracks tracks, Nodes nodes, List<TrackBatch> free, Workers workers) {
        Values values = new Values();
        CameraUnknowns trial = tracks.camera().in(values);
        Ordering ordering = new Ordering().addAll(trial.keys());
        DenseEquations equations = new DenseEquations(ordering);
        equations.addTerm(new VisualTerm(free, ordering));
        trial.linearise(false, equations::add);
        double[] back = new double[CameraUnknowns.SIZE];
        Arrays.fill(back, Double.NaN);
        System.arraycopy(trial.stated.lens().minus(trial.lens()), 0, back, Extrinsics.SIZE, Lens.SIZE);
        values.retract(ordering, equations.solve(back, back));
        double rise = cost(new SurveyTracks(trial, tracks.surfaces()).linearise(nodes, workers)) - cost(free);
        if (Boolean.getBoolean("trace")) System.err.println("cal lens " + Math.exp(rise));
        if (rise < Math.log(CLEARLY_WORSE)) {
            tracks.camera().declineLens(trial.extrinsics());
        }
    }

    private static double cost(List<TrackBatch> batches) {
        return batches.stream()
                        .mapToDouble(batch -> batch.cost() * batch.tracks())
                        .sum()
                / batches.stream().mapToDouble(TrackBatch::tracks).sum();
    }
}
