package org.plumbline.export.internal.tasks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.CloudFiles;
import org.plumbline.export.internal.ExportSettings;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.export.internal.place.Selection;

/**
 * What the export's tasks share. On the machine that runs the stage it holds the open cloud and the stage's threads.
 * Those do not travel: another machine opens the cloud once from the workspace, and gives each task one thread.
 */
final class ExportContext implements Serializable {
    private static final long serialVersionUID = 1;

    // Paths are absolute, and texts so that they can travel.
    private final String result;
    private final String scratch;
    private final @Nullable String geoid;
    private final @Nullable String grid;
    private final @Nullable String crs;
    private final @Nullable String gnssCrs;
    private final CloudFormat format;
    private final Selection selection;
    private final double spacing;
    private final int tileSize;
    private final @Nullable Album album;
    private final @Nullable String terrain;
    private final transient @Nullable Workers workers;
    private transient @Nullable GeoreferencedCloud cloud;

    ExportContext(Workspace workspace, GeoreferencedCloud cloud, Workers workers, Path scratch) {
        ExportSettings request = cloud.request();
        result = workspace.folder().toAbsolutePath().toString();
        geoid = absolute(request.geoid());
        grid = absolute(request.grid());
        crs = request.crs();
        gnssCrs = request.gnssCrs();
        format = request.format();
        selection = request.selection();
        spacing = request.spacing();
        tileSize = request.tileSize();
        album = cloud.album();
        Terrain model = cloud.terrain();
        terrain = model == null ? null : absolute(model.folder());
        this.scratch = scratch.toAbsolutePath().toString();
        this.workers = workers;
        this.cloud = cloud;
    }

    private static @Nullable String absolute(@Nullable Path file) {
        return file == null ? null : file.toAbsolutePath().toString();
    }

    private static @Nullable Path path(@Nullable String file) {
        return file == null ? null : Path.of(file);
    }

    /** Another machine's tables are closed when this is collected. */
    synchronized GeoreferencedCloud cloud() {
        if (cloud == null) {
            Store store = Store.open(Workspace.at(Path.of(result)));
            cloud = new GeoreferencedCloud(
                    store,
                    Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE)),
                    new ExportSettings(
                            crs,
                            path(geoid),
                            gnssCrs,
                            path(grid),
                            format,
                            selection,
                            spacing,
                            tileSize,
                            album != null,
                            terrain != null),
                    album,
                    terrain == null ? null : new Terrain(Path.of(terrain)));
        }
        return cloud;
    }

    CloudFiles files() {
        return new CloudFiles(
                format,
                cloud().layout(),
                workers == null ? new Workers(1) : workers,
                Path.of(scratch),
                Progress.SILENT);
    }

    /** A name that no other attempt at the same task has. */
    Path newScratchFile() {
        return Path.of(scratch, UUID.randomUUID().toString());
    }
}
