package org.plumbline.export.internal;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.export.internal.place.Attributes;

/**
 * A survey whose scans go into a cloud.
 *
 * @param album null when no cameras give it colour
 * @param number among the surveys of a merge, from 1; zero for a survey by itself
 */
public record CloudSource(
        Store store, Trajectory trajectory, @Nullable Album album, int number) {
    /** The newest in its workspace. */
    Rig rig() {
        return RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
    }

    Attributes attributes() {
        return Attributes.of(store.survey(), album != null);
    }
}
