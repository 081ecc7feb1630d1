package org.plumbline.ingest.internal.collect;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.diagnoses.PointUnit;
import org.plumbline.ingest.internal.read.RawPicture;
import org.plumbline.ingest.internal.read.StripBatch;

/** Where the bulk of a log goes while it is read. */
public interface Destination {

    /** The key is its scanner's in {@link ScanSources}. */
    default void scan(String key, Scan scan) {}

    default void strip(Path file, StripBatch batch) {}

    default void picture(String stream, RawPicture picture) {}

    /** Whether a stream's pictures are of use, given whether the input may state its calibration. */
    default boolean wantsPictures(String stream, boolean calibrated) {
        return false;
    }

    /** A clause for the streams of pictures that are not wanted. */
    default String whyNoPictures() {
        return "pictures are read only from the survey's inputs";
    }

    /** Whether scans are of any use. */
    default boolean wantsScans() {
        return true;
    }

    /** The names of the scanners that the user asked for; empty to take what there is. */
    default Set<String> chosenScans() {
        return Set.of();
    }

    /** Hears that a log has a tree of static frames. */
    default void expectFrames() {}

    /** Whether each frame id on a topic is a scanner of its own, where the user asked for none by name. */
    default boolean splitsFrames() {
        return true;
    }

    /** Whether the user asked for a stream of any kind by its name. */
    default boolean isChosen(String stream) {
        return false;
    }

    /** Whether scans with no time for each point are known to be deskewed. */
    default boolean deskewed() {
        return false;
    }

    /** The unit of the clouds' coordinates, if the user states it. */
    default @Nullable PointUnit pointUnit() {
        return null;
    }

    /** Hears of what has been gathered so far, each time that a scan comes. */
    default void heard(Collector log) {}

    default void progress(long done, long total) {}
}
