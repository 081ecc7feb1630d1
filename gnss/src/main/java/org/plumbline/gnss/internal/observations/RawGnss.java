package org.plumbline.gnss.internal.observations;

import java.util.Optional;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.gnss.internal.orbits.Ephemerides;
import org.plumbline.gnss.internal.orbits.EphemerisTable;

/** A survey's raw GNSS, as ingest leaves it. The base's station always has a marker. */
public record RawGnss(ObservationLog rover, ObservationLog base, Ephemerides ephemerides) {
    public static final String ROVER_FILE = "rover.parquet";
    public static final String BASE_FILE = "base.parquet";

    /** Empty if the survey has none. The epochs stay on the disk until they are walked. */
    public static Optional<RawGnss> open(Store store) {
        if (!store.has(Stage.INGEST, ROVER_FILE)) {
            return Optional.empty();
        }
        return Optional.of(new RawGnss(
                ObservationTable.open(store.file(Stage.INGEST, ROVER_FILE)),
                ObservationTable.open(store.file(Stage.INGEST, BASE_FILE)),
                EphemerisTable.read(store.file(Stage.INGEST, EphemerisTable.FILE))));
    }
}
