package org.plumbline.estimation.internal.graph;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** The blocks that several estimators share. A sensor's package may declare kinds of its own. */
public final class Keys {
    private static final Kind<Pose> POSE = new Kind<>(
            "pose",
            6,
            Kind.Ties.NEARBY_NODES,
            (pose, step, at) -> pose.moved(Vec3.at(step, at), Vec3.at(step, at + 3)));
    private static final Kind<Vec3> VELOCITY = Kind.vector("velocity", Kind.Ties.ADJACENT_NODES);
    private static final Kind<Vec3> GYRO_BIAS = Kind.vector("gyro bias", Kind.Ties.ADJACENT_NODES);
    private static final Kind<Vec3> ACCEL_BIAS = Kind.vector("accelerometer bias", Kind.Ties.ADJACENT_NODES);
    private static final Kind<Extrinsics> EXTRINSICS =
            new Kind<>("extrinsics", Extrinsics.SIZE, Kind.Ties.ALL, Extrinsics::moved);
    private static final Kind<Double> CLOCK_DRIFT = Kind.scalar("clock drift");
    private static final Kind<Double> CLOCK_STEP = Kind.scalar("clock step");
    private static final Kind<Double> ELEVATION_OFFSET = Kind.scalar("elevation offset");
    private static final Kind<Vec3> BEAM = Kind.vector("beam", Kind.Ties.OWN_KIND);

    private Keys() {}

    /** The pose {@code worldFromBody}: a turn about the world's axes, then position. */
    public static Key<Pose> pose(int node) {
        return new Key<>(POSE, 0, node);
    }

    public static Key<Vec3> velocity(int node) {
        return new Key<>(VELOCITY, 0, node);
    }

    public static Key<Vec3> gyroBias(int node) {
        return new Key<>(GYRO_BIAS, 0, node);
    }

    public static Key<Vec3> accelBias(int node) {
        return new Key<>(ACCEL_BIAS, 0, node);
    }

    public static Key<Extrinsics> extrinsics(int scanner) {
        return new Key<>(EXTRINSICS, scanner, 0);
    }

    public static Key<Double> clockDrift(int scanner) {
        return new Key<>(CLOCK_DRIFT, scanner, 0);
    }

    public static Key<Double> clockStep(int scanner, int step) {
        return new Key<>(CLOCK_STEP, scanner, step);
    }

    public static Key<Double> elevationOffset(int scanner) {
        return new Key<>(ELEVATION_OFFSET, scanner, 0);
    }

    /** One line's corrections in elevation, azimuth and range. */
    public static Key<Vec3> beam(int scanner, int line) {
        return new Key<>(BEAM, scanner, line);
    }
}
