package org.plumbline.calib.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.CellEquations;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.DenseEquations;

/**
 * Which unknowns the data cannot determine. They are set aside one at a time, the worst first, because fixing one of two
 * that the data confuse lets the other be fitted.
 *
 * @param undetermined those that stay where the rig has them
 * @param blind those among them whose seeming information is spurious
 */
record Observability(List<Integer> undetermined, List<Integer> blind) {
    /** A weak estimate is still taken when it is this many sigmas from the rig's value, which would blur the cloud. */
    private static final double SIGNIFICANT = 4;

    /** Some unknowns may be known to be undetermined already. */
    static Observability of(
            Gaussian step, CellChoice choice, CalibrationPrior prior, Extrinsics at, List<Integer> known) {
        DenseEquations alone = new DenseEquations(CellEquations.ordering());
        alone.matrix.setTo(choice.information());
        alone.add(prior.factor(at));
        Gaussian perfectIns = Gaussian.solve(alone);
        Gaussian rest = new Gaussian(
                Arrays.copyOf(step.mean(), Extrinsics.SIZE),
                CommonOps_DDRM.extract(step.covariance(), 0, Extrinsics.SIZE, 0, Extrinsics.SIZE));
        double[] home = prior.stepHome(at);
        Observability verdict = new Observability(new ArrayList<>(), new ArrayList<>());
        while (true) {
            DMatrixRMaj errors = verdict.errors(step, step);
            int worst = -1;
            for (int i = 0; i < Extrinsics.SIZE; i++) {
                if (prior.scanner().holds(i) || verdict.undetermined.contains(i)) {
                    continue;
                }
                boolean weak = Math.sqrt(errors.get(i, i)) > CalibrationPrior.useful(i)
                        && Math.abs(rest.mean()[i] - home[i]) < SIGNIFICANT * rest.sigma(i);
                if ((weak || known.contains(i) || isBlind(i, perfectIns, choice))
                        && (worst < 0
                                || rest.sigma(i) / CalibrationPrior.wide(i)
                                        > rest.sigma(worst) / CalibrationPrior.wide(worst))) {
                    worst = i;
                }
            }
            if (worst < 0) {
                Collections.sort(verdict.undetermined);
                return verdict;
            }
            verdict.undetermined.add(worst);
            if (isBlind(worst, perfectIns, choice)) {
                verdict.blind.add(worst);
            }
            rest = rest.given(worst, home[worst]);
            perfectIns = perfectIns.given(worst, 0);
        }
    }

    /** Whether the information along the direction that decides an unknown is not well above the spurious. */
    private static boolean isBlind(int unknown, Gaussian perfectIns, CellChoice choice) {
        DMatrixRMaj direction = CommonOps_DDRM.extractColumn(perfectIns.covariance(), unknown, null);
        return CellChoice.MARGIN * VectorVectorMult_DDRM.innerProdA(direction, choice.spurious(), direction)
                > direction.get(unknown);
    }

    /** A step that takes the undetermined values home. */
    Gaussian restrict(Gaussian step, double[] home) {
        Gaussian rest = step;
        for (int unknown : undetermined) {
            rest = rest.given(unknown, home[unknown]);
        }
        return rest;
    }

    /**
     * The expected products of the errors after the restricted step: the covariance with every unknown free, plus the
     * distance from that free estimate, plus what the blind unknowns pass on to those that are tied to them.
     */
    DMatrixRMaj errors(Gaussian free, Gaussian restricted) {
        DMatrixRMaj errors = new DMatrixRMaj(Extrinsics.SIZE, Extrinsics.SIZE);
        DMatrixRMaj c = free.covariance();
        for (int a = 0; a < Extrinsics.SIZE; a++) {
            for (int b = 0; b < Extrinsics.SIZE; b++) {
                errors.set(
                        a,
                        b,
                        c.get(a, b)
                                + (free.mean()[a] - restricted.mean()[a])
                                        * (free.mean()[b] - restricted.mean()[b]));
                for (int k : blind) {
                    errors.add(
                            a,
                            b,
                            c.get(a, k)
                                    * c.get(b, k)
                                    / c.get(k, k)
                                    * Math.max(0, Math.pow(CalibrationPrior.wide(k), 2) / c.get(k, k) - 1));
                }
            }
        }
        return errors;
    }
}
