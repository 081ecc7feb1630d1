package org.plumbline.odometry.internal.msclio;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.odometry.internal.frontend.Keyframe;
import org.plumbline.odometry.internal.frontend.SamePlanePoints;

/** Same-plane point tracking: a set's newest point is looked for in the new map alone, where BA-LINS searches every map. */
public final class SamePlaneTracker {
    /** A set ends when so many keyframes in a row have not seen it. */
    private static final int PATIENCE = 5;

    private final int length;
    private List<SamePlanePoints> sets = new ArrayList<>();

    /** For a window of so many keyframes. */
    public SamePlaneTracker(int length) {
        this.length = length;
    }

    /** Follows every set into a keyframe, starts sets on its other points, and returns the sets that have ended. */
    public List<SamePlanePoints> track(Keyframe keyframe) {
        boolean allStartTogether = sets.isEmpty();
        boolean[] taken = new boolean[keyframe.map.size()];
        List<SamePlanePoints> ended = new ArrayList<>();
        List<SamePlanePoints> open = new ArrayList<>(sets.size());
        for (SamePlanePoints set : sets) {
            int point = keyframe.map.near(keyframe.mapFromWorld().times(set.head()));
            if (point >= 0 && !taken[point]) {
                taken[point] = true;
                set.add(keyframe, point);
            }
            (set.endsWith(keyframe) || keyframe.number - set.newestNumber() >= PATIENCE ? ended : open).add(set);
        }
        for (int point = 0; point < taken.length; point++) {
            if (!taken[point] && keyframe.map.isCandidate(point)) {
                SamePlanePoints set =
                        new SamePlanePoints(keyframe.number, SamePlanePoints.span(length, point, allStartTogether));
                set.add(keyframe, point);
                open.add(set);
            }
        }
        sets = open;
        return ended;
    }

    /** Ends every set. */
    List<SamePlanePoints> drain() {
        List<SamePlanePoints> all = sets;
        sets = new ArrayList<>();
        return all;
    }
}
