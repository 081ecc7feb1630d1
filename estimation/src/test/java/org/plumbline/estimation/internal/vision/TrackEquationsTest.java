package org.plumbline.estimation.internal.vision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.features.Features;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;

class TrackEquationsTest {
    private static final int NODES = 4;
    private static final Camera CAMERA = Camera.of(
            "",
            Lens.of(Lens.Model.FISHEYE, 200, 201, 250, 190, 0.02),
            new Extrinsics(new Pose(So3.ofEuler(new Vec3(-1.5, 0.1, -1.6)), new Vec3(0.1, 0.05, 0.2)), 0));

    private final Values values = new Values();
    private final CameraUnknowns camera =
            new CameraUnknowns(new TrackedCamera(0, CAMERA, 500, 380, List.of()), CAMERA, values);
    private final Ordering ordering = new Ordering();
    private final List<Features> pictures = new ArrayList<>();
    private final List<Surface> surfaces = new ArrayList<>();

    /** A picture midway between each two nodes, and one just after the first, of points with a noise in pixels and in their surfaces. */
    private void observe(double noise) {
        Random random = new Random(1);
        for (int k = 0; k < NODES; k++) {
            values.put(Keys.pose(k), given(k));
            ordering.add(Keys.pose(k));
        }
        ordering.addAll(camera.keys());
        List<Vec3> points = IntStream.range(0, 30)
                .mapToObj(i -> new Vec3(random.nextDouble(4, 8), random.nextDouble(-4, 4), random.nextDouble(-2, 2)))
                .toList();
        points.forEach(point -> surfaces.add(Surface.through(
                point.plus(Vec3.all(0.05 * noise)),
                new Vec3(0.8, 0.6, 0),
                0.02,
                1.2,
                nodes().path().at(1.2))));
        for (double time : new double[] {0.1, 0.5, 1.5, 2.5}) {
            Pose cameraFromWorld = nodes().path()
                    .at(time)
                    .times(CAMERA.extrinsics().bodyFromSensor())
                    .inverse();
            float[] pixels = new float[2 * points.size()];
            double[] pixel = new double[2];
            for (int i = 0; i < pixels.length; i++) {
                Vec3 seen = cameraFromWorld.times(points.get(i / 2));
                CAMERA.lens().project(seen.x(), seen.y(), seen.z(), pixel);
                pixels[i] = (float) (pixel[i % 2] + noise * random.nextGaussian());
            }
            pictures.add(new Features(0, time, IntStream.range(0, points.size()).toArray(), pixels));
        }
    }

    private static Pose given(int k) {
        return new Pose(So3.exp(new Vec3(0.02 * k, -0.01 * k * k, 0.03 * k)), new Vec3(0.5 * k, 0.1 * k * k, 0.05 * k));
    }

    /** Between two nodes the path is moved by a blend of how they have been. */
    private Nodes nodes() {
        Trajectory.Builder path = new Trajectory.Builder();
        for (int i = 0; i <= 20 * (NODES - 1); i++) {
            int k = Math.min(NODES - 2, i / 20);
            double share = i / 20.0 - k;
            Pose unmoved = given(k).towards(given(k + 1), share);
            IntFunction<Pose> movedWith = node ->
                    values.get(Keys.pose(node)).times(given(node).inverse()).times(unmoved);
            path.add(i / 20.0, movedWith.apply(k).towards(movedWith.apply(k + 1), share));
        }
        return new Nodes(
                0,
                IntStream.range(0, NODES).asDoubleStream().toArray(),
                k -> values.get(Keys.pose(k)).position(),
                path.build(null));
    }

    /** Every other landmark lies on a known surface, if any does. */
    private DenseEquations equations(boolean withSurfaces, double[] chiSquare) {
        Nodes nodes = nodes();
        List<View> views = pictures.stream()
                .map(picture -> View.between(nodes, picture.time(), camera.extrinsics()))
                .toList();
        List<FeatureTrack> tracks =
                IntStream.range(0, surfaces.size()).mapToObj(FeatureTrack::new).toList();
        for (FeatureTrack track : tracks) {
            IntStream.range(0, views.size()).forEach(v -> track.add(views.get(v), pictures.get(v), track.id));
            track.liesOn(withSurfaces && track.id % 2 == 0 ? surfaces.get(track.id) : null);
        }
        TrackBatch batch = TrackBatch.of(
                tracks,
                camera,
                nodes,
                new TrackNoise(1, 0),
                (landmark, noise) -> chiSquare[0] += noise.weight(landmark) * landmark.squares);
        DenseEquations equations = new DenseEquations(ordering);
        equations.addTerm(new VisualTerm(List.of(batch), ordering));
        return equations;
    }

    @Test
    void theQuadraticIsWhatTriangulatingAfreshGives() {
        observe(0);
        DenseEquations atTruth = equations(false, new double[1]);
        Values truth = new Values().putAll(values);
        for (int unknown = 0; unknown < ordering.size() - 1; unknown++) {
            double curvature = atTruth.matrix.get(unknown, unknown);
            double[] step = new double[ordering.size()];
            step[unknown] = 0.2 / Math.sqrt(curvature);
            values.putAll(truth).retract(ordering, step);
            double[] chiSquare = new double[1];
            DenseEquations moved = equations(false, chiSquare);
            assertEquals(0.04, chiSquare[0], 0.003, "unknown " + unknown);
            assertEquals(
                    1,
                    (moved.gradient()[unknown] - atTruth.gradient()[unknown]) / (curvature * step[unknown]),
                    0.05,
                    "unknown " + unknown);
        }
    }

    /** Else the tracks would push a survey that only loose fixes place. */
    @Test
    void noisyTracksAndSurfacesSayNothingOfWhereTheWholeSurveyLies() {
        observe(0.5);
        DenseEquations equations = equations(true, new double[1]);
        for (int axis = 0; axis < 6; axis++) {
            Vec3 unit = Mat3.IDENTITY.column(axis % 3);
            double[] rigid = new double[ordering.size()];
            for (int k = 0; k < NODES; k++) {
                (axis < 3 ? unit : Vec3.ZERO).into(rigid, 6 * k);
                (axis < 3 ? unit.cross(values.get(Keys.pose(k)).position()) : unit).into(rigid, 6 * k + 3);
            }
            assertEquals(0, Vectors.dot(rigid, equations.gradient()), 1e-3, "axis " + axis);
            assertEquals(
                    0,
                    Vectors.dot(rigid, Dense.times(equations.matrix, Dense.column(rigid)).data),
                    1e-3,
                    "axis " + axis);
        }
    }

    @Test
    void surfacesGiveTheScale() {
        observe(0);
        double[] stretch = new double[ordering.size()];
        IntStream.range(0, NODES)
                .forEach(k -> values.get(Keys.pose(k)).position().into(stretch, 6 * k + 3));
        Function<DenseEquations, Double> sigma = equations ->
                1 / Math.sqrt(Vectors.dot(stretch, Dense.times(equations.matrix, Dense.column(stretch)).data));
        assertTrue(sigma.apply(equations(false, new double[1])) > 0.3);
        assertTrue(sigma.apply(equations(true, new double[1])) < 0.01);
    }
}
