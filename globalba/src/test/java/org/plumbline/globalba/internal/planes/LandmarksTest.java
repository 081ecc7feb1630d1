package org.plumbline.globalba.internal.planes;

import org.plumbline.bench.kernels.Association;

import org.plumbline.estimation.internal.solver.Vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.solver.Band;
import org.plumbline.estimation.internal.solver.ConjugateGradient;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** The planes' Schur complement, which is known by its product alone. */
class LandmarksTest {
    private static Workers workers;
    private static Estimate estimate;
    private static Landmarks planes;
    private final Random random = new Random(1);

    @BeforeAll
    static void findPlanes(@TempDir Path folder) {
        Recording walk = Scenario.handheld().withSeconds(6).withPoints(1500).simulate();
        Trajectory path = walk.truth().trajectory();
        workers = new Workers(2);
        try (ScanTable scans = new ScanTable(Store.open(walk.ingest(folder)).file(Stage.INGEST, ScanTable.FILE))) {
            Schedule schedule = Schedule.of(scans, path, 0, time -> 0, false);
            estimate = new Estimate(schedule.bounds(), path, walk.rig(), false, false);
            planes = new Association(new PointSample(scans, schedule), folder, workers).find(estimate, path, 0, null);
        }
        assertTrue(planes.count() > 100 && estimate.size() > 2 * Landmarks.reach());
    }

    @AfterAll
    static void close() {
        planes.close();
        workers.close();
    }

    private double[] anyStep() {
        return random.doubles(estimate.unknowns(), -1, 1).toArray();
    }

    private static double[] product(double[] x) {
        double[] y = new double[x.length];
        planes.multiplyAdd(x, y);
        return y;
    }

    private static double stiffness(double[] x) {
        return Vectors.dot(x, product(x));
    }

    /** The step that turns and shifts the nodes from one on as one body. */
    private double[] rigidFrom(int first) {
        double[] twist = anyStep();
        double[] step = new double[twist.length];
        for (int k = first; k < estimate.size(); k++) {
            Vec3.at(twist, 0).into(step, estimate.column(k));
            Vec3.at(twist, 0)
                    .cross(estimate.state(k).pose().position())
                    .plus(Vec3.at(twist, 3))
                    .into(step, estimate.column(k) + 3);
        }
        return step;
    }

    @Test
    void isSymmetric() {
        for (int i = 0; i < 5; i++) {
            double[] x = anyStep();
            double[] y = anyStep();
            assertEquals(
                    Vectors.dot(x, product(y)), Vectors.dot(y, product(x)), 1e-9 * stiffness(x));
        }
    }

    @Test
    void doesNotResistARigidMotionOfEverything() {
        double[] gradient = new double[anyStep().length];
        planes.addGradient(gradient);
        for (int i = 0; i < 5; i++) {
            double[] all = rigidFrom(0);
            double[] half = rigidFrom(estimate.size() / 2);
            assertTrue(stiffness(half) > 1e6);
            assertEquals(0, Math.sqrt(Vectors.dot(product(all), product(all))), 1e-8 * stiffness(half));
            assertEquals(0, Vectors.dot(gradient, all), 1e-5 * Math.sqrt(stiffness(half)));
        }
    }

    @Test
    void isAtLeastItsNearPart() {
        Band near = estimate.band(Landmarks.reach());
        planes.addNearPart(near, estimate);
        for (int first = 0; first < estimate.size(); first += 3) {
            double[] x = first == 0 ? anyStep() : rigidFrom(first);
            double[] y = new double[x.length];
            near.multiplyAdd(x, y);
            double share = Vectors.dot(x, y) / stiffness(x);
            assertTrue(
                    share > (first == 0 ? 0.5 : 0) && share < 1 + 1e-6,
                    "the near part's share is " + share + " from node " + first);
        }
    }
}
