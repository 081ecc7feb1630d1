package org.plumbline.estimation.internal.inertial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FiniteDifferences;
import org.plumbline.estimation.internal.graph.Ordering;

class PreintegrationTest {
    private static final Gravity GRAVITY = position -> Vec3.UP.times(-9.8);
    private static final ImuLog LOG = Samples.tumbling(1);
    private static final double UNTIL = 0.7231;

    /** The columns of the model and the two states, in another order than the factor's own. */
    private static final int MODEL = 0;

    private static final int TO = ImuIntrinsics.SIZE;
    private static final int FROM = TO + NavState.SIZE;
    private static final int UNKNOWNS = FROM + NavState.SIZE;

    private static final Ordering ORDERING =
            new Ordering().add(ImuIntrinsics.KEY).addAll(NavState.keys(1)).addAll(NavState.keys(0));

    private final Random random = new Random(8);
    private final NavState from = new NavState(
            0.1013, Draws.pose(random), Draws.vector(random, 8), Draws.vector(random, 0.01), Draws.vector(random, 0.1));
    private final ImuIntrinsics model = new ImuIntrinsics(
            Draws.vector(random, 1e-3),
            Draws.vector(random, 1e-3),
            Draws.vector(random, 0.01),
            Draws.vector(random, 0.1),
            new Vec3(2e-5, 4e-5, 5e-5),
            0.01,
            Draws.vector(random, 1e-3),
            Draws.vector(random, 1e-3));

    private static Strapdown path(ImuLog log, NavState start, ImuIntrinsics errors) {
        return new Strapdown(ImuSignal.of(log, Samples.NOISE), start, errors, GRAVITY, UNTIL);
    }

    /** Positions and velocities enter linearly, which leaves the small Coriolis terms nowhere to hide. */
    @Test
    void theFactorsJacobianMatchesFiniteDifferences() {
        Strapdown path = path(LOG, from, model);
        Preintegration motion = new Preintegration(path);
        FiniteDifferences.assertFactor(
                step -> motion.factor(0, from.moved(step, FROM), path.end().moved(step, TO), model.moved(step, MODEL)),
                ORDERING,
                1e-5,
                j -> j >= TO
                                && (j - TO) % NavState.SIZE >= NavState.POSITION
                                && (j - TO) % NavState.SIZE < NavState.GYRO_BIAS
                        ? 1e-7
                        : 2e-4);
    }

    @Test
    void theTurnOnFactorsJacobianMatchesFiniteDifferences() {
        FiniteDifferences.assertFactor(
                step -> Preintegration.turnOn(0, from.moved(step, FROM), model.moved(step, MODEL), Samples.NOISE),
                ORDERING,
                1e-5,
                j -> 1e-8);
    }

    @Test
    void aChangeOfBiasesAndScalesNeedsNoNewIntegration() {
        Preintegration motion = new Preintegration(path(LOG, from, model));
        double[] step = new double[UNKNOWNS];
        IntStream.concat(
                        IntStream.range(MODEL, ImuIntrinsics.GYRO_TURN_ON),
                        IntStream.range(FROM + NavState.GYRO_BIAS, UNKNOWNS))
                .forEach(i -> step[i] = 0.01 * random.nextGaussian());
        NavState start = from.moved(step, FROM);
        ImuIntrinsics errors = model.moved(step, MODEL);
        NavState end = path(LOG, start, errors).end();
        assertTrue(motionSquare(motion.factor(0, from, end, model)) > 50, "the change is far above the noise");
        assertEquals(
                0,
                motionSquare(motion.factor(0, start, end, errors)),
                9 * 0.1 * 0.1,
                "a tenth of the noise in each residual");
    }

    private static double motionSquare(Factor factor) {
        return Arrays.stream(factor.residual(), 0, 9).map(r -> r * r).sum();
    }

    /** Whitened by the right covariance, residuals have unit variance and no correlation. */
    @Test
    void theCovarianceMatchesMonteCarlo() {
        int runs = 2000;
        Strapdown exact = path(LOG, from, model);
        Preintegration motion = new Preintegration(exact);
        double[] products = new double[81];
        for (int run = 0; run < runs; run++) {
            double[] residual = motion.factor(
                            0,
                            from,
                            path(Samples.noisy(LOG, random), from, model).end(),
                            model)
                    .residual();
            for (int i = 0; i < products.length; i++) {
                products[i] += residual[i / 9] * residual[i % 9] / runs;
            }
        }
        assertArrayEquals(CommonOps_DDRM.identity(9).data, products, 4 * Math.sqrt(2.0 / runs));
    }

    @Test
    void aBiasMayWanderByItsRandomWalk() {
        Strapdown path = path(LOG, from, ImuIntrinsics.ideal(null).restarted(from.gyroBias(), from.accelBias()));
        double[] step = new double[NavState.SIZE];
        step[NavState.GYRO_BIAS] = Samples.NOISE.gyroBiasWalk() * Math.sqrt(UNTIL - from.time());
        step[NavState.ACCEL_BIAS + 2] = -2 * Samples.NOISE.accelBiasWalk() * Math.sqrt(UNTIL - from.time());
        double[] residual = new Preintegration(path)
                .factor(0, from, path.end().moved(step, 0), path.model)
                .residual();
        assertArrayEquals(new double[] {1, 0, 0, 0, 0, -2}, Arrays.copyOfRange(residual, 9, 15), 1e-3);
    }

    @Test
    void aStepBetweenStatesOrModelsIsFoundAgain() {
        double[] step = random.doubles(FROM, -0.5, 0.5).toArray();
        double[] found = new double[FROM];
        model.moved(step, MODEL).minus(model, found, MODEL);
        from.moved(step, TO).minus(from, found, TO);
        assertArrayEquals(step, found, 1e-12);
    }
}
