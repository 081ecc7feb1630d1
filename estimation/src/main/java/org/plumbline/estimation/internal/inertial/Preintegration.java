package org.plumbline.estimation.internal.inertial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.rig.ImuNoise;

/**
 * The IMU's measurement of the motion between two states, with its covariance and its derivatives by biases and scale
 * errors, so that it need not be integrated again when their estimates move.
 */
public final class Preintegration {
    /** The most seconds over which a bias forgets its departure from the turn-on value (first-order Gauss-Markov). */
    private static final double BIAS_MEMORY = 3600;

    /** The sigma of that departure at the most, rad/s and m/s². A bias that wanders fast forgets sooner, and goes no further. */
    private static final double GYRO_SPREAD = 2e-3;

    private static final double ACCEL_SPREAD = 0.04;

    private static final int TO = NavState.SIZE;
    private static final int MODEL = 2 * NavState.SIZE;
    /** Where the factor keeps the gyro bias, the accelerometer bias, their scale errors and their skews. */
    private static final int[] ERRORS = {
        NavState.GYRO_BIAS,
        NavState.ACCEL_BIAS,
        MODEL + ImuIntrinsics.GYRO_SCALE,
        MODEL + ImuIntrinsics.ACCEL_SCALE,
        MODEL + ImuIntrinsics.GYRO_SKEW,
        MODEL + ImuIntrinsics.ACCEL_SKEW
    };

    private final ImuNoise noise;
    private final Gravity gravity;
    private final Strapdown.Step delta;
    private final Vec3[] errorsThen;
    /** Derivatives of turn, position and velocity (first index) by each of those errors. */
    private final Mat3[][] byError = new Mat3[3][ERRORS.length];

    private boolean measured = true;

    private final DMatrixRMaj root = new DMatrixRMaj(9, 9);

    public Preintegration(Strapdown path) {
        this(path, 0);
    }

    /** With room for the pose to slip by so many metres besides, and by as much in attitude at a range of 10 m. */
    public Preintegration(Strapdown path, double slip) {
        noise = path.imu.noise();
        gravity = path.gravity;
        delta = path.last();
        errorsThen = errors(path.from, path.model);
        Mat3[][] covariance = new Mat3[3][3];
        for (int i = 0; i < 3; i++) {
            Arrays.fill(byError[i], Mat3.ZERO);
            Arrays.fill(covariance[i], Mat3.ZERO);
        }
        covariance[0][0] = Mat3.IDENTITY.times(slip * slip / 100);
        covariance[1][1] = Mat3.IDENTITY.times(slip * slip);
        for (int k = 1; k < path.steps.size(); k++) {
            accumulate(path.imu, path.steps.get(k - 1), path.steps.get(k), covariance);
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j].into(root.data, 9, 3 * i, 3 * j);
                covariance[i][j].transpose().into(root.data, 9, 3 * j, 3 * i);
            }
        }
        if (!DecompositionFactory_DDRM.chol(9, true).decompose(root)) {
            throw new IllegalStateException("no IMU covariance for the span that ends at " + delta.time());
        }
    }

    /** Adds what an error during one step does to the end. A stray turn swings all the motion that comes after it. */
    private void accumulate(ImuSignal imu, Strapdown.Step before, Strapdown.Step after, Mat3[][] covariance) {
        double dt = after.time() - before.time();
        double left = delta.time() - after.time() + dt / 2;
        Vec3 velocity = before.velocity().towards(after.velocity(), 0.5);
        Vec3 position = before.position().towards(after.position(), 0.5);
        Mat3[] byTurn = {
            Mat3.IDENTITY,
            Mat3.skew(position.plus(velocity, left).minus(delta.position())),
            Mat3.skew(velocity.minus(delta.velocity()))
        };
        double[] byVelocityNoise = {0, left, 1};
        Mat3 axes = before.turn().plus(after.turn()).times(dt / 2);
        Vec3 rate = imu.gyro(after.interval(), after.time() - dt / 2);
        Vec3 force = imu.accel(after.interval(), after.time() - dt / 2);
        Mat3 rates = axes.times(Mat3.diagonal(rate));
        Mat3 forces = axes.times(Mat3.diagonal(force));
        Mat3 skewRates = axes.times(ImuIntrinsics.bySkew(rate));
        Mat3 skewForces = axes.times(ImuIntrinsics.bySkew(force));
        measured &= imu.isMeasured(after.interval());
        double gyro = imu.gyroNoise(after.interval());
        double accel = imu.accelNoise(after.interval());
        for (int i = 0; i < 3; i++) {
            byError[i][0] = byError[i][0].plus(byTurn[i].times(axes), -1);
            byError[i][1] = byError[i][1].plus(axes, -byVelocityNoise[i]);
            byError[i][2] = byError[i][2].plus(byTurn[i].times(rates));
            byError[i][3] = byError[i][3].plus(forces, byVelocityNoise[i]);
            byError[i][4] = byError[i][4].plus(byTurn[i].times(skewRates));
            byError[i][5] = byError[i][5].plus(skewForces, byVelocityNoise[i]);
            for (int j = 0; j <= i; j++) {
                double velocityNoise = byVelocityNoise[i] * byVelocityNoise[j] + (i == 1 && j == 1 ? dt * dt / 12 : 0);
                covariance[i][j] = covariance[i][j]
                        .plus(byTurn[i].times(byTurn[j].transpose()), gyro * gyro * dt)
                        .plus(Mat3.IDENTITY, accel * accel * dt * velocityNoise);
            }
        }
    }

    private static Vec3[] errors(NavState state, ImuIntrinsics model) {
        return new Vec3[] {
            state.gyroBias(),
            state.accelBias(),
            model.gyroScale(),
            model.accelScale(),
            model.gyroSkew(),
            model.accelSkew()
        };
    }

    private Vec3 correction(int part, Vec3[] errors) {
        Vec3 sum = Vec3.ZERO;
        for (int e = 0; e < errors.length; e++) {
            sum = sum.plus(byError[part][e].times(errors[e].minus(errorsThen[e])));
        }
        return sum;
    }

    /** Metres by which the noise alone may misplace a point at a range. */
    public double noiseAt(double range) {
        return root.get(3, 3) + range * root.get(0, 0);
    }

    /** Whether the IMU itself measured all of the span. */
    boolean isMeasured() {
        return measured;
    }

    /** Two states' own motion less the measured one, along the world's axes. */
    record Residual(double seconds, Vec3 turn, Vec3 position, Vec3 velocity) {}

    Residual residual(NavState from, NavState to, ImuIntrinsics model) {
        Factor factor = new Factor(9, keys(0));
        motion(from, to, model, factor);
        Mat3 worldFromBody = from.pose().rotation();
        return new Residual(
                to.time() - from.time(),
                worldFromBody.times(Vec3.at(factor.residual(), 0)),
                worldFromBody.times(Vec3.at(factor.residual(), 3)),
                worldFromBody.times(Vec3.at(factor.residual(), 6)));
    }

    private static List<Key<?>> keys(int node) {
        List<Key<?>> keys = new ArrayList<>(NavState.keys(node));
        keys.addAll(NavState.keys(node + 1));
        keys.add(ImuIntrinsics.KEY);
        return keys;
    }

    /** The whitened IMU factor between the states of a node and the next. */
    public Factor factor(int node, NavState from, NavState to, ImuIntrinsics model) {
        Factor factor = new Factor(NavState.SIZE, keys(node));
        motion(from, to, model, factor);
        factor.whiten(root);
        double span = to.time() - from.time();
        biasProcess(
                factor,
                NavState.GYRO_BIAS,
                ImuIntrinsics.GYRO_TURN_ON,
                from.gyroBias().minus(model.gyroTurnOn()),
                to.gyroBias().minus(model.gyroTurnOn()),
                noise.gyroBiasWalk(),
                GYRO_SPREAD,
                span);
        biasProcess(
                factor,
                NavState.ACCEL_BIAS,
                ImuIntrinsics.ACCEL_TURN_ON,
                from.accelBias().minus(model.accelTurnOn()),
                to.accelBias().minus(model.accelTurnOn()),
                noise.accelBiasWalk(),
                ACCEL_SPREAD,
                span);
        return factor;
    }

    /** The states' own motion, with gravity and the Earth's turning taken out, less the measured one. */
    private void motion(NavState from, NavState to, ImuIntrinsics model, Factor factor) {
        double t = to.time() - from.time();
        Vec3[] errors = errors(from, model);
        Mat3 start = from.pose().rotation();
        Mat3 bodyFromWorld = start.transpose();
        Vec3 earthRate = model.earthRate();
        Vec3 travel = to.pose().position().minus(from.pose().position());
        Vec3 gravityVector =
                gravity.at(from.pose().position().plus(travel, 0.5)).plus(Vec3.UP, -model.extraGravity());
        Mat3 turn = So3.exp(correction(0, errors)).times(delta.turn());
        Vec3 position = delta.position().plus(correction(1, errors));
        Vec3 velocity = delta.velocity().plus(correction(2, errors));
        Vec3 positionIntegral = travel.times(t).plus(start.times(position), t / 3);
        Vec3 coriolisPath = travel.times(2).plus(start.times(velocity), t / 2);
        Vec3 positionDelta = travel.plus(from.velocity(), -t)
                .plus(gravityVector, -t * t / 2)
                .plus(earthRate.cross(positionIntegral));
        Vec3 velocityDelta =
                to.velocity().minus(from.velocity()).plus(gravityVector, -t).plus(earthRate.cross(coriolisPath));

        So3.log(bodyFromWorld
                        .times(So3.exp(earthRate.times(t)))
                        .times(to.pose().rotation())
                        .times(turn.transpose()))
                .into(factor.residual(), 0);
        bodyFromWorld.times(positionDelta).minus(position).into(factor.residual(), 3);
        bodyFromWorld.times(velocityDelta).minus(velocity).into(factor.residual(), 6);

        Mat3 coriolis = bodyFromWorld.times(Mat3.skew(earthRate));
        factor.set(0, 0, bodyFromWorld.times(-1));
        factor.set(0, TO, bodyFromWorld);
        factor.set(0, MODEL + ImuIntrinsics.EARTH_RATE, bodyFromWorld.times(t));
        factor.set(3, 0, bodyFromWorld.times(Mat3.skew(positionDelta)));
        factor.set(3, NavState.POSITION, bodyFromWorld.plus(coriolis, t).times(-1));
        factor.set(3, NavState.VELOCITY, bodyFromWorld.times(-t));
        factor.set(3, TO + NavState.POSITION, bodyFromWorld.plus(coriolis, t));
        factor.set(
                3,
                MODEL + ImuIntrinsics.EARTH_RATE,
                bodyFromWorld.times(Mat3.skew(positionIntegral)).times(-1));
        factor.set(3, MODEL + ImuIntrinsics.GRAVITY, bodyFromWorld.column(2).times(t * t / 2));
        factor.set(6, 0, bodyFromWorld.times(Mat3.skew(velocityDelta)));
        factor.set(6, NavState.POSITION, coriolis.times(-2));
        factor.set(6, NavState.VELOCITY, bodyFromWorld.times(-1));
        factor.set(6, TO + NavState.POSITION, coriolis.times(2));
        factor.set(6, TO + NavState.VELOCITY, bodyFromWorld);
        factor.set(
                6,
                MODEL + ImuIntrinsics.EARTH_RATE,
                bodyFromWorld.times(Mat3.skew(coriolisPath)).times(-1));
        factor.set(6, MODEL + ImuIntrinsics.GRAVITY, bodyFromWorld.column(2).times(t));
        for (int part = 0; part < 3; part++) {
            for (int e = 0; e < ERRORS.length; e++) {
                factor.set(3 * part, ERRORS[e], byError[part][e].times(-1));
            }
        }
    }

    private static void biasProcess(
            Factor factor, int bias, int turnOn, Vec3 before, Vec3 after, double walk, double most, double span) {
        double spread = spread(walk, most);
        double kept = Math.exp(-span * walk * walk / (2 * spread * spread));
        after.plus(before, -kept).into(factor.residual(), bias);
        factor.set(bias, bias, Mat3.IDENTITY.times(-kept));
        factor.set(bias, TO + bias, Mat3.IDENTITY);
        factor.set(bias, MODEL + turnOn, Mat3.IDENTITY.times(kept - 1));
        factor.whiten(bias, Vec3.all(spread * Math.sqrt(1 - kept * kept)));
    }

    private static double spread(double walk, double most) {
        return Math.min(most, walk * Math.sqrt(BIAS_MEMORY / 2));
    }

    /** Ties the first state's biases to the turn-on values, by the spread of their wandering. */
    public static Factor turnOn(int node, NavState first, ImuIntrinsics model, ImuNoise noise) {
        Factor factor = new Factor(6, Keys.gyroBias(node), Keys.accelBias(node), ImuIntrinsics.KEY);
        first.gyroBias().minus(model.gyroTurnOn()).into(factor.residual(), 0);
        first.accelBias().minus(model.accelTurnOn()).into(factor.residual(), 3);
        for (int row = 0; row < 6; row += 3) {
            factor.set(row, row, Mat3.IDENTITY);
            factor.set(row, 6 + ImuIntrinsics.GYRO_TURN_ON + row, Mat3.IDENTITY.times(-1));
            factor.whiten(
                    row,
                    Vec3.all(
                            row == 0
                                    ? spread(noise.gyroBiasWalk(), GYRO_SPREAD)
                                    : spread(noise.accelBiasWalk(), ACCEL_SPREAD)));
        }
        return factor;
    }
}
