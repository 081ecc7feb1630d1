package org.plumbline.sim.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;

/**
 * A global-shutter colour camera of a {@link Scenario}: what it is, and what the rig file says of it.
 *
 * @param truth named by its topic, and with the size of its pictures
 * @param stated the same in the rig file
 * @param rate pictures a second
 * @param exposureSwing how far the brightness swings either way over a few seconds, as a share
 */
public record SimulatedCamera(Camera truth, Camera stated, double rate, double exposureSwing) {
    public static final String TOPIC = "/image/compressed";

    private static final PictureSize SIZE = new PictureSize(320, 240);
    private static final Extrinsics AHEAD = Scenario.extrinsics(new Vec3(-92, 1, -89), new Vec3(0.1, 0.02, 0.05), 0);

    /** Looks along the body's x, 85° wide, with 320 by 240 pixels at 10 Hz, a steady exposure and a true rig file. */
    public static SimulatedCamera pinhole() {
        return of(Lens.of(Lens.Model.PINHOLE, 190, 190.5, 161, 118, -0.12, 0.03, 0.0005, -0.0004));
    }

    /** The same, 130° wide. */
    public static SimulatedCamera fisheye() {
        return of(Lens.of(Lens.Model.FISHEYE, 142, 142.3, 161, 118, -0.02, 0.004));
    }

    private static SimulatedCamera of(Lens lens) {
        Camera camera = Camera.of(TOPIC, lens, AHEAD).withSize(SIZE);
        return new SimulatedCamera(camera, camera, 10, 0);
    }

    public PictureSize size() {
        return Objects.requireNonNull(truth.size());
    }

    public SimulatedCamera withName(String topic) {
        return withBoth(
                camera -> new Camera(topic, camera.lens(), camera.extrinsics(), null, camera.hold(), camera.size()));
    }

    /** The same view with so many pixels across, a multiple of 4. The time to cast a picture goes with their count. */
    public SimulatedCamera withWidth(int pixels) {
        return withBoth(camera -> camera.calibrated(
                        camera.lens().scaled((double) pixels / size().width()), camera.extrinsics(), null)
                .withSize(new PictureSize(pixels, pixels * 3 / 4)));
    }

    /** The true extrinsics, which the rig file then states too. */
    public SimulatedCamera withExtrinsics(Extrinsics extrinsics) {
        return withBoth(camera -> camera.calibrated(camera.lens(), extrinsics, null));
    }

    public SimulatedCamera withHold(CalibrationPart... parts) {
        return withBoth(camera ->
                new Camera(camera.name(), camera.lens(), camera.extrinsics(), null, Set.of(parts), camera.size()));
    }

    public SimulatedCamera withRate(double hertz) {
        return new SimulatedCamera(truth, stated, hertz, exposureSwing);
    }

    public SimulatedCamera withExposureSwing(double share) {
        return new SimulatedCamera(truth, stated, rate, share);
    }

    /** How wrong the rig file is: degrees about the body's axes, metres and seconds. */
    public SimulatedCamera withExtrinsicsError(Vec3 degrees, Vec3 metres, double timeOffset) {
        return withStated(
                stated.lens(), truth.extrinsics().moved(SimulatedScanner.step(degrees, metres, timeOffset), 0));
    }

    /** The rig file has focal lengths that are too long by a share, the centre in the middle, and half of the distortion. */
    public SimulatedCamera withLensError(double share) {
        double[] lens = truth.lens().unknowns();
        Arrays.setAll(lens, i -> lens[i] * (i < 2 ? 1 + share : 0.5));
        lens[2] = (size().width() - 1) / 2.0;
        lens[3] = (size().height() - 1) / 2.0;
        return withStated(Lens.of(truth.lens().model(), lens), stated.extrinsics());
    }

    /** The rig file is as from a drawing and a data sheet: 2°, 3 cm, 8 ms and 2 % off. */
    public SimulatedCamera uncalibrated() {
        return withExtrinsicsError(new Vec3(1.2, -1.1, 1.15), new Vec3(0.02, -0.02, 0.01), 0.008)
                .withLensError(0.02);
    }

    private SimulatedCamera withStated(Lens lens, Extrinsics extrinsics) {
        return new SimulatedCamera(truth, stated.calibrated(lens, extrinsics, null), rate, exposureSwing);
    }

    private SimulatedCamera withBoth(UnaryOperator<Camera> change) {
        return new SimulatedCamera(change.apply(truth), change.apply(stated), rate, exposureSwing);
    }
}
