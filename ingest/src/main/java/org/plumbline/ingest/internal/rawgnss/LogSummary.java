package org.plumbline.ingest.internal.rawgnss;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.observations.Station;
import org.plumbline.gnss.internal.orbits.Ephemeris;
import org.plumbline.ingest.internal.read.Sink;

/** Describes a file of raw GNSS for {@code info}: its systems and bands, its gaps, its station and its orbits. */
final class LogSummary implements GnssSink {
    private final Sink sink;
    private final EpochSequence epochs = new EpochSequence(epoch -> {});
    private final OrbitSet orbits = new OrbitSet();
    private Station station = Station.UNKNOWN;

    LogSummary(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void epoch(Epoch epoch) {
        epochs.add(epoch);
    }

    @Override
    public void ephemeris(Ephemeris ephemeris) {
        orbits.add(ephemeris);
    }

    @Override
    public void station(Station stated) {
        station = stated;
    }

    @Override
    public void warn(String warning) {
        sink.warn(warning);
    }

    @Override
    public void detail(String name, String value) {
        sink.detail(name, value);
    }

    @Override
    public int channel(Satellite satellite) {
        return orbits.channel(satellite);
    }

    void finish() {
        epochs.finish(sink::warn);
        sink.gnssEpochs(epochs.count());
        if (epochs.count() > 0) {
            sink.recorded(GpsTime.toUnix(epochs.start()));
            sink.recorded(GpsTime.toUnix(epochs.end()));
            sink.detail("epochs", epochs.timing());
            for (Constellation system : Constellation.values()) {
                describe(system);
            }
            if (!epochs.hasPhase()) {
                sink.warn("it has no carrier phase, so no ambiguity can be fixed. A run refuses it");
            }
        } else if (!orbits.isEmpty()) {
            sink.recorded(GpsTime.toUnix(orbits.toe(0)));
            sink.recorded(GpsTime.toUnix(orbits.toe(1)));
        } else {
            sink.warn("it holds no observations and no orbits of GPS, GLONASS, Galileo, BeiDou or QZSS");
        }
        if (station.marker() != null) {
            sink.detail(Baselines.POSITION, Baselines.text(station.marker()));
        }
        if (!station.antenna().isEmpty() || station.antennaOffset().norm() > 0) {
            sink.detail(
                    "antenna",
                    Text.format(
                            "%s, %.3f m above the marker",
                            station.antenna().isEmpty() ? "unnamed" : station.antenna(),
                            station.antennaOffset().z()));
        }
        sink.detail("orbits", orbits.isEmpty() ? "none" : orbitCounts());
    }

    private void describe(Constellation system) {
        long satellites = epochs.satellites().stream()
                .filter(each -> each.system() == system)
                .count();
        Map<Band, String> signals = epochs.signals().stream()
                .filter(each -> each.band().system() == system)
                .collect(Collectors.groupingBy(
                        Signal::band, TreeMap::new, Collectors.mapping(Signal::toString, Collectors.joining(" "))));
        if (satellites > 0) {
            sink.detail(
                    system.label(),
                    satellites
                            + (satellites == 1 ? " satellite on " : " satellites on ")
                            + signals.entrySet().stream()
                                    .map(band -> band.getKey().label() + " (" + band.getValue() + ")")
                                    .collect(Collectors.joining(", ")));
        }
    }

    private String orbitCounts() {
        List<Ephemeris> all = orbits.ephemerides().all();
        return Text.format("%,d ephemerides; satellites: ", all.size())
                + all.stream()
                        .map(Ephemeris::satellite)
                        .distinct()
                        .collect(Collectors.groupingBy(Satellite::system, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(system -> system.getValue() + " " + system.getKey().label())
                        .collect(Collectors.joining(", "));
    }
}
