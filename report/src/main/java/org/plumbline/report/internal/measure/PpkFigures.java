package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.results.PpkTables;

/**
 * How PPK fared.
 *
 * @param roverEpochs all that the rover logged, solved or not
 */
public record PpkFigures(PpkTables tables, int roverEpochs) {
    /**
     * One satellite system's part.
     *
     * @param residuals of its phases with fixed ambiguities, in metres
     */
    public record SystemUse(
            Constellation system, long satellites, double fixedShare, double rejectedShare, Statistics residuals) {}

    /** Empty unless PPK has solved an epoch. */
    public static Optional<PpkFigures> read(Store store) {
        Object logged = store.summary(Stage.INGEST)
                .map(ingest -> ingest.figures().get("rover_epochs"))
                .orElse(0);
        return PpkTables.open(store)
                .filter(tables -> !tables.epochs().isEmpty())
                .map(tables -> new PpkFigures(
                        tables,
                        Math.max(tables.epochs().size(), logged instanceof Number count ? count.intValue() : 0)));
    }

    public long count(Function<PpkTables.EpochRow, Fix.Quality> solution, Fix.Quality quality) {
        return tables.epochs().stream().map(solution).filter(quality::equals).count();
    }

    public long unsolved() {
        return (long) roverEpochs - tables.epochs().size();
    }

    public double fixedShare() {
        return (double) count(PpkTables.EpochRow::aided, Fix.Quality.FIXED) / roverEpochs;
    }

    /** Whether the other sensors changed any epoch's quality. */
    public boolean aidingShows() {
        return tables.epochs().stream().anyMatch(epoch -> epoch.alone() != epoch.aided());
    }

    public List<SystemUse> systems() {
        List<SystemUse> systems = new ArrayList<>();
        for (Constellation system : Constellation.values()) {
            List<PpkTables.SatelliteRow> rows = tables.satellites().stream()
                    .filter(row -> row.satellite().charAt(0) == system.letter())
                    .toList();
            List<PpkTables.SatelliteRow> fixed = rows.stream()
                    .filter(row -> row.use() == PpkTables.Use.FIXED)
                    .toList();
            if (!rows.isEmpty()) {
                systems.add(new SystemUse(
                        system,
                        rows.stream()
                                .map(PpkTables.SatelliteRow::satellite)
                                .distinct()
                                .count(),
                        (double) fixed.size() / rows.size(),
                        (double) rows.stream()
                                        .filter(row -> row.use() == PpkTables.Use.REJECTED)
                                        .count()
                                / rows.size(),
                        new Statistics(fixed.stream()
                                .mapToDouble(PpkTables.SatelliteRow::residual)
                                .filter(Double::isFinite))));
            }
        }
        return systems;
    }

    /** For report.json. */
    public Map<String, Object> figures() {
        Figures bySystem = new Figures();
        systems()
                .forEach(each -> bySystem.with(
                        each.system.label(),
                        new Figures()
                                .with("satellites", each.satellites)
                                .with("fixed", each.fixedShare)
                                .with("rejected", each.rejectedShare)
                                .with("phase_residual_rms", each.residuals.rms())
                                .map()));
        return new Figures()
                .with("epochs", roverEpochs)
                .with("unsolved", unsolved())
                .with("alone", counts(PpkTables.EpochRow::alone))
                .with("aided", counts(PpkTables.EpochRow::aided))
                .with("systems", bySystem.map())
                .map();
    }

    private Map<String, Object> counts(Function<PpkTables.EpochRow, Fix.Quality> solution) {
        Figures counts = new Figures();
        for (Fix.Quality quality : Fix.Quality.values()) {
            counts.with(quality.name().toLowerCase(Locale.ROOT), count(solution, quality));
        }
        return counts.map();
    }
}
