package org.plumbline.estimation.internal.inertial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/** Integrates the IMU from a state, and keeps every step. */
public final class Strapdown {
    /** A slow IMU's intervals are cut into steps no longer than this. */
    private static final double LONGEST_STEP = 0.0125;

    final ImuSignal imu;
    final NavState from;
    final ImuIntrinsics model;
    final Gravity gravity;
    final List<Step> steps = new ArrayList<>();

    /** Motion since the start with gravity left out, in the starting body's axes as they stand in inertial space. */
    record Step(double time, int interval, Mat3 turn, Vec3 velocity, Vec3 position) {}

    public Strapdown(ImuSignal imu, NavState from, ImuIntrinsics model, Gravity gravity, double until) {
        this.imu = imu;
        this.from = from;
        this.model = model;
        this.gravity = gravity;
        double[] times = imu.log().time();
        int interval = imu.intervalAt(from.time());
        Step step = new Step(from.time(), interval, Mat3.IDENTITY, Vec3.ZERO, Vec3.ZERO);
        steps.add(step);
        while (step.time < until) {
            while (interval < times.length - 2 && times[interval + 1] < step.time + 1e-4) {
                interval++;
            }
            double sample = times[interval + 1];
            double end = sample < step.time + 1e-4 || sample > until - 1e-4 ? until : sample;
            double parts = Math.ceil((end - step.time) / LONGEST_STEP);
            step = advance(step, interval, parts <= 1 ? end : step.time + (end - step.time) / parts);
            steps.add(step);
        }
    }

    /** Exact to third order for a rate and a turned force that are linear in time. */
    private Step advance(Step last, int interval, double time) {
        double dt = time - last.time;
        Vec3 rate0 = corrected(imu.gyro(interval, last.time), model.gyroScale(), model.gyroSkew(), from.gyroBias());
        Vec3 rate1 = corrected(imu.gyro(interval, time), model.gyroScale(), model.gyroSkew(), from.gyroBias());
        Mat3 turn = last.turn.times(So3.exp(rate0.plus(rate1).times(dt / 2).plus(rate0.cross(rate1), dt * dt / 12)));
        Vec3 force0 = last.turn.times(
                corrected(imu.accel(interval, last.time), model.accelScale(), model.accelSkew(), from.accelBias()));
        Vec3 force1 = turn.times(
                corrected(imu.accel(interval, time), model.accelScale(), model.accelSkew(), from.accelBias()));
        return new Step(
                time,
                interval,
                turn,
                last.velocity.plus(force0.plus(force1), dt / 2),
                last.position.plus(last.velocity, dt).plus(force0, dt * dt / 3).plus(force1, dt * dt / 6));
    }

    private static Vec3 corrected(Vec3 sample, Vec3 scale, Vec3 skew, Vec3 bias) {
        return sample.plus(sample.times(scale))
                .plus(ImuIntrinsics.bySkew(sample).times(skew))
                .minus(bias);
    }

    Step last() {
        return steps.get(steps.size() - 1);
    }

    /** The state at the end. */
    public NavState end() {
        return stateAt(last(), gravityVector(last().time - from.time()));
    }

    /** The specific force's mean over the span, in the starting body's axes. */
    public Vec3 meanForce() {
        return last().velocity.times(1 / (last().time - from.time()));
    }

    private Vec3 gravityVector(double span) {
        return gravity.at(from.pose().position().plus(from.velocity(), span / 2))
                .plus(Vec3.UP, -model.extraGravity());
    }

    private NavState stateAt(Step step, Vec3 gravityVector) {
        double t = step.time - from.time();
        Vec3 earthRate = model.earthRate();
        Mat3 start = from.pose().rotation();
        Vec3 positionDelta = start.times(step.position);
        Vec3 velocityDelta = start.times(step.velocity);
        Vec3 travel = from.velocity()
                .times(t)
                .plus(gravityVector, t * t / 2)
                .plus(positionDelta)
                .plus(earthRate.cross(positionDelta), -t / 3);
        travel = travel.plus(earthRate.cross(travel), -t);
        Vec3 velocity = from.velocity()
                .plus(gravityVector, t)
                .plus(velocityDelta)
                .plus(earthRate.cross(velocityDelta), -t / 2)
                .plus(earthRate.cross(travel), -2);
        Mat3 attitude = So3.exp(earthRate.times(-t)).times(start).times(step.turn);
        return new NavState(
                step.time,
                new Pose(attitude, from.pose().position().plus(travel)),
                velocity,
                from.gyroBias(),
                from.accelBias());
    }

    /** Hands over the state at every step. */
    public void forEach(Consumer<NavState> consumer) {
        Vec3 gravityVector = gravityVector(last().time - from.time());
        steps.forEach(step -> consumer.accept(stateAt(step, gravityVector)));
    }

    /**
     * Hands over the pose at every step, bent to arrive at a known state. The attitude's misclosure is spread evenly and
     * the position's as a cubic, which is where white noise in the rates and forces most likely put them.
     */
    public void bridge(NavState to, ObjDoubleConsumer<Pose> consumer) {
        double[] miss = new double[NavState.SIZE];
        to.minus(end(), miss, 0);
        double span = to.time() - from.time();
        forEach(state -> {
            double s = (state.time() - from.time()) / span;
            Vec3 shift = Vec3.at(miss, NavState.POSITION)
                    .times(s * s * (3 - 2 * s))
                    .plus(Vec3.at(miss, NavState.VELOCITY), span * s * s * (s - 1));
            consumer.accept(state.pose().moved(Vec3.at(miss, 0).times(s), shift), state.time());
        });
    }
}
