package org.plumbline.ingest.internal.receiver;

import java.util.HashMap;
import java.util.Map;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;

/** Finds losses of lock from how long a receiver says that it has held each signal. They show across lost messages too. */
final class LockTimes {
    /** Some writers count whole seconds. */
    private static final double ROUNDING = 1;

    private record Track(Satellite satellite, Signal signal) {}

    private record Lock(double time, double seconds) {}

    private final Map<Track, Lock> last = new HashMap<>();

    /** The signal has been held for between {@code least} and {@code most} seconds at this time. */
    boolean wasLost(Satellite satellite, Signal signal, double time, double least, double most) {
        Lock before = last.put(new Track(satellite, signal), new Lock(time, least));
        return before == null
                || least == 0
                || least < before.seconds
                || most + ROUNDING < before.seconds + (time - before.time);
    }
}
