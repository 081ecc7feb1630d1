package org.plumbline.estimation.internal.inertial;

import java.util.List;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Values;

/**
 * The body's motion and the IMU's biases at one time. Its 15 unknowns: a turn about the world's axes, position, velocity,
 * gyro bias, accelerometer bias.
 */
public record NavState(double time, Pose pose, Vec3 velocity, Vec3 gyroBias, Vec3 accelBias) {
    public static final int SIZE = 15;
    public static final int POSITION = 3;
    public static final int VELOCITY = 6;
    public static final int GYRO_BIAS = 9;
    public static final int ACCEL_BIAS = 12;

    /** A node's blocks, in the order of the 15 unknowns. */
    public static List<Key<?>> keys(int node) {
        return List.of(Keys.pose(node), Keys.velocity(node), Keys.gyroBias(node), Keys.accelBias(node));
    }

    public static NavState in(Values values, int node, double time) {
        return new NavState(
                time,
                values.get(Keys.pose(node)),
                values.get(Keys.velocity(node)),
                values.get(Keys.gyroBias(node)),
                values.get(Keys.accelBias(node)));
    }

    public void putInto(Values values, int node) {
        values.put(Keys.pose(node), pose);
        values.put(Keys.velocity(node), velocity);
        values.put(Keys.gyroBias(node), gyroBias);
        values.put(Keys.accelBias(node), accelBias);
    }

    public NavState moved(double[] step, int at) {
        return new NavState(
                time,
                pose.moved(Vec3.at(step, at), Vec3.at(step, at + POSITION)),
                velocity.plus(Vec3.at(step, at + VELOCITY)),
                gyroBias.plus(Vec3.at(step, at + GYRO_BIAS)),
                accelBias.plus(Vec3.at(step, at + ACCEL_BIAS)));
    }

    /** Writes the step that leads from another state to this one. */
    public void minus(NavState o, double[] step, int at) {
        So3.log(pose.rotation().times(o.pose.rotation().transpose())).into(step, at);
        pose.position().minus(o.pose.position()).into(step, at + POSITION);
        velocity.minus(o.velocity).into(step, at + VELOCITY);
        gyroBias.minus(o.gyroBias).into(step, at + GYRO_BIAS);
        accelBias.minus(o.accelBias).into(step, at + ACCEL_BIAS);
    }

    /** The same motion in another world frame. */
    public NavState in(Pose otherFromWorld) {
        return new NavState(
                time, otherFromWorld.times(pose), otherFromWorld.rotation().times(velocity), gyroBias, accelBias);
    }

    /** Whether any carrier could move so, and any IMU have such biases. */
    public boolean isPlausible() {
        return velocity.norm() < 200 && gyroBias.norm() < 0.3 && accelBias.norm() < 3;
    }
}
