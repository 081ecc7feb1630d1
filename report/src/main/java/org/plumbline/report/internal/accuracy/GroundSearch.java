package org.plumbline.report.internal.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.Circles;
import org.plumbline.estimation.internal.planes.Ground;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.report.internal.measure.CloudPlacement;
import org.plumbline.report.internal.measure.ScannerPlacement;

/** Finds the ground under checkpoints, in one pass over every point of the survey. */
public final class GroundSearch {
    /** Metres. The smallest circle that shows the ground is used. */
    private static final double[] RADII = {0.5, 1, 2};

    /** With fewer points on it, a wider circle gives a steadier plane. */
    private static final int AMPLE = 30;

    private GroundSearch() {}

    /** With a terrain model, only what it classes as ground counts. */
    public static List<Checkpoint> run(
            List<GroundPoint> surveyed,
            LocalFrame frame,
            CloudPlacement placement,
            @Nullable Terrain terrain,
            Workers workers,
            Progress progress) {
        List<Vec3> places =
                surveyed.stream().map(point -> frame.local(point.place())).toList();
        Circles circles = new Circles(places, RADII[RADII.length - 1]);
        List<List<Column>> columns = surveyed.stream()
                .map(point -> Arrays.stream(RADII).mapToObj(Column::new).toList())
                .toList();
        int total = placement.scanners().stream()
                .mapToInt(scanner -> scanner.covered().length)
                .sum();
        AtomicInteger done = new AtomicInteger();
        for (ScannerPlacement scanner : placement.scanners()) {
            int[] covered = scanner.covered();
            workers.stream(covered.length, i -> circles.hits(scanner.place(covered[i]), 3), hits -> {
                for (Circles.Hit hit : hits) {
                    Vec3 offset = hit.offset();
                    if (terrain != null
                            && !terrain.isGround(places.get(hit.place()).plus(offset))) {
                        continue;
                    }
                    columns.get(hit.place())
                            .forEach(
                                    column -> column.offer((float) offset.x(), (float) offset.y(), (float) offset.z()));
                }
                progress.update("checkpoints", done.incrementAndGet(), total);
            });
        }
        return workers.map(surveyed.size(), i -> judge(surveyed.get(i), places.get(i), columns.get(i)));
    }

    private static Checkpoint judge(GroundPoint surveyed, Vec3 place, List<Column> columns) {
        Checkpoint result = Checkpoint.withoutGround(surveyed, place);
        for (Column column : columns) {
            Ground ground = Ground.under(column.points()).orElse(null);
            // A narrow circle may hold only the roof of a car, with the ground showing in a wider one.
            if (ground != null && (result.points() < AMPLE || ground.height() < result.residual() - 1)) {
                result = new Checkpoint(
                        surveyed, place, ground.height(), ground.points(), column.radius(), ground.roughness());
            }
        }
        return result;
    }
}
