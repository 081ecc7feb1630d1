package org.plumbline.sim.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Pictures;
import org.plumbline.estimation.internal.features.FeatureTable;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.vision.View;

/**
 * What a tracker would find in a scenario's pictures, without casting any: points of the scene, seen for a few seconds each
 * unless the camera stands.
 *
 * @param noise pixels
 * @param movers the share of the points that are on something which walks by
 * @param readout the seconds that a rolling shutter takes from the first row to the last
 */
public record SimulatedFeatures(Scenario scenario, double noise, double movers, double readout) {
    private static final int FEATURES = 60;
    private static final double REACH = 60;

    private record Point(int id, Vec3 position, Vec3 velocity, double born, double dies) {}

    public static SimulatedFeatures of(Scenario scenario) {
        return new SimulatedFeatures(scenario, 0.15, 0, 0);
    }

    public SimulatedFeatures withNoise(double pixels) {
        return new SimulatedFeatures(scenario, pixels, movers, readout);
    }

    public SimulatedFeatures withMovers(double share) {
        return new SimulatedFeatures(scenario, noise, share, readout);
    }

    public SimulatedFeatures withReadout(double seconds) {
        return new SimulatedFeatures(scenario, noise, movers, seconds);
    }

    /** Ingests a recording of the scenario with these features, and one picture of each camera's to give its size. */
    public Workspace ingest(Recording recording, Path folder) {
        Recording brief = recording;
        for (int c = 0; c < scenario.cameras.size(); c++) {
            brief = brief.withPictures(
                    c,
                    new CastPictures(
                            scenario, scenario.cameras.get(c).withRate(0.5 / scenario.seconds), recording.truth()));
        }
        Workspace workspace = brief.ingest(folder);
        for (int c = 0; c < scenario.cameras.size(); c++) {
            new FeatureTable(Store.open(workspace).file(Stage.INGEST, FeatureTable.FOLDER), c)
                    .write(0, features(recording, c));
        }
        return workspace;
    }

    public List<Features> features(Recording recording, int camera) {
        Pictures pictures = recording.picturesByCamera().get(camera);
        Truth truth = recording.truth();
        Camera own = truth.camera(camera);
        SplittableRandom random = scenario.random("features", camera);
        List<Point> points = new ArrayList<>();
        List<Features> all = new ArrayList<>();
        for (int i = 0, id = 0; i < pictures.size(); i++) {
            double time = pictures.time(i) + own.extrinsics().timeOffset();
            boolean dark = scenario.darkness.stream()
                    .anyMatch(spell -> time - Truth.START >= spell.from() && time - Truth.START < spell.to());
            Pose pose = truth.pose(time).times(own.extrinsics().bodyFromSensor());
            World.View view = truth.world().new View(pose.position(), REACH);
            for (int tries = points.size(); tries < FEATURES; tries++) {
                Vec3 ray =
                        own.lens().bearing(random.nextDouble(pictures.width()), random.nextDouble(pictures.height()));
                Hit hit = ray == null
                        ? null
                        : view.cast(pose.position(), pose.rotation().times(ray), time - Truth.START, random);
                if (hit != null) {
                    Vec3 velocity = random.nextDouble() < movers ? new Vec3(0.3, 1, 0) : Vec3.ZERO;
                    points.add(new Point(id++, hit.point(), velocity, time, time + random.nextDouble(1, 8)));
                }
            }
            boolean moves =
                    truth.pose(time - 0.01).position().distance(truth.pose(time).position()) > 0;
            points.removeIf(
                    point -> dark || (moves && time > point.dies) || pixel(point, time, truth, own, pictures) == null);
            float[] pixels = new float[2 * points.size()];
            for (int k = 0; k < points.size(); k++) {
                double[] pixel = Objects.requireNonNull(pixel(points.get(k), time, truth, own, pictures));
                if (readout > 0) {
                    pixel = Objects.requireNonNullElse(
                            pixel(
                                    points.get(k),
                                    time + readout * (pixel[1] / pictures.height() - 0.5),
                                    truth,
                                    own,
                                    pictures),
                            pixel);
                }
                pixels[2 * k] = (float) (pixel[0] + noise * random.nextGaussian());
                pixels[2 * k + 1] = (float) (pixel[1] + noise * random.nextGaussian());
            }
            all.add(new Features(
                    i, pictures.time(i), points.stream().mapToInt(Point::id).toArray(), pixels));
        }
        return all;
    }

    private static double @Nullable [] pixel(Point point, double time, Truth truth, Camera camera, Pictures pictures) {
        Vec3 seen = truth.pose(time)
                .times(camera.extrinsics().bodyFromSensor())
                .inverse()
                .times(point.position.plus(point.velocity, time - point.born));
        double[] pixel = new double[2];
        return camera.lens().project(seen.x(), seen.y(), seen.z(), pixel)
                        && pixel[0] >= 0
                        && pixel[1] >= 0
                        && pixel[0] < pictures.width()
                        && pixel[1] < pictures.height()
                ? pixel
                : null;
    }
}
