package org.plumbline.ingest.internal.ros;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.text.Words;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;

/**
 * A {@code sensor_msgs/CameraInfo}.
 *
 * @param size of the pictures as they are published, after cropping and binning
 * @param corner where they start on the sensor, in its pixels, and then how many of those make one, across and down
 */
record CameraInfo(
        String frame, PictureSize size, String model, double[] d, double[] k, double[] r, double[] p, double[] corner) {
    static CameraInfo read(Wire in) throws Wire.Malformed {
        String frame = in.header().frame();
        long height = in.uint32();
        long width = in.uint32();
        String model = in.string();
        long coefficients = in.uint32();
        if (coefficients > 64) {
            throw new Wire.Malformed("it claims " + coefficients + " coefficients of distortion");
        }
        double[] d = in.float64s((int) coefficients);
        double[] k = in.float64s(9);
        double[] r = in.float64s(9);
        double[] p = in.float64s(12);
        long across = Math.max(1, in.uint32());
        long down = Math.max(1, in.uint32());
        double[] corner = {(double) in.uint32(), (double) in.uint32(), (double) across, (double) down};
        long croppedHeight = in.uint32();
        long croppedWidth = in.uint32();
        PictureSize size = new PictureSize((int) ((croppedWidth > 0 ? croppedWidth : width) / across), (int)
                ((croppedHeight > 0 ? croppedHeight : height) / down));
        return new CameraInfo(frame, size, model, d, k, r, p, corner);
    }

    /** Why it gives no lens, as a clause; null if it does. */
    @Nullable
    String fault(boolean rectified) {
        Lens lens = lens(rectified);
        if (!Camera.isFocalLength(lens.fx())
                || !Camera.isFocalLength(lens.fy())
                || !Arrays.stream(lens.unknowns()).allMatch(Double::isFinite)) {
            return "its CameraInfo is that of a camera that was never calibrated";
        }
        boolean known =
                isFisheye() || Words.lower(model).matches("plumb.?bob|rational_polynomial|radtan|brown.conrady");
        return rectified
                        || Arrays.stream(d)
                                .skip(known ? lens.model().coefficients : 0)
                                .allMatch(value -> value == 0)
                ? null
                : "its CameraInfo has the distortion " + Words.quoted(model)
                        + ", which is neither plumb_bob nor equidistant";
    }

    private boolean isFisheye() {
        return Words.lower(model).matches("equidistant|fisheye|kannala.?brandt4?");
    }

    /** Rectified pictures go by the projection matrix, and have no distortion left. */
    Lens lens(boolean rectified) {
        Lens.Model kind = isFisheye() && !rectified ? Lens.Model.FISHEYE : Lens.Model.PINHOLE;
        double[] whole = rectified ? new double[] {p[0], p[5], p[2], p[6]} : new double[] {k[0], k[4], k[2], k[5]};
        double[] unknowns = new double[Lens.SIZE];
        for (int axis = 0; axis < 2; axis++) {
            unknowns[axis] = whole[axis] / corner[2 + axis];
            unknowns[2 + axis] = (whole[2 + axis] - corner[axis] + 0.5) / corner[2 + axis] - 0.5;
        }
        System.arraycopy(d, 0, unknowns, 4, rectified ? 0 : Math.min(d.length, kind.coefficients));
        return Lens.of(kind, unknowns);
    }

    /** Rectifying turns a camera. The second of a stereo pair may go by the first one's frame, and is then a baseline away. */
    Pose frameFromCamera(boolean rectified, boolean sharesFrame) {
        Pose rectifiedFromRaw = Objects.requireNonNullElse(
                Extrinsics.rigid(new Mat3(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]), Vec3.ZERO),
                Pose.IDENTITY);
        Vec3 baseline = new Vec3(-p[3] / p[0], -p[7] / p[5], 0);
        if (sharesFrame && baseline.norm() < 100) {
            return new Pose(rectified ? Mat3.IDENTITY : rectifiedFromRaw.rotation(), baseline);
        }
        return rectified ? rectifiedFromRaw.inverse() : Pose.IDENTITY;
    }
}
