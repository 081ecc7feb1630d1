package org.plumbline.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.core.internal.survey.PictureTable;
import org.plumbline.core.internal.survey.PictureWriter;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanWriter;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Truth;

/**
 * A red pole before a green wall, on blue ground, with a second wall across the street. The body drives along x at 2 m/s with
 * a scanner of 16 lines at its origin. Rays are cast here, so that the pictures owe nothing to the product's lenses.
 */
final class Street {
    static final double WALL = 4;
    static final Vec3 POLE = new Vec3(6, 2.5, 0);
    static final double RADIUS = 0.15;
    static final double GROUND = -1.5;
    static final int BRIGHT = 150;

    private static final int DIM = 40;
    private static final double SPEED = 2;
    private static final int FRAMES = 50;
    private static final double TIME_OFFSET = 0.3;

    private Street() {}

    /**
     * A pinhole camera that sees 77 by 62 degrees.
     *
     * @param yaw degrees to the left of forward
     * @param exposure the factor of each picture's brightness
     * @param vignetting the share of the light that the corners lose
     */
    record Eye(double yaw, int width, boolean grey, IntToDoubleFunction exposure, double vignetting) {
        static Eye at(double yaw) {
            return new Eye(yaw, 160, false, frame -> 1, 0);
        }

        int height() {
            return width * 3 / 4;
        }

        double focal() {
            return width / 1.6;
        }

        Pose mounting() {
            Mat3 forward = Mat3.ofColumns(new Vec3(0, -1, 0), new Vec3(0, 0, -1), new Vec3(1, 0, 0));
            return new Pose(So3.exp(new Vec3(0, 0, Math.toRadians(yaw))).times(forward), new Vec3(0.1, 0, -0.1));
        }
    }

    static Workspace ingest(Path folder, Eye... eyes) {
        Workspace workspace = Workspace.at(folder);
        Store.create(workspace).run(Stage.INGEST, Map.of(), output -> {
            new Survey(Survey.Poses.GUESS, Map.of()).write(output.file(Survey.FILE));
            Trajectory.Builder poses = new Trajectory.Builder();
            try (ScanWriter scans = new ScanWriter(output.file(ScanTable.FILE))) {
                for (int frame = 0; frame < FRAMES; frame++) {
                    poses.add(time(frame), new Pose(Mat3.IDENTITY, body(frame)));
                    scans.write(scan(frame));
                }
            }
            poses.build(null).write(output.file(Trajectory.FILE));
            List<Camera> cameras = new ArrayList<>();
            for (Eye eye : eyes) {
                record(eye, output.file(PictureTable.fileOf(cameras.size())));
                Lens lens = Lens.of(
                        Lens.Model.PINHOLE, eye.focal(), eye.focal(), (eye.width - 1) / 2.0, (eye.height() - 1) / 2.0);
                cameras.add(Camera.of("cam" + cameras.size(), lens, new Extrinsics(eye.mounting(), TIME_OFFSET)));
            }
            RigFile.write(output.file(RigFile.NAME), Rig.IDENTITY.withCameras(cameras));
        });
        return workspace;
    }

    private static double time(int frame) {
        return Truth.START + frame / 10.0;
    }

    private static Vec3 body(int frame) {
        return new Vec3(SPEED * frame / 10, 0, 0);
    }

    private static Scan scan(int frame) {
        float[] xyz = new float[3 * 16 * 240];
        int at = 0;
        for (int ray = 0; ray < xyz.length / 3; ray++) {
            double azimuth = Math.toRadians(1.5 * (ray >> 4) + 0.4 * frame);
            Vec3 direction = new Vec3(
                            Math.cos(azimuth), Math.sin(azimuth), Math.tan(Math.toRadians(2 * (ray & 15) - 15)))
                    .unit();
            double range = cast(body(frame), direction);
            for (int axis = 0; axis < 3 && range < 20; axis++) {
                xyz[at++] = (float) (range * direction.get(axis));
            }
        }
        return Scan.of(time(frame), Arrays.copyOf(xyz, at), new float[at / 3], new short[at / 3]);
    }

    /** A picture at every other frame. */
    private static void record(Eye eye, Path table) {
        int[] numbers = IntStream.range(0, FRAMES / 2).toArray();
        PictureWriter pictures = new PictureWriter(table);
        try (pictures) {
            Arrays.stream(numbers).forEach(i -> pictures.write(PictureCodec.jpeg(picture(eye, 2 * i), 0.95)));
        }
        pictures.index(
                table,
                numbers,
                Arrays.stream(numbers)
                        .mapToDouble(i -> time(2 * i) - TIME_OFFSET)
                        .toArray(),
                eye.width,
                eye.height());
    }

    private static Picture picture(Eye eye, int frame) {
        Pose camera = new Pose(Mat3.IDENTITY, body(frame)).times(eye.mounting());
        int channels = eye.grey ? 1 : 3;
        byte[] samples = new byte[eye.width * eye.height() * channels];
        for (int row = 0, at = 0; row < eye.height(); row++) {
            for (int column = 0; column < eye.width; column++) {
                double x = (column - (eye.width - 1) / 2.0) / eye.focal();
                double y = (row - (eye.height() - 1) / 2.0) / eye.focal();
                Vec3 direction = camera.rotation().times(new Vec3(x, y, 1).unit());
                int hue = hue(camera.position().plus(direction, cast(camera.position(), direction)));
                double light = eye.exposure.applyAsDouble(frame / 2) * (1 - eye.vignetting * (x * x + y * y));
                for (int channel = 0; channel < channels; channel++) {
                    samples[at++] = (byte) (light * (eye.grey || channel == hue ? BRIGHT : DIM));
                }
            }
        }
        return new Picture(eye.width, eye.height(), channels, samples);
    }

    /** The channel that is brightest at a place on a surface. */
    static int hue(Vec3 place) {
        return Math.hypot(place.x() - POLE.x(), place.y() - POLE.y()) < RADIUS + 0.01
                ? 0
                : Math.abs(place.y()) > WALL - 0.01 ? 1 : 2;
    }

    private static double cast(Vec3 from, Vec3 direction) {
        double range = (Math.copySign(WALL, direction.y()) - from.y()) / direction.y();
        if (direction.z() < 0) {
            range = Math.min(range, (GROUND - from.z()) / direction.z());
        }
        double x = POLE.x() - from.x();
        double y = POLE.y() - from.y();
        double level = direction.x() * direction.x() + direction.y() * direction.y();
        double along = x * direction.x() + y * direction.y();
        double chord = along * along - level * (x * x + y * y - RADIUS * RADIUS);
        return along > 0 && chord > 0 ? Math.min(range, (along - Math.sqrt(chord)) / level) : range;
    }
}
