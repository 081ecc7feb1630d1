package org.plumbline.estimation.internal.vision;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.solver.BlockJackknife;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.Marginals;

/** The normal equations of one camera's own unknowns, with the trajectory held. */
record CameraEquations(CameraUnknowns camera, List<TrackBatch> batches) {
    DenseEquations of(boolean holdUndetermined) {
        return of(new Ordering().addAll(camera.keys()), holdUndetermined);
    }

    private DenseEquations of(Ordering ordering, boolean holdUndetermined) {
        DenseEquations equations = new DenseEquations(ordering);
        equations.addTerm(new VisualTerm(batches, ordering));
        camera.linearise(holdUndetermined, equations::add);
        return equations;
    }

    /** With the readout time as a first unknown, which is otherwise taken to be zero. */
    DenseEquations withReadout() {
        DenseEquations equations = of(new Ordering().add(camera.readout()).addAll(camera.keys()), false);
        equations.add(camera.readoutPrior());
        return equations;
    }

    /** Widened by the errors that tracks share. */
    Marginals marginals(DenseEquations equations) {
        DMatrixRMaj covariance = Dense.inverse(equations.matrix);
        BlockJackknife shared = new BlockJackknife(covariance.numRows, 0, 0);
        new VisualTerm(batches, equations.ordering())
                .addGroups(shared, gradient -> Dense.times(covariance, Dense.column(gradient)).data);
        return new Marginals(equations.ordering(), shared.widen(covariance::get));
    }
}
