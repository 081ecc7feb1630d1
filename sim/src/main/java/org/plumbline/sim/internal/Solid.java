package org.plumbline.sim.internal;

import java.util.Arrays;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A convex solid: all that lies behind each of its faces.
 *
 * @param faces an outward unit normal and its offset, four numbers a face
 * @param foot the middle of its base
 * @param radius of an upright cylinder about the foot that holds it
 * @param leafy whether rays go some way into it, as into a bush
 */
record Solid(double[] faces, Vec3 foot, double radius, double top, boolean leafy) {
    static Solid box(Vec3 foot, double halfLength, double halfWidth, double height, double yaw) {
        return prism(foot, new double[] {halfLength, halfWidth, halfLength, halfWidth}, height, yaw, 0);
    }

    /** A box under a gabled roof. */
    static Solid shed(Vec3 foot, double halfLength, double halfWidth, double ridge, double yaw) {
        return prism(foot, new double[] {halfLength, halfWidth, halfLength, halfWidth}, ridge, yaw, Math.toRadians(30));
    }

    static Solid post(Vec3 foot, double radius, double height) {
        double[] sides = new double[8];
        Arrays.fill(sides, radius);
        return prism(foot, sides, height, 0, 0);
    }

    static Solid bush(Vec3 foot, double radius, double height) {
        Solid shape = post(foot, radius, height);
        return new Solid(shape.faces, foot, shape.radius, shape.top, true);
    }

    private static Solid prism(Vec3 foot, double[] sides, double height, double yaw, double pitch) {
        int count = sides.length;
        double[] faces = new double[4 * (count + 3)];
        for (int i = 0; i < count; i++) {
            double angle = yaw + 2 * Math.PI * i / count;
            Vec3 normal = new Vec3(Math.cos(angle), Math.sin(angle), 0);
            face(faces, i, normal, foot.plus(normal, sides[i]));
        }
        face(faces, count, Vec3.UP.times(-1), foot);
        face(faces, count + 1, So3.ofEuler(new Vec3(pitch, 0, yaw)).column(2), foot.plus(Vec3.UP, height));
        face(faces, count + 2, So3.ofEuler(new Vec3(-pitch, 0, yaw)).column(2), foot.plus(Vec3.UP, height));
        return new Solid(faces, foot, Math.hypot(sides[0], sides[1]), foot.z() + height, false);
    }

    private static void face(double[] faces, int index, Vec3 normal, Vec3 point) {
        normal.into(faces, 4 * index);
        faces[4 * index + 3] = normal.dot(point);
    }

    /** How far a ray goes before it enters, or the limit if it does not enter sooner. */
    double entry(Vec3 from, Vec3 along, double limit) {
        double side = (foot.x() - from.x()) * along.y() - (foot.y() - from.y()) * along.x();
        if (Math.abs(side) > radius) {
            return limit;
        }
        double enter = 0;
        double leave = limit;
        for (int k = 0; k < faces.length && enter < leave; k += 4) {
            double slope = faces[k] * along.x() + faces[k + 1] * along.y() + faces[k + 2] * along.z();
            double outside = outside(k, from);
            if (slope < 0) {
                enter = Math.max(enter, -outside / slope);
            } else if (outside > 0) {
                return limit;
            } else if (slope > 0) {
                leave = Math.min(leave, -outside / slope);
            }
        }
        return enter > 0 && enter < leave ? enter : limit;
    }

    /** A point's distance from the surface: exact opposite a face, and a little short beyond an edge. */
    double distance(Vec3 point) {
        double farthest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < faces.length; k += 4) {
            farthest = Math.max(farthest, outside(k, point));
        }
        return Math.abs(farthest);
    }

    /** The outward normal at a point of the surface. */
    Vec3 normal(Vec3 point) {
        int nearest = 0;
        double farthest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < faces.length; k += 4) {
            double outside = outside(k, point);
            if (outside > farthest) {
                farthest = outside;
                nearest = k;
            }
        }
        return Vec3.at(faces, nearest);
    }

    private double outside(int k, Vec3 p) {
        return faces[k] * p.x() + faces[k + 1] * p.y() + faces[k + 2] * p.z() - faces[k + 3];
    }
}
