package org.plumbline.odometry.internal.frontend;

import java.util.function.IntUnaryOperator;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.Extrinsics;

/** A state in the middle of a run of scans, and their map, which moves with it as one rigid piece. */
public final class Keyframe {
    public final int number;
    public final KeyframeMap map;
    /** How the map moves with the mounting: see {@link MountingTwist}. */
    final double[] twistByExtrinsics;

    /** The attitude and the mounting at which the twist holds, and where the map then lay. */
    private Mat3 twistAttitude;

    private Extrinsics twistExtrinsics;
    private Pose bodyFromMap;

    private Extrinsics extrinsics;
    private NavState state;
    private Pose worldFromMap;
    private Pose mapFromWorld;

    /** The map was built in the turned grid frame, with this state and mounting. */
    public Keyframe(int number, NavState state, KeyframeMap map, Extrinsics extrinsics, double[] twistByExtrinsics) {
        this.number = number;
        this.state = state;
        this.map = map;
        this.twistByExtrinsics = twistByExtrinsics;
        this.extrinsics = extrinsics;
        twistExtrinsics = extrinsics;
        twistAttitude = state.pose().rotation();
        mapFromWorld = new Pose(SurfaceNoise.GRID_FROM_WORLD, Vec3.ZERO);
        worldFromMap = mapFromWorld.inverse();
        bodyFromMap = state.pose().inverse().times(worldFromMap);
    }

    public NavState state() {
        return state;
    }

    public Vec3 position() {
        return state.pose().position();
    }

    public Pose worldFromMap() {
        return worldFromMap;
    }

    public Pose mapFromWorld() {
        return mapFromWorld;
    }

    /** Finishes the map, as seen from this state. */
    public void finish(SurfaceNoise noise) {
        map.finish(
                mapFromWorld.times(
                        state.pose().times(twistExtrinsics.bodyFromSensor().position())),
                noise);
    }

    /** Takes a new estimate. */
    public void move(NavState newState, Extrinsics newExtrinsics) {
        extrinsics = newExtrinsics;
        state = newState;
        double[] change = extrinsics.minus(twistExtrinsics);
        double[] twist = new double[6];
        for (int i = 0; i < twistByExtrinsics.length; i++) {
            twist[i / Extrinsics.SIZE] += twistByExtrinsics[i] * change[i % Extrinsics.SIZE];
        }
        worldFromMap = state.pose().moved(Vec3.at(twist, 0), Vec3.at(twist, 3)).times(bodyFromMap);
        mapFromWorld = worldFromMap.inverse();
    }

    /**
     * Turns the twist by what the attitude has been corrected since it was last worked out, and returns its change. Left
     * behind, such corrections would pass for motion that shows the mounting.
     */
    public double[] relineariseTwist() {
        Mat3 turn = state.pose().rotation().times(twistAttitude.transpose());
        double[] rows = twistByExtrinsics;
        double[] change = new double[rows.length];
        for (int k = 0; k < 2 * Extrinsics.SIZE; k++) {
            int at = k / Extrinsics.SIZE * 3 * Extrinsics.SIZE + k % Extrinsics.SIZE;
            Vec3 turned = turn.times(new Vec3(rows[at], rows[at + Extrinsics.SIZE], rows[at + 2 * Extrinsics.SIZE]));
            for (int i = 0; i < 3; i++, at += Extrinsics.SIZE) {
                change[at] = turned.get(i) - rows[at];
                rows[at] = turned.get(i);
            }
        }
        twistAttitude = state.pose().rotation();
        twistExtrinsics = extrinsics;
        bodyFromMap = state.pose().inverse().times(worldFromMap);
        return change;
    }

    /** How the map turns with the boresight. */
    public Mat3 turnByBoresight() {
        return Mat3.ofColumns(
                        Vec3.at(twistByExtrinsics, 0),
                        Vec3.at(twistByExtrinsics, Extrinsics.SIZE),
                        Vec3.at(twistByExtrinsics, 2 * Extrinsics.SIZE))
                .transpose();
    }

    /** For a point of this map, the candidate at its place in another keyframe's map, or -1. */
    public IntUnaryOperator searchIn(Keyframe other) {
        Pose otherFromThis = other.mapFromWorld.times(worldFromMap);
        return point -> map.isCandidate(point) ? other.map.near(otherFromThis.times(map.position(point))) : -1;
    }
}
