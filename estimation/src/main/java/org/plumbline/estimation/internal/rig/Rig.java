package org.plumbline.estimation.internal.rig;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * The sensors on one body: the content of a rig file.
 *
 * @param scanners at least one, in the order of their tables in the workspace
 * @param imu null when the user did not say
 * @param antenna the GNSS antenna in the body frame; null when the user did not say
 * @param cameras those that have a calibration, in the order of their tables in the workspace
 */
public record Rig(
        List<Scanner> scanners,
        @Nullable ImuNoise imu,
        @Nullable Vec3 antenna,
        List<Camera> cameras) {
    public static final Rig IDENTITY = of(Extrinsics.IDENTITY);

    /** As many as the scanner channel of a LAS file tells apart. */
    public static final int MOST_SCANNERS = 4;

    public static final int MOST_CAMERAS = 8;

    /** A rig with no cameras. */
    public Rig(List<Scanner> scanners, @Nullable ImuNoise imu, @Nullable Vec3 antenna) {
        this(scanners, imu, antenna, List.of());
    }

    /** A rig of one unnamed scanner. */
    public static Rig of(Extrinsics extrinsics) {
        return new Rig(List.of(Scanner.of("", extrinsics)), null, null);
    }

    public Scanner scanner(int index) {
        return scanners.get(index);
    }

    public Rig with(int index, Scanner scanner) {
        List<Scanner> all = new ArrayList<>(scanners);
        all.set(index, scanner);
        return withScanners(all);
    }

    public Rig withScanners(List<Scanner> others) {
        return new Rig(List.copyOf(others), imu, antenna, cameras);
    }

    public Rig withCameras(List<Camera> others) {
        return new Rig(scanners, imu, antenna, List.copyOf(others));
    }

    public Rig withImu(@Nullable ImuNoise other) {
        return new Rig(scanners, other, antenna, cameras);
    }

    public Rig withAntenna(@Nullable Vec3 other) {
        return new Rig(scanners, imu, other, cameras);
    }

    /** The rig without its other scanners. */
    public Rig only(int index) {
        return withScanners(List.of(scanner(index)));
    }

    /** Of the first scanner. */
    public Extrinsics extrinsics() {
        return scanner(0).extrinsics();
    }

    /** For the first scanner. */
    public Rig withExtrinsics(Extrinsics other, @Nullable List<Double> sigmas) {
        return with(0, scanner(0).withExtrinsics(other, sigmas));
    }

    /** The antenna, which stands at the body's origin unless the user said otherwise. */
    public Vec3 antennaOrOrigin() {
        return antenna == null ? Vec3.ZERO : antenna;
    }

    /** With the first scanner's extrinsics changed, and the others moved with it as one piece in space and time. */
    public Rig movedWithFirst(Extrinsics first) {
        Pose motion = first.bodyFromSensor().times(extrinsics().bodyFromSensor().inverse());
        double delay = first.timeOffset() - extrinsics().timeOffset();
        return withScanners(scanners.stream()
                        .map(each -> each.withExtrinsics(
                                new Extrinsics(
                                        motion.times(each.extrinsics().bodyFromSensor()),
                                        each.extrinsics().timeOffset() + delay),
                                null))
                        .toList())
                .withExtrinsics(first, null);
    }
}
