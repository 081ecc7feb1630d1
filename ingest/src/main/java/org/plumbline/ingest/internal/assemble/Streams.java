package org.plumbline.ingest.internal.assemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;

/** The streams that make the survey; null where there is none. */
record Streams(
        @Nullable Series scans,
        @Nullable Series imu,
        @Nullable Series fixes,
        @Nullable Series poses) {
    List<Series> present() {
        return Stream.of(scans, imu, fixes, poses).filter(Objects::nonNull).toList();
    }

    /** Puts every stream on one time scale, changes the written scans to match, and returns the rig that goes with it. */
    Rig align(Timeline timeline, Rig given, ScanOutput written, Consumer<String> warn) {
        Rig rig = given;
        double offset = rig.extrinsics().timeOffset();
        double imuLag = imu == null ? Double.NaN : imu.lag();
        RecordClock imuClock = imu == null ? RecordClock.UNCHANGED : RecordClock.of(imu.middle(), imuLag);
        for (Series series : Stream.of(imu, fixes).filter(Objects::nonNull).toList()) {
            timeline.followRecords(series, 0, imuLag, imuClock);
        }
        if (scans == null) {
            timeline.date(present(), Timeline.reference(present()));
            return rig;
        }

        if (imu != null && Timeline.offsetFrom(scans, offset, imuLag)) {
            rig = timeline.seedOffset(rig, scans, imu);
        } else {
            timeline.followRecords(scans, offset, imuLag, imuClock);
        }
        timeline.date(present(), Timeline.reference(present()));
        pairInOrder(scans, rig.extrinsics().timeOffset(), warn);
        Map<Double, Double> moved = new HashMap<>();
        for (int i = 0; i < scans.size(); i++) {
            if (scans.time(i) != scans.value(i, 0)) {
                moved.put(scans.value(i, 0), scans.time(i));
            }
        }
        if (!moved.isEmpty()) {
            written.retime(time -> moved.getOrDefault(time, time));
        }
        return rig;
    }

    /** Where the scans are only numbered, or the poses have no times, the one takes the other's, in order. */
    private void pairInOrder(Series scanned, double offset, Consumer<String> warn) {
        if (poses == null || (poses.clock() != Clock.NONE && scanned.clock() != Clock.NONE)) {
            if (scanned.clock() == Clock.NONE) {
                warn.accept(
                        scanned.name()
                                + ": the scans are numbered, not named by their times. They are taken as 0.1 s apart. Name each file by its Unix time, or add a times.txt");
            }
            return;
        }
        if (poses.size() != scanned.size()) {
            throw new InputException(poses.name() + " has " + poses.size() + " poses for " + scanned.size()
                    + " scans. As " + (poses.clock() == Clock.NONE ? "the poses" : "the scans")
                    + " have no times, there must be one pose for each scan, in order");
        }
        if (poses.clock() == Clock.NONE) {
            for (int i = 0; i < poses.size(); i++) {
                poses.setTime(i, scanned.time(i) + offset);
            }
        } else {
            for (int i = 0; i < poses.size(); i++) {
                scanned.setTime(i, poses.time(i) - offset);
            }
        }
    }
}
