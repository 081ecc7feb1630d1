package org.plumbline.sim.internal;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.vision.View;

/** One camera's pictures, each cast afresh, and always alike, when it is asked for. A pixel is one ray. */
final class CastPictures implements Pictures {
    /** Seconds from the first scan to the first picture, which no trigger ties together. */
    private static final double PHASE = 0.037;

    private static final double REACH = 60;

    /** The lens's blur, in pixels. */
    private static final double BLUR = 1.5;

    /** Grey levels either way. */
    private static final double NOISE = 1.5;

    private final Scenario scenario;
    private final Truth truth;
    private final SimulatedCamera camera;

    /** Each pixel's direction in the camera's frame; null outside the lens's view. */
    private final @Nullable Vec3[] bearings;

    CastPictures(Scenario scenario, SimulatedCamera camera, Truth truth) {
        this.scenario = scenario;
        this.truth = truth;
        this.camera = camera;
        int width = camera.size().width();
        bearings = new Vec3[width * camera.size().height()];
        for (int pixel = 0; pixel < bearings.length; pixel++) {
            int row = pixel / width;
            bearings[pixel] = camera.truth().lens().bearing(pixel % width, row);
        }
    }

    @Override
    public int size() {
        return (int) Math.ceil((scenario.seconds - PHASE) * camera.rate());
    }

    @Override
    public int width() {
        return camera.size().width();
    }

    @Override
    public int height() {
        return camera.size().height();
    }

    private double seconds(int picture) {
        return PHASE + Objects.checkIndex(picture, size()) / camera.rate();
    }

    @Override
    public double time(int picture) {
        return Truth.START + (seconds(picture) - camera.truth().extrinsics().timeOffset());
    }

    @Override
    public Picture read(int picture) {
        double seconds = seconds(picture);
        Pose worldFromCamera = Kinematics.of(scenario, seconds)
                .worldFromBody()
                .times(camera.truth().extrinsics().bodyFromSensor());
        World.View view = truth.world().new View(worldFromCamera.position(), REACH);
        SplittableRandom random = scenario.random("picture of " + camera.truth().name(), picture);
        double white = scenario.darkness.stream().anyMatch(dark -> seconds >= dark.from() && seconds < dark.to())
                ? 0
                : 255 / (1 + camera.exposureSwing()) * (1 + camera.exposureSwing() * Math.sin(1.7 * seconds));
        double rayWidth = BLUR / camera.truth().lens().fx();
        byte[] samples = new byte[3 * bearings.length];
        for (int pixel = 0; pixel < bearings.length; pixel++) {
            Vec3 bearing = bearings[pixel];
            if (bearing != null) {
                Hit hit = view.cast(
                        worldFromCamera.position(), worldFromCamera.rotation().times(bearing), seconds, random);
                Vec3 colour = hit == null ? Paint.SKY : Paint.colour(hit.solid());
                double level = white * (hit == null ? 1 : Paint.brightness(hit, rayWidth))
                        + NOISE * (2 * random.nextDouble() - 1);
                samples[3 * pixel] = sample(level * colour.x());
                samples[3 * pixel + 1] = sample(level * colour.y());
                samples[3 * pixel + 2] = sample(level * colour.z());
            }
        }
        return new Picture(width(), height(), 3, samples);
    }

    private static byte sample(double level) {
        return (byte) Math.max(0, Math.min(255, (int) (level + 0.5)));
    }

    @Override
    public Picture readGrey(int picture) {
        byte[] rgb = read(picture).samples();
        byte[] grey = new byte[bearings.length];
        for (int pixel = 0; pixel < grey.length; pixel++) {
            grey[pixel] = (byte)
                    PictureCodec.luma(rgb[3 * pixel] & 0xff, rgb[3 * pixel + 1] & 0xff, rgb[3 * pixel + 2] & 0xff);
        }
        return new Picture(width(), height(), 1, grey);
    }
}
