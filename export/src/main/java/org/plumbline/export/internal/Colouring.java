package org.plumbline.export.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;
import org.plumbline.estimation.internal.vision.ReprojectionTable;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.export.internal.colour.AlbumWriter;
import org.plumbline.export.internal.place.ReturnCounts;

/** Decides which cameras colour the cloud, prepares their pictures, and says what came of it. */
public final class Colouring {
    private static final String SCRATCH = "pictures.scratch";

    private Colouring() {}

    /** Null when the cloud gets no colour. The album's file, named for the survey's number, is in the stage's folder until {@link #discard}. */
    public static @Nullable Album prepare(
            Store store, Rig rig, Trajectory trajectory, int survey, Execution execution, StageOutput output) {
        Path file = output.file(SCRATCH + survey);
        List<Integer> cameras = fitting(store, rig, output);
        if (cameras.isEmpty()) {
            return null;
        }
        try (ScanTables scans = ScanTables.open(store);
                PictureTables pictures = PictureTables.open(store)) {
            Album album = AlbumWriter.write(
                    file,
                    new RigScans(rig, scans.all()),
                    pictures.all(),
                    cameras,
                    trajectory,
                    execution.threads(),
                    execution.progress());
            cameras.forEach(i -> pictures.get(i).tellDamage(rig.cameras().get(i).name(), output::warn));
            if (album.size() > 0) {
                return album;
            }
        }
        Disk.delete(file);
        output.warn(
                "The cloud has no colour: the pictures lie outside the trajectory's time, or are all black or white. Check the cameras' time_offset.");
        return null;
    }

    private static List<Integer> fitting(Store store, Rig rig, StageOutput output) {
        Optional<ReprojectionTable> fits = ReprojectionTable.read(store);
        List<Integer> cameras = new ArrayList<>();
        for (int camera = 0; camera < rig.cameras().size(); camera++) {
            if (fits.isPresent() && fits.get().of(camera).isEmpty()) {
                output.warn("Camera " + rig.cameras().get(camera).name()
                        + " gives the cloud no colour, because the adjustment left its pictures out.");
            } else {
                cameras.add(camera);
            }
        }
        return cameras;
    }

    /** After the cloud has been written: keeps a sample for the report, and gives the figures. */
    static void describe(GeoreferencedCloud cloud, ReturnCounts counts, Workers workers, StageOutput output) {
        if (cloud.album() != null) {
            cloud.colourSample(workers).write(output.file(ColourSample.FILE));
        }
        double share = (double) counts.coloured() / Math.max(1, counts.placed());
        output.figure("coloured_share", share);
        output.figure("key_pictures", cloud.pictures());
        output.say(Text.format(
                "Colour: %.0f%% of the points, from %,d pictures. The rest were not seen.",
                100 * share, cloud.pictures()));
    }

    /** Once nothing reads the album any more. */
    public static void discard(int survey, StageOutput output) {
        Disk.delete(output.file(SCRATCH + survey));
    }
}
