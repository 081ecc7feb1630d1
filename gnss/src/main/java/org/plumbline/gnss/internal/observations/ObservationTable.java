package org.plumbline.gnss.internal.observations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.ParquetOutput;
import org.plumbline.core.internal.store.Table;

/** A receiver's log as a table: a row for each signal of each epoch, in row groups of whole epochs. */
public final class ObservationTable {
    private static final int GROUP_ROWS = 1 << 15;
    private static final int LOSS_OF_LOCK = 1;
    private static final int HALF_CYCLE = 2;

    private final ParquetOutput output;
    private final List<Epoch> pending = new ArrayList<>();
    private int pendingRows;
    private int groups;
    private int epochs;
    private double start;
    private double end;

    /** Starts to write a table. */
    public ObservationTable(Path file) {
        Map<String, ParquetOutput.Kind> kinds = new LinkedHashMap<>();
        kinds.put("gps_time", ParquetOutput.Kind.NUMBER);
        List.of("satellite", "signal").forEach(name -> kinds.put(name, ParquetOutput.Kind.TEXT));
        List.of("channel", "code", "phase", "doppler", "cn0", "flags")
                .forEach(name -> kinds.put(name, ParquetOutput.Kind.NUMBER));
        output = new ParquetOutput(file, kinds);
    }

    /** Adds an epoch, which is later than the last and has at least one observation. */
    public void add(Epoch epoch) {
        if (epochs++ == 0) {
            start = epoch.time();
        }
        end = epoch.time();
        pending.add(epoch);
        pendingRows += epoch.observations().size();
        if (pendingRows >= GROUP_ROWS) {
            writeGroup();
        }
    }

    private void writeGroup() {
        List<Observation> rows = new ArrayList<>(pendingRows);
        double[] times = new double[pendingRows];
        for (Epoch epoch : pending) {
            Arrays.fill(times, rows.size(), rows.size() + epoch.observations().size(), epoch.time());
            rows.addAll(epoch.observations());
        }
        output.numbers(times);
        output.texts(rows.stream().map(row -> row.satellite().toString()).toList());
        output.texts(rows.stream().map(row -> row.signal().toString()).toList());
        List<ToDoubleFunction<Observation>> columns = List.of(
                Observation::channel,
                Observation::code,
                Observation::phase,
                Observation::doppler,
                Observation::cn0,
                row -> (row.lossOfLock() ? LOSS_OF_LOCK : 0) | (row.halfCycle() ? HALF_CYCLE : 0));
        columns.forEach(
                column -> output.numbers(rows.stream().mapToDouble(column).toArray()));
        pending.clear();
        pendingRows = 0;
        groups++;
    }

    /** Closes the table. */
    public void finish(String name, Station station) {
        if (pendingRows > 0) {
            writeGroup();
        }
        Map<String, String> notes = new TreeMap<>();
        notes.put("name", name);
        notes.put("start", Double.toString(start));
        notes.put("end", Double.toString(end));
        notes.put("epochs", Integer.toString(epochs));
        notes.put("groups", Integer.toString(groups));
        Optional.ofNullable(station.marker()).ifPresent(marker -> notes.put("marker", text(marker)));
        notes.put("antenna_offset", text(station.antennaOffset()));
        notes.put("antenna", station.antenna());
        notes.put("surveyed", Boolean.toString(station.surveyed()));
        output.finish(notes);
    }

    /** Opens a table that has at least one epoch. */
    public static ObservationLog open(Path file) {
        Map<String, String> notes = Table.readGroup(file, 0).notes();
        UnaryOperator<String> note = name -> notes.getOrDefault(name, "");
        Station station = new Station(
                notes.containsKey("marker") ? vector(note.apply("marker")) : null,
                vector(note.apply("antenna_offset")),
                note.apply("antenna"),
                Boolean.parseBoolean(note.apply("surveyed")));
        return new ObservationLog(
                note.apply("name"),
                station,
                Double.parseDouble(note.apply("start")),
                Double.parseDouble(note.apply("end")),
                Integer.parseInt(note.apply("epochs")),
                IntStream.range(0, Integer.parseInt(note.apply("groups")))
                        .<Supplier<List<Epoch>>>mapToObj(group -> () -> epochs(Table.readGroup(file, group)))
                        .toList());
    }

    private static List<Epoch> epochs(Table table) {
        double[] times = table.numbers("gps_time");
        List<String> satellites = table.texts("satellite");
        List<String> codes = table.texts("signal");
        double[] values = table.interleaved("channel", "code", "phase", "doppler", "cn0", "flags");
        Map<String, Satellite> named = new HashMap<>();
        Map<Signal, Signal> shared = new HashMap<>();
        List<Epoch> epochs = new ArrayList<>();
        List<Observation> observations = new ArrayList<>();
        for (int row = 0; row < times.length; row++) {
            Satellite satellite = named.computeIfAbsent(satellites.get(row), Satellite::named);
            Signal signal = shared.computeIfAbsent(
                    Objects.requireNonNull(Signal.of(satellite.system(), codes.get(row))), first -> first);
            int at = 6 * row;
            int flags = (int) values[at + 5];
            observations.add(new Observation(
                    satellite,
                    signal,
                    (int) values[at],
                    values[at + 1],
                    values[at + 2],
                    values[at + 3],
                    values[at + 4],
                    (flags & LOSS_OF_LOCK) != 0,
                    (flags & HALF_CYCLE) != 0));
            if (row + 1 == times.length || times[row + 1] != times[row]) {
                epochs.add(new Epoch(times[row], observations));
                observations.clear();
            }
        }
        return epochs;
    }

    private static String text(Vec3 vector) {
        return vector.x() + " " + vector.y() + " " + vector.z();
    }

    private static Vec3 vector(String text) {
        return Vec3.at(
                Arrays.stream(text.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                0);
    }
}
