package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;

/** The algorithm of the paper's figure 2, one scan at a time. */
final class Tracker {
    private static final int WINDOW = 4;
    /** Steps before a scan's points are tracked for good, while no landmark has a marginal part to hold it. */
    private static final int FIRST_STEPS = 4;

    private final TrackRecord record;
    private final BiFunction<Features, Features, Pose> firstMotion;
    private final Locator locator;
    private final WindowAdjustment adjustment;
    private final LandmarkSeeder seeder = new LandmarkSeeder();
    private final LandmarkMap map = new LandmarkMap();
    private final List<WindowScan> window = new ArrayList<>();
    private @Nullable ScanState marginalised;
    /** The first scan, until the second shows its motion. */
    private @Nullable Features first;

    /** The first motion is the pose of the second of two scans in the frame of the first. */
    Tracker(Workers workers, TrackRecord record, BiFunction<Features, Features, Pose> firstMotion) {
        this.firstMotion = firstMotion;
        this.record = record;
        locator = new Locator(workers);
        adjustment = new WindowAdjustment(workers);
    }

    /** False when the scan could not be placed, and was left out. */
    boolean add(Features features) {
        if (window.isEmpty() && !start(features)) return false;
        WindowScan scan =
                locator.locate(map, features, window.get(window.size() - 1).state());
        if (scan == null) return startOverIfAlone();
        if (window.size() == WINDOW) marginalise();
        // The first scan made the landmarks, so it sees what the second does.
        if (window.size() == 1) window.get(0).constraints = scan.constraints;
        window.add(scan);
        adjust(marginalised == null ? FIRST_STEPS : 1);
        map.track(scan, scan.count, 0);
        map.release(scan);
        adjust(1);
        map.review();
        map.update(seeder.seed(window));
        return true;
    }

    void finish() {
        while (!window.isEmpty()) marginalise();
    }

    private boolean start(Features second) {
        Features earlier = first;
        first = second;
        ScanState motion = earlier == null ? null : locator.start(earlier, second, firstMotion);
        if (earlier == null || motion == null) return false;
        window.add(new WindowScan(earlier, motion));
        map.update(seeder.seed(window));
        return true;
    }

    /** When the second scan does not fit the first, the fault may be the first's. */
    private boolean startOverIfAlone() {
        if (window.size() == 1) {
            window.clear();
            map.clear();
        }
        return false;
    }

    private void adjust(int steps) {
        for (int i = 0; i < steps; i++) adjustment.step(window, marginalised);
        adjustment.refit(window);
    }

    /** Section IV-B: the oldest scan's state is final, and its points live on in their landmarks' moments. */
    private void marginalise() {
        WindowScan oldest = window.remove(0);
        record.add(
                oldest,
                window.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : window.get(0).state().time());
        for (int i = 0; i < oldest.count; i++) {
            Landmark landmark = oldest.landmark(i);
            if (landmark != null) landmark.marginalise(oldest.world, 3 * i, oldest.weights[i]);
        }
        marginalised = oldest.state();
    }
}
