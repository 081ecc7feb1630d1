package org.plumbline.gnss.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;
import org.plumbline.geodesy.internal.points.Fix;

/** What became of each epoch and each satellite. The tables are in the adjustment's folder; times are Unix seconds, UTC. */
public record PpkTables(List<EpochRow> epochs, List<SatelliteRow> satellites) {
    public static final String EPOCHS_FILE = "ppk_epochs.parquet";
    public static final String SATELLITES_FILE = "ppk_satellites.parquet";

    /**
     * One solved epoch of the rover.
     *
     * @param alone its quality from the satellites alone
     * @param aided its quality in the end; the same where nothing aided PPK
     * @param satellites how many both receivers saw
     * @param fixedSatellites how many of them have a phase with a fixed ambiguity in the end
     * @param sigma of the position in the end, over all three axes, in metres
     */
    public record EpochRow(
            double time, Fix.Quality alone, Fix.Quality aided, int satellites, int fixedSatellites, double sigma) {}

    /** The best that any of a satellite's signals gave. */
    public enum Use {
        /** A phase whose ambiguity is fixed. */
        FIXED,
        /** A phase whose ambiguity is not. */
        FLOAT,
        /** A code alone. */
        CODE,
        /** Nothing that fits: most likely a reflection. */
        REJECTED
    }

    /**
     * One satellite at one epoch. There is a row a second at most, and fewer in a long survey.
     *
     * @param satellite such as G07
     * @param azimuth degrees clockwise from north
     * @param elevation degrees
     * @param residual of the phase on its first band that has one, in metres; NaN if it has none
     */
    public record SatelliteRow(
            double time, String satellite, double azimuth, double elevation, Use use, double residual) {}

    /** Empty if no PPK has run. */
    public static Optional<PpkTables> open(Store store) {
        return store.has(Stage.GLOBALBA, EPOCHS_FILE)
                ? Optional.of(new PpkTables(
                        epochs(Table.read(store.file(Stage.GLOBALBA, EPOCHS_FILE))),
                        satellites(Table.read(store.file(Stage.GLOBALBA, SATELLITES_FILE)))))
                : Optional.empty();
    }

    private static List<EpochRow> epochs(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(i -> new EpochRow(
                        table.numbers("time")[i],
                        Fix.Quality.valueOf(table.texts("alone").get(i)),
                        Fix.Quality.valueOf(table.texts("aided").get(i)),
                        (int) table.numbers("satellites")[i],
                        (int) table.numbers("fixed_satellites")[i],
                        table.numbers("sigma")[i]))
                .toList();
    }

    private static List<SatelliteRow> satellites(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(i -> new SatelliteRow(
                        table.numbers("time")[i],
                        table.texts("satellite").get(i),
                        table.numbers("azimuth")[i],
                        table.numbers("elevation")[i],
                        Use.valueOf(table.texts("use").get(i)),
                        table.numbers("residual")[i]))
                .toList();
    }

    public void write(StageOutput output) {
        new Table()
                .with("time", epochs, EpochRow::time)
                .withTexts("alone", epochs.stream().map(row -> row.alone.name()).toList())
                .withTexts("aided", epochs.stream().map(row -> row.aided.name()).toList())
                .with("satellites", epochs, EpochRow::satellites)
                .with("fixed_satellites", epochs, EpochRow::fixedSatellites)
                .with("sigma", epochs, EpochRow::sigma)
                .write(output.file(EPOCHS_FILE));
        new Table()
                .with("time", satellites, SatelliteRow::time)
                .withTexts(
                        "satellite",
                        satellites.stream().map(SatelliteRow::satellite).toList())
                .with("azimuth", satellites, SatelliteRow::azimuth)
                .with("elevation", satellites, SatelliteRow::elevation)
                .withTexts("use", satellites.stream().map(row -> row.use.name()).toList())
                .with("residual", satellites, SatelliteRow::residual)
                .write(output.file(SATELLITES_FILE));
    }
}
