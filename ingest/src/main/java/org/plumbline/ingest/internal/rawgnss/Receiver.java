package org.plumbline.ingest.internal.rawgnss;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.ObservationTable;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemeris;

/** One receiver's files, read in time order into its table. */
final class Receiver implements GnssSink {
    /** The approximate positions in two files of one station differ by less than this many metres. */
    private static final double SAME_STATION = 100;

    private final GnssFiles files;
    private final OrbitSet orbits;
    private final double roughTime;
    private final Consumer<String> warn;
    private final ObservationTable table;
    private final EpochSequence epochs;
    private final Set<Satellite> withoutChannel = new TreeSet<>();
    private final List<String> fileWarnings = new ArrayList<>();
    private Station station = Station.UNKNOWN;
    private @Nullable String stationChange;
    private Path file;
    private long fileEpochs;

    Receiver(GnssFiles files, OrbitSet orbits, double roughTime, Path tableFile, Consumer<String> warn) {
        this.files = files;
        this.orbits = orbits;
        this.roughTime = roughTime;
        this.warn = warn;
        file = files.paths().get(0);
        table = new ObservationTable(tableFile);
        epochs = new EpochSequence(table::add);
    }

    /** Reads all the files. The marker, if given, replaces the one that they state. */
    void read(@Nullable Vec3 marker) {
        try {
            files.inTimeOrder(roughTime).forEach(this::readFile);
            epochs.finish(this::warn);
        } finally {
            table.finish(
                    String.valueOf(files.paths().get(0).getFileName()),
                    marker == null ? station : new Station(marker, station.antennaOffset(), station.antenna(), true));
        }
        if (!epochs.hasPhase()) {
            throw new InputException(
                    files.names()
                            + ": there is no carrier phase in it, which PPK needs. Log or export the receiver's raw observations with their phase");
        }
        if (!withoutChannel.isEmpty()) {
            warn("no header and no orbit gives the frequency channel of "
                    + withoutChannel.stream().map(Satellite::toString).collect(Collectors.joining(" "))
                    + ", so they are left out. Give GLONASS orbits with --nav");
        }
    }

    private void readFile(Path next) {
        file = next;
        fileEpochs = 0;
        fileWarnings.clear();
        files.read(file, this);
        if (fileEpochs == 0) {
            String clues =
                    fileWarnings.stream().limit(3).map(each -> "; " + each).collect(Collectors.joining());
            if (files.paths().size() == 1) {
                throw new InputException(
                        file,
                        "holds no observations" + clues + ". Give a receiver's raw observations as --" + files.option()
                                + ", and a file of orbits as --nav");
            }
            warn("holds no observations");
        }
    }

    @Override
    public void epoch(Epoch epoch) {
        List<Observation> known = new ArrayList<>();
        for (Observation each : epoch.observations()) {
            if (each.channel() == UNKNOWN_CHANNEL) {
                withoutChannel.add(each.satellite());
            } else {
                known.add(each);
            }
        }
        fileEpochs += known.isEmpty() ? 0 : 1;
        epochs.add(known.size() == epoch.observations().size() ? epoch : new Epoch(epoch.time(), known));
    }

    @Override
    public void ephemeris(Ephemeris ephemeris) {
        orbits.add(ephemeris);
    }

    @Override
    public void station(Station stated) {
        Vec3 was = station.marker();
        double moved = was == null || stated.marker() == null ? 0 : was.distance(stated.marker());
        double raised = station.antennaOffset().distance(stated.antennaOffset());
        if (stationChange == null && !station.equals(Station.UNKNOWN) && (moved > SAME_STATION || raised > 1e-3)) {
            stationChange = file
                    + Text.format(
                            moved > SAME_STATION
                                    ? ": its stated position changes by %.0f m"
                                    : ": its antenna's offset from the marker changes by %.3f m",
                            moved > SAME_STATION ? moved : raised);
        }
        if (was == null) {
            station = stated;
        }
    }

    @Override
    public void warn(String warning) {
        fileWarnings.add(warning);
        warn.accept(file.getFileName() + ": " + warning);
    }

    @Override
    public double roughTime() {
        return roughTime;
    }

    @Override
    public int channel(Satellite satellite) {
        return orbits.channel(satellite);
    }

    GnssFiles files() {
        return files;
    }

    EpochSequence epochs() {
        return epochs;
    }

    /** What the files state. */
    Station stated() {
        return station;
    }

    /** Where the station first changes, and by how much; null if it never does. */
    @Nullable
    String stationChange() {
        return stationChange;
    }
}
