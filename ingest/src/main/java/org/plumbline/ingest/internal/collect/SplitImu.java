package org.plumbline.ingest.internal.collect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.clean.ImuUnits;
import org.plumbline.ingest.internal.clean.Series;

/**
 * Makes one IMU of a gyroscope and an accelerometer that come in messages of their own. The part that such a message
 * lacks is NaN where the driver marks it, and else zero throughout.
 */
final class SplitImu {
    /** Accelerations are not interpolated across more periods than these. */
    private static final double LONGEST_GAP = 4.5;

    private final Map<String, Series> streams;
    private final Map<String, Series> gyroscopes = new TreeMap<>();
    private final Map<String, Series> accelerometers = new TreeMap<>();

    private SplitImu(Map<String, Series> streams) {
        this.streams = streams;
        streams.forEach((name, series) -> {
            if (!name.isEmpty() && isHalf(series)) {
                addHalf(name, series, ImuUnits.GYRO, gyroscopes);
                addHalf(name, series, ImuUnits.ACCEL, accelerometers);
            }
        });
    }

    /** Replaces each pair of halves among the streams by the IMU that they make, under the gyroscope's name or the chosen one. */
    static void join(Map<String, Series> streams, Predicate<String> chosen, Unused unused, Consumer<String> warn) {
        new SplitImu(streams).join(chosen, unused, warn);
    }

    private void join(Predicate<String> chosen, Unused unused, Consumer<String> warn) {
        List<String> whole = streams.keySet().stream()
                .filter(name -> !gyroscopes.containsKey(name) && !accelerometers.containsKey(name))
                .filter(name -> !gyroscopes.isEmpty()
                        && ImuUnits.of(Objects.requireNonNull(streams.get(name)))
                                .usable())
                .toList();
        for (String gyro : List.copyOf(gyroscopes.keySet())) {
            String accel = accelerometers.keySet().stream()
                    .max(Comparator.comparingInt(name -> sharedStart(gyro, name)))
                    .orElse(null);
            if (accel == null) {
                break;
            }
            Series rates = Objects.requireNonNull(gyroscopes.remove(gyro));
            Series forces = Objects.requireNonNull(accelerometers.remove(accel));
            streams.remove(gyro);
            streams.remove(accel);
            if (!whole.isEmpty() && !chosen.test(gyro) && !chosen.test(accel)) {
                String reason = String.join(", ", whole)
                        + " has rates and accelerations together. --imu-topic chooses an IMU that comes in halves";
                unused.add(gyro, reason);
                unused.add(accel, reason);
                continue;
            }
            String name = chosen.test(accel) ? accel : gyro;
            Series joined = joined(name, rates, forces);
            streams.put(name, joined);
            warn.accept(gyro + " has rates and " + accel
                    + " accelerations, in messages of their own. They are taken as one IMU with one set of axes, at the "
                    + joined.size() + " of the rates' " + rates.size() + " times that the accelerations cover");
        }
        gyroscopes.keySet().forEach(name -> leaveOut(name, ImuUnits.ACCEL, "accelerations", warn));
        accelerometers.keySet().forEach(name -> leaveOut(name, ImuUnits.GYRO, "rates", warn));
    }

    /** A lone stream whose other part is zero stays: a simulated IMU at rest is just that. */
    private void leaveOut(String name, int absent, String what, Consumer<String> warn) {
        Series series = streams.get(name);
        if (series != null && Double.isNaN(series.value(series.size() / 2, absent))) {
            streams.remove(name);
            warn.accept(name + ": it has no " + what
                    + ", and no other topic has them alone, so it is left out. Record both halves of the IMU");
        }
    }

    private static Series joined(String name, Series rates, Series forces) {
        forces.sort();
        double period = forces.period();
        Series joined = new Series(name, rates.clock(), Kind.IMU.columns);
        for (int i = 0; i < rates.size(); i++) {
            double time = rates.time(i);
            Between force = Between.of(forces, time);
            if (time > forces.start() - period && time < forces.end() + period && force.span() < LONGEST_GAP * period) {
                joined.add(time, rates.recorded(i), Rows.imu(rates.vector(i, 0), force.vector(0)));
            }
        }
        return joined;
    }

    /** Whether a stream lacks one part, or brings the two in turn. */
    private static boolean isHalf(Series series) {
        long lopsided = IntStream.range(0, series.size())
                .filter(i -> has(series, i, ImuUnits.GYRO) != has(series, i, ImuUnits.ACCEL))
                .count();
        return 2 * lopsided > series.size() || measures(series, ImuUnits.GYRO) != measures(series, ImuUnits.ACCEL);
    }

    /** Adds one part of a stream as a series of three columns, if the stream measures it. */
    private static void addHalf(String name, Series series, int part, Map<String, Series> halves) {
        int other = part == ImuUnits.GYRO ? ImuUnits.ACCEL : ImuUnits.GYRO;
        boolean atRest = part == ImuUnits.GYRO
                && IntStream.range(0, series.size()).anyMatch(i -> has(series, i, part) && !has(series, i, other));
        if (!measures(series, part) && !atRest) {
            return;
        }
        Series half = new Series(name, series.clock(), 3);
        for (int i = 0; i < series.size(); i++) {
            if (has(series, i, part)) {
                Vec3 value = series.vector(i, part);
                half.add(series.time(i), series.recorded(i), value.x(), value.y(), value.z());
            }
        }
        halves.put(name, half);
    }

    private static boolean measures(Series series, int part) {
        return IntStream.range(0, series.size())
                .anyMatch(i -> series.vector(i, part).norm() > 0);
    }

    private static boolean has(Series series, int row, int part) {
        return Double.isFinite(series.value(row, part) + series.value(row, part + 1) + series.value(row, part + 2));
    }

    private static int sharedStart(String a, String b) {
        return a.equals(b) ? Integer.MAX_VALUE : Arrays.mismatch(a.toCharArray(), b.toCharArray());
    }
}
