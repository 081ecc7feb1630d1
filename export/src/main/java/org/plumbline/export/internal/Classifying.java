package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ImuLog;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.ground.TerrainBuilder;
import org.plumbline.export.internal.ground.TerrainRaster;
import org.plumbline.export.internal.place.ReturnCounts;
import org.plumbline.export.internal.place.Selection;
import org.plumbline.geodesy.internal.crs.Crs;

/** Finds the terrain before the cloud is written, in a pass of its own over the scans, and delivers it as a GeoTIFF. */
public final class Classifying {
    private Classifying() {}

    /** Returns the model by which the points are classed. */
    public static Terrain prepare(
            Store store, List<CloudSource> sources, ExportSettings request, Execution execution, StageOutput output) {
        Trajectory trajectory = sources.get(0).trajectory();
        Site site = Site.of(trajectory);
        Crs crs = site == null ? null : site.crs(store, request);
        if (site == null && sources.stream().noneMatch(source -> source.store().has(Stage.INGEST, ImuLog.FILE))) {
            output.warn(
                    "No IMU or GNSS gave the vertical, so --classify takes the z axis of trajectory.tum to point up.");
        }
        Terrain terrain = new Terrain(Disk.newFolder(output.file(Terrain.FOLDER)));
        Path scratch = output.file("voxels");
        List<CloudSource> uncoloured = sources.stream()
                .map(source -> new CloudSource(source.store(), source.trajectory(), null, source.number()))
                .toList();
        Selection wanted = request.selection();
        Selection unmarked = new Selection(wanted.nearest(), wanted.farthest(), wanted.from(), wanted.to(), false);
        try (Workers workers = Workers.of(execution);
                SourceScans scans = new SourceScans(uncoloured, null, trajectory.position(0), unmarked, null)) {
            List<Long> blocks = new TerrainBuilder(terrain.folder(), scratch, workers, execution.progress())
                    .build(
                            scans.size(),
                            scans.points(),
                            scan -> scans.place(scan).records(),
                            scans.layout);
            Disk.delete(scratch);
            if (blocks.isEmpty()) {
                output.warn("--classify found no ground, so there is no " + TerrainRaster.NAME
                        + ". It needs about one return a square metre, on 10 square metres or more.");
            } else {
                output.figure(
                        "terrain_pixel",
                        new TerrainRaster(terrain, crs, trajectory.frame())
                                .write(output.deliverable(TerrainRaster.NAME), blocks, workers));
            }
        }
        return terrain;
    }

    static void describe(ReturnCounts counts, StageOutput output) {
        output.figure("points_ground", counts.ground());
        output.figure("points_isolated", counts.isolated());
        output.say(Text.format(
                "Ground: %,d returns (%.0f%%) are class 2%s. %,d stray returns are classed as noise.",
                counts.ground(),
                100.0 * counts.ground() / Math.max(1, counts.placed()),
                counts.ground() > 0 ? ", and " + TerrainRaster.NAME + " is their model" : "",
                counts.isolated()));
    }
}
