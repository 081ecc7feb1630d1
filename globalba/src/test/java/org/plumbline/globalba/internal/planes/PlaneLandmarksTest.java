package org.plumbline.globalba.internal.planes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.solver.Band;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** The planes' Schur complement, which is known by its product alone. */
class PlaneLandmarksTest {
    private static final int LINES = 16;

    private static Workers workers;
    private static Estimate estimate;
    private static PlaneAssociation.Planes found;
    private static Ordering ordering;
    private static SchurTerm planes;
    private final Random random = new Random(1);

    @BeforeAll
    static void findPlanes(@TempDir Path folder) {
        Recording walk = Scenario.handheld().withSeconds(6).withPoints(1500).simulate();
        Trajectory path = walk.truth().trajectory();
        workers = new Workers(2);
        try (ScanTables scans = ScanTables.open(Store.open(walk.ingest(folder)))) {
            Schedule schedule = Schedule.of(new RigScans(walk.rig(), scans.all()), path, time -> 0, false);
            estimate = new Estimate(schedule.bounds(), path, walk.rig(), false, false);
            found = new PlaneAssociation(scans, schedule, folder, workers)
                    .find(estimate, walk.rig(), path, new PlaneSearch.Options(0, new int[] {LINES}, false), null);
        }
        ordering = estimate.ordering()
                .add(Keys.extrinsics(0))
                .add(Keys.clockDrift(0))
                .add(Keys.elevationOffset(0));
        IntStream.range(0, LINES).forEach(line -> ordering.add(Keys.beam(0, line)));
        planes = found.fitted().term(ordering);
        assertTrue(found.fitted().count() > 100 && estimate.size() > 2 * PlaneLandmarks.REACH);
    }

    @AfterAll
    static void close() {
        found.close();
        workers.close();
    }

    private double[] anyStep() {
        return random.doubles(ordering.size(), -1, 1).toArray();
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
            Vec3.at(twist, 0).into(step, ordering.column(Keys.pose(k)));
            Vec3.at(twist, 0)
                    .cross(estimate.state(k).pose().position())
                    .plus(Vec3.at(twist, 3))
                    .into(step, ordering.column(Keys.pose(k)) + 3);
        }
        return step;
    }

    @Test
    void isSymmetric() {
        for (int i = 0; i < 5; i++) {
            double[] x = anyStep();
            double[] y = anyStep();
            assertEquals(Vectors.dot(x, product(y)), Vectors.dot(y, product(x)), 1e-9 * stiffness(x));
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

    /** The same motion through the two ways into the term: by slice, and by line. */
    @Test
    void raisingEveryLineIsRaisingTheElevationOffset() {
        double[] byLine = new double[ordering.size()];
        IntStream.range(0, LINES).forEach(line -> byLine[ordering.column(Keys.beam(0, line))] = 1);
        double[] common = new double[ordering.size()];
        common[ordering.column(Keys.elevationOffset(0))] = 1;
        assertArrayEquals(product(common), product(byLine), 1e-4 * stiffness(common));
        assertEquals(
                planes.chiSquareChange(Vectors.scaled(common, 1e-4)),
                planes.chiSquareChange(Vectors.scaled(byLine, 1e-4)),
                1e-3 * stiffness(common) * 1e-8);
    }

    @Test
    void thePreconditionerIsExactAmongTheLines() {
        Band near = new Band(ordering, PlaneLandmarks.REACH);
        planes.addHessian(near);
        double[] x = anyStep();
        Arrays.fill(x, 0, ordering.column(Keys.beam(0, 0)), 0);
        double[] y = new double[x.length];
        near.multiplyAdd(x, y);
        assertEquals(1, Vectors.dot(x, y) / stiffness(x), 1e-6);
    }

    @Test
    void isAtLeastItsPreconditionerAmongThePoses() {
        Band near = new Band(ordering, PlaneLandmarks.REACH);
        planes.addHessian(near);
        for (int first = 0; first < estimate.size(); first += 3) {
            double[] x = first == 0 ? anyStep() : rigidFrom(first);
            Arrays.fill(x, ordering.column(Keys.beam(0, 0)), x.length, 0);
            double[] y = new double[x.length];
            near.multiplyAdd(x, y);
            double share = Vectors.dot(x, y) / stiffness(x);
            assertTrue(
                    share > (first == 0 ? 0.5 : 0) && share < 1 + 1e-6,
                    "the near part's share is " + share + " from node " + first);
        }
    }
}
