package org.plumbline.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.store.Store;

/** A result folder: the deliverables, and under {@code workspace/} the tables that the stages hand on. */
public final class Workspace {
    private final Path folder;

    private Workspace(Path folder) {
        this.folder = folder;
    }

    /** Names the folder. Ingest creates it, and refuses one that holds something else. */
    public static Workspace at(Path folder) {
        return new Workspace(folder);
    }

    /** The folder, as it was named. */
    public Path folder() {
        return folder;
    }

    /** What a stage found, if it has finished here. */
    public Optional<Summary> summary(Stage stage) {
        return Store.open(this).record(stage).map(done -> new Summary(stage, done.findings()));
    }

    /** The stages that suit the ingested survey, in the order in which they run. */
    public List<Stage> stages() {
        return Store.open(this).order();
    }

    /** Forgets a finished stage, and all that followed from it. */
    public void discard(Stage stage) {
        Store.open(this).discard(stage);
    }
}
