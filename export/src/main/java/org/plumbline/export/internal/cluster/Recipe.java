package org.plumbline.export.internal.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.Cloud;
import org.plumbline.export.internal.Request;
import org.plumbline.export.internal.place.Selection;

/** What another machine needs to open the same {@link Cloud}. Paths are absolute, and texts so that they can travel. */
record Recipe(
        String result,
        String scratch,
        @Nullable String crs,
        @Nullable String geoid,
        CloudFormat format,
        Selection selection,
        double spacing,
        int tileSize)
        implements Serializable {
    static Recipe of(Workspace workspace, Path scratch, Request request) {
        Path geoid = request.geoid();
        return new Recipe(
                workspace.folder().toAbsolutePath().toString(),
                scratch.toAbsolutePath().toString(),
                request.crs(),
                geoid == null ? null : geoid.toAbsolutePath().toString(),
                request.format(),
                request.selection(),
                request.spacing(),
                request.tileSize());
    }

    Cloud open() {
        Store store = Store.open(Workspace.at(Path.of(result)));
        Request request = new Request(crs, geoid == null ? null : Path.of(geoid), format, selection, spacing, tileSize);
        return new Cloud(store, Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE)), request);
    }

    /** Thinning looks across the tiles' edges, so it must see the whole cloud before any tile is cut. */
    boolean tilesApart() {
        return tileSize > 0 && spacing == 0;
    }

    /** A name that no other attempt at the same task has. */
    Path newScratch() {
        return Path.of(scratch, UUID.randomUUID().toString());
    }
}
