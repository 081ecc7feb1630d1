package org.plumbline.ingest.internal.collect;

import java.util.Set;
import java.util.TreeSet;
import org.plumbline.estimation.internal.diagnoses.TwoImus;
import org.plumbline.ingest.internal.clean.Series;

/** Follows the frame ids of one stream of IMU samples. A frame that is renamed changes once; two units' go to and fro. */
final class ImuFrames {
    private static final int MOST_CHANGES = 20;

    private final Set<String> frames = new TreeSet<>();
    private String last = "";
    private int changes;

    void add(String frame, Series imu) {
        if (changes < MOST_CHANGES && !frame.equals(last)) {
            last = frame;
            frames.add("'" + frame + "'");
            if (++changes == MOST_CHANGES) {
                imu.refuse(TwoImus.refusal(imu.name(), frames));
            }
        }
    }
}
