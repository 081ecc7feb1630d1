package org.plumbline.estimation.internal.features;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.RigFile;

/**
 * A camera with the features that were tracked in its pictures.
 *
 * @param index its place in the rig
 * @param stated as the inputs gave it
 */
public record TrackedCamera(int index, Camera stated, int width, int height, Iterable<Features> features) {
    /** The odometry's figure for the indices of the cameras that its track rests on. */
    public static final String FIGURE = "cameras_used";

    /** All of a survey's cameras. Their pictures are tracked into a running stage's folder, unless it or an earlier one has done that. */
    public static List<TrackedCamera> all(
            Store store, Stage stage, StageOutput output, Turns turns, Workers workers, Progress progress) {
        List<Camera> stated =
                RigFile.read(store.file(Stage.INGEST, RigFile.NAME)).cameras();
        Path folder = store.before(stage).stream()
                .map(earlier -> store.file(earlier, FeatureTable.FOLDER))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(output.file(FeatureTable.FOLDER));
        boolean tracked = Files.isDirectory(folder);
        List<TrackedCamera> all = new ArrayList<>();
        try (PictureTables tables = PictureTables.open(store)) {
            for (int c = 0; c < tables.size(); c++) {
                FeatureTable features = new FeatureTable(folder, c);
                if (!tracked) {
                    features.track(tables.get(c), stated.get(c), turns, workers, progress);
                    tables.get(c).tellDamage(stated.get(c).name(), output::warn);
                }
                all.add(new TrackedCamera(
                        c, stated.get(c), tables.get(c).width(), tables.get(c).height(), features));
            }
        }
        return all;
    }
}
