package org.plumbline.ingest.internal.assemble;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;

/** The streams that make the survey; the scanners in the rig's order, and null where there is none. */
record Streams(
        List<Scanned> scanners,
        @Nullable Series imu,
        @Nullable Series fixes,
        @Nullable Series poses) {
    List<Series> present() {
        return Stream.concat(scanners.stream().map(Scanned::series), Stream.of(imu, fixes, poses))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Puts every stream on one time scale, changes the written scans to match, and returns the rig that goes with it. */
    Rig align(Timeline timeline, Rig given, Consumer<String> warn) {
        Rig rig = given;
        double imuLag = imu == null ? Double.NaN : imu.lag();
        RecordClock imuClock = imu == null ? RecordClock.UNCHANGED : RecordClock.of(imu.middle(), imuLag);
        for (Series series : Stream.of(imu, fixes).filter(Objects::nonNull).toList()) {
            timeline.followRecords(series, 0, imuLag, imuClock);
        }
        List<Series> undated = new ArrayList<>(present());
        for (int i = 0; i < scanners.size(); i++) {
            Series scans = scanners.get(i).series();
            double offset = offset(rig, i);
            if (imu != null && Timeline.offsetFrom(scans, offset, imuLag)) {
                rig = rig.with(i, timeline.seedOffset(rig.scanner(i), scans, imu, 0, "the IMU"));
            } else {
                timeline.followRecords(scans, offset, imuLag, imuClock);
            }
            Scanned first = scanners.get(0);
            if (imu == null && i > 0 && !Double.isNaN(first.series().lag())) {
                rig = rig.with(
                        i, timeline.seedOffset(rig.scanner(i), scans, first.series(), offset(rig, 0), first.name()));
            }
            if (!RecordClock.isDate(scans.middle()) && RecordClock.isDate(scans.middle() + offset(rig, i))) {
                undated.remove(scans);
            }
        }
        timeline.date(undated, Timeline.reference(present()));
        for (int i = 0; i < scanners.size(); i++) {
            // Poses with no times go with the first scanner's scans.
            boolean paired = poses != null && (i == 0 || poses.clock() != Clock.NONE);
            pairInOrder(scanners.get(i).series(), paired ? poses : null, offset(rig, i), warn);
            retime(scanners.get(i));
        }
        return rig;
    }

    static double offset(Rig rig, int scanner) {
        return rig.scanner(scanner).extrinsics().timeOffset();
    }

    /** That of the scans on the IMU's clock, or else of the first stream. */
    Span span(Rig rig) {
        return scanSpans(rig).stream()
                .reduce(Span::union)
                .orElseGet(() -> Span.of(present().get(0)));
    }

    /** When each scanner ran, on the IMU's clock. */
    List<Span> scanSpans(Rig rig) {
        return IntStream.range(0, scanners.size())
                .mapToObj(i -> Span.of(scanners.get(i).series()).plus(offset(rig, i)))
                .toList();
    }

    private static void retime(Scanned scanner) {
        Series scans = scanner.series();
        Map<Double, Double> moved = new HashMap<>();
        for (int i = 0; i < scans.size(); i++) {
            if (scans.time(i) != scans.value(i, 0)) {
                moved.put(scans.value(i, 0), scans.time(i));
            }
        }
        if (!moved.isEmpty()) {
            scanner.table().retime(time -> moved.getOrDefault(time, time));
        }
    }

    /** Where the scans are only numbered, or the poses have no times, the one takes the other's, in order. */
    private static void pairInOrder(Series scanned, @Nullable Series poses, double offset, Consumer<String> warn) {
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
