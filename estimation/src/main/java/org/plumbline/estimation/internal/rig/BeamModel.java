package org.plumbline.estimation.internal.rig;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;

/** Applies the {@link Intrinsics} of a scanner's lines to its points, and gives the derivatives by them. */
public final class BeamModel {
    /** For each line, and last for points with none: cosine and sine of the elevation's and the azimuth's correction, and the range's. */
    private static final int STRIDE = 5;

    private final double[] table = new double[STRIDE * (Scan.MOST_LINES + 1)];
    private final boolean identity;

    public BeamModel(Intrinsics intrinsics) {
        identity =
                intrinsics.elevationOffset().value() == 0 && intrinsics.beams().isEmpty();
        for (int line = 0, at = 0; line <= Scan.MOST_LINES; line++, at += STRIDE) {
            Vec3 correction = intrinsics.beam(line).correction();
            double elevation = correction.x() + intrinsics.elevationOffset().value();
            table[at] = Math.cos(elevation);
            table[at + 1] = Math.sin(elevation);
            table[at + 2] = Math.cos(correction.y());
            table[at + 3] = Math.sin(correction.y());
            table[at + 4] = correction.z();
        }
    }

    /** Corrects a scan in place, and returns it. */
    public Scan correct(Scan scan) {
        correct(scan.xyz(), scan.line(), 0, scan.count());
        return scan;
    }

    /** Corrects a run of points in place. With no lines, they get the common elevation offset alone. */
    public void correct(float[] xyz, byte[] lines, int from, int to) {
        double[] t = table;
        for (int i = from; i < to && !identity; i++) {
            int at = STRIDE * (lines.length == 0 ? Scan.MOST_LINES : lines[i] & 0xff);
            float x = xyz[3 * i];
            float y = xyz[3 * i + 1];
            float z = xyz[3 * i + 2];
            float square = x * x + y * y;
            if (square > 0) {
                float across = (float) Math.sqrt(square);
                double stretch = 1 + (float) t[at + 4] / (float) Math.sqrt(square + z * z);
                double shrink = stretch * (t[at] - t[at + 1] * (z / across));
                xyz[3 * i] = (float) (shrink * (t[at + 2] * x - t[at + 3] * y));
                xyz[3 * i + 1] = (float) (shrink * (t[at + 2] * y + t[at + 3] * x));
                xyz[3 * i + 2] = (float) (stretch * (t[at] * z + t[at + 1] * across));
            }
        }
    }

    /**
     * How far a point moves along a direction with its line's elevation, azimuth and range. All three vectors are in one frame.
     *
     * @param ray from the scanner to the point
     * @param axis the scanner's z axis
     */
    public static Vec3 jacobian(Vec3 ray, Vec3 axis, Vec3 direction) {
        Vec3 byAzimuth = axis.cross(ray);
        return new Vec3(
                ray.cross(byAzimuth).dot(direction) / Math.max(1e-6, byAzimuth.norm()),
                byAzimuth.dot(direction),
                ray.dot(direction) / Math.max(1e-6, ray.norm()));
    }
}
