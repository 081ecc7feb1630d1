package org.plumbline.estimation.internal.vision;

import java.util.List;
import java.util.function.UnaryOperator;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.solver.BlockJackknife;

/** Batches of tracks, in the columns of one ordering. */
public final class VisualTerm implements SchurTerm {
    private final List<TrackEquations> batches;
    private final List<int[]> columns;
    private final int unknowns;

    public VisualTerm(List<TrackBatch> tracks, Ordering ordering) {
        batches = tracks.stream().map(TrackBatch::equations).toList();
        columns = batches.stream().map(batch -> batch.columns(ordering)).toList();
        unknowns = ordering.size();
    }

    @Override
    public void addGradient(double[] gradient) {
        for (int b = 0; b < batches.size(); b++) {
            for (int group = 0; group < TrackEquations.GROUPS; group++) {
                batches.get(b).addGradient(group, columns.get(b), gradient);
            }
        }
    }

    @Override
    public void addHessian(Entries matrix) {
        for (int b = 0; b < batches.size(); b++) {
            batches.get(b).addHessian(columns.get(b), matrix);
        }
    }

    /** Adds to a jackknife the tracks that may share their errors: those in one part of the picture, and those in one block of time. */
    public void addGroups(BlockJackknife jackknife, UnaryOperator<double[]> solve) {
        double[][] byPlace = new double[TrackEquations.GROUPS][unknowns];
        double[][] byTime = new double[TrackEquations.GROUPS][unknowns];
        for (int b = 0; b < batches.size(); b++) {
            for (int group = 0; group < TrackEquations.GROUPS; group++) {
                batches.get(b).addGradient(group, columns.get(b), byPlace[group]);
                batches.get(b).addGradient(group, columns.get(b), byTime[b * byTime.length / batches.size()]);
            }
        }
        jackknife.add(List.of(byPlace), solve);
        jackknife.add(List.of(byTime), solve);
    }
}
