package org.plumbline.odometry.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.ScanEquations;

/** The factor-graph optimiser of FF-LINS and BA-LINS: scans, IMU and the marginalisation prior, by Gauss-Newton. */
public final class SlidingWindow implements InertialEstimator {
    private final Window window;
    private final ScanFactors scans;
    private final List<WindowAid> aids;
    private final List<Preintegration> motions = new ArrayList<>();
    /** All that has left the window, as a quadratic about the present estimate. */
    private DenseEquations prior;

    private DenseEquations last;
    private double speedSigma;

    public SlidingWindow(Window window, DenseEquations prior, ScanFactors scans, List<WindowAid> aids) {
        this.aids = aids;
        this.window = window;
        this.prior = prior;
        this.scans = scans;
        last = prior;
        speedSigma = speedSigma(prior.copy(prior.ordering()));
    }

    @Override
    public void makeRoom() {
        if (window.keyframes.size() == window.length) {
            marginaliseOldest();
        }
    }

    @Override
    public ScanEquations add(Keyframe keyframe, Preintegration motion, double predictionError, boolean atRest) {
        window.keyframes.add(keyframe);
        motions.add(motion);
        prior = prior.copy(window.ordering(0));
        if (atRest) {
            prior.add(window.zeroVelocityFactor());
        }
        scans.findCorrespondences();
        aids.forEach(WindowAid::addKeyframe);
        return window.optimise(
                predictionError,
                scans::linearise,
                planes -> withPrior(planes, WindowAid::linearise, motions.size()),
                this::retract);
    }

    private void retract(DenseEquations solved, double[] step) {
        last = solved;
        window.move(step);
        carryPrior(step);
        relineariseTwists();
        speedSigma = speedSigma(solved);
    }

    private double speedSigma(DenseEquations equations) {
        return window.speedSigma(window.unknowns(), equations::inverseTimes);
    }

    private DenseEquations withPrior(
            ScanEquations planes, BiFunction<WindowAid, Ordering, SchurTerm> aiding, int imuFactors) {
        DenseEquations equations = prior.copy(prior.ordering());
        planes.addTo(equations, window.keyframes);
        aids.forEach(aid -> equations.addTerm(aiding.apply(aid, equations.ordering())));
        for (int k = 1; k <= imuFactors; k++) {
            equations.add(window.imuFactor(motions.get(k - 1), k));
        }
        return equations;
    }

    /**
     * Restates the prior about the moved estimate. A turn of the whole world moves each position and velocity by an amount
     * that depends on it, so the prior is sheared to match: else it would seem to know the yaw, which nothing measures.
     * The turn is the map's, to which the boresight adds: else it would seem to know that too.
     */
    private void carryPrior(double[] step) {
        prior.move(step);
        for (int k = 0; k < window.keyframes.size(); k++) {
            int turn = Window.column(k);
            Mat3 boresight = window.keyframes.get(k).turnByBoresight().transpose();
            for (int part = turn + NavState.POSITION; part <= turn + NavState.VELOCITY; part += 3) {
                Mat3 block = Mat3.skew(Vec3.at(step, part)).transpose();
                prior.shear(turn, part, block);
                prior.shear(0, part, boresight.times(block));
            }
        }
    }

    /** The planes in the prior hold each map, which is its keyframe's pose plus its twist: it follows when that changes. */
    private void relineariseTwists() {
        int size = window.unknowns();
        double[] matrix = prior.matrix.data;
        for (int k = 0; k < window.keyframes.size(); k++) {
            double[] change = window.keyframes.get(k).relineariseTwist();
            for (int i = 0; i < change.length; i++) {
                int pose = Window.column(k) + i / Extrinsics.SIZE;
                int unknown = i % Extrinsics.SIZE;
                prior.gradient()[unknown] += change[i] * prior.gradient()[pose];
                for (int j = 0; j < size; j++) {
                    matrix[unknown * size + j] += change[i] * matrix[pose * size + j];
                }
                for (int j = 0; j < size; j++) {
                    matrix[j * size + unknown] += change[i] * matrix[j * size + pose];
                }
            }
        }
    }

    /** The Schur complement turns the oldest state's measurements into the prior; the smoother keeps the way back. */
    private void marginaliseOldest() {
        DenseEquations.Marginalised oldest = withPrior(scans.marginaliseOldest(), WindowAid::marginaliseOldest, 1)
                .marginalise(window.ordering(1));
        prior = oldest.prior();
        NavState state = window.keyframes.remove(0).state().moved(oldest.offset(), 0);
        motions.remove(0);
        window.smoother.remember(state, oldest.gain(), oldest.covariance(), window);
    }

    @Override
    public double speedSigma() {
        return speedSigma;
    }

    @Override
    public Supplier<DMatrixRMaj> covariance() {
        DMatrixRMaj information = last.matrix;
        return () -> Dense.inverse(information);
    }
}
