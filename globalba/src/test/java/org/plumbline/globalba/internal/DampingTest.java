package org.plumbline.globalba.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class DampingTest {
    /** From attitudes that are a hundred degrees off, full Gauss-Newton steps overshoot. */
    @Test
    void aStartFarOffIsApproachedInShortenedSteps(@TempDir Path folder) {
        Recording drive =
                Scenario.car().withSeconds(30).withGnss(Gnss.RTK).simulate().withScans(List.of());
        Trajectory exact = drive.truth().trajectory();
        Trajectory.Builder turned = new Trajectory.Builder();
        for (int i = 0; i < exact.size(); i++) {
            turned.add(exact.time(i), exact.pose(i).moved(new Vec3(1.2, 0, 1.2), Vec3.ZERO));
        }
        double[] times =
                IntStream.range(1, 60).mapToDouble(k -> Truth.START + k / 2.0).toArray();
        Store store = Store.open(drive.ingest(folder));
        store.run(Stage.GLOBALBA, Map.of(), output -> {
            try (Workers workers = new Workers(1);
                    Inputs inputs = new Inputs(store, null, output)) {
                SurveyGraph problem = new SurveyGraph(inputs, times, turned.build(exact.frame()), workers);
                boolean shortened = false;
                for (int round = 0; round < 30; round++) {
                    shortened |= GaussNewton.step(
                                            new InsSmoothing(problem, inputs, Progress.SILENT, output),
                                            problem.linearise(null, true))
                                    .share()
                            < 1;
                }
                assertTrue(shortened);
                assertEquals(0, drive.truth().absoluteError(problem.path), 0.05);
            }
        });
    }
}
