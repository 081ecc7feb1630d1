package org.plumbline.ingest.internal.rawgnss;

import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemeris;

/** Takes what a reader of raw GNSS finds. All times are seconds since the GPS epoch. */
public interface GnssSink {
    /** The channel of a GLONASS satellite that nothing has stated. */
    int UNKNOWN_CHANNEL = 99;

    default void epoch(Epoch epoch) {}

    default void ephemeris(Ephemeris ephemeris) {}

    /** Where the file says that the antenna is. It is told again when that changes. */
    default void station(Station station) {}

    /** Something inferred or lost, said once for the file. The sink adds the file's name. */
    default void warn(String warning) {}

    /** A fact for {@code info}. */
    default void detail(String name, String value) {}

    /** A time within three days of the log, from the other inputs; NaN if there is none. */
    default double roughTime() {
        return Double.NaN;
    }

    /** A GLONASS satellite's channel, from the other inputs. */
    default int channel(Satellite satellite) {
        return UNKNOWN_CHANNEL;
    }
}
