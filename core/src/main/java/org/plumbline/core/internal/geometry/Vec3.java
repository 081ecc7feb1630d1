package org.plumbline.core.internal.geometry;

import java.io.Serializable;
import java.util.List;

/** A vector in three dimensions. */
public record Vec3(double x, double y, double z) implements Serializable {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);
    public static final Vec3 UP = new Vec3(0, 0, 1);

    public static Vec3 at(double[] values, int index) {
        return new Vec3(values[index], values[index + 1], values[index + 2]);
    }

    public static Vec3 all(double value) {
        return new Vec3(value, value, value);
    }

    public static Vec3 mean(List<Vec3> vectors) {
        return vectors.stream().reduce(ZERO, Vec3::plus).times(1.0 / vectors.size());
    }

    public void into(double[] values, int index) {
        values[index] = x;
        values[index + 1] = y;
        values[index + 2] = z;
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 plus(Vec3 o) {
        return new Vec3(x + o.x, y + o.y, z + o.z);
    }
    /** This vector plus a multiple of another. */
    public Vec3 plus(Vec3 o, double factor) {
        return new Vec3(x + factor * o.x, y + factor * o.y, z + factor * o.z);
    }

    public Vec3 minus(Vec3 o) {
        return new Vec3(x - o.x, y - o.y, z - o.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }
    /** The product axis by axis. */
    public Vec3 times(Vec3 o) {
        return new Vec3(x * o.x, y * o.y, z * o.z);
    }

    public double dot(Vec3 o) {
        return x * o.x + y * o.y + z * o.z;
    }

    public Vec3 cross(Vec3 o) {
        return new Vec3(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 o) {
        return minus(o).norm();
    }

    public Vec3 unit() {
        return times(1 / norm());
    }
    /** Some unit vector at a right angle to this one. */
    public Vec3 perpendicular() {
        return cross(Math.abs(x) < Math.abs(z) ? new Vec3(1, 0, 0) : UP).unit();
    }
    /** The point that lies a share of the way to another. */
    public Vec3 towards(Vec3 o, double share) {
        return plus(o.minus(this), share);
    }

    public List<Double> toList() {
        return List.of(x, y, z);
    }
}
