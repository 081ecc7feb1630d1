package org.plumbline.report.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.store.Table;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * The GNSS positions, and what the adjustment made of each.
 *
 * @param adjusted false when no adjustment has judged them
 */
public record GnssUse(List<Epoch> epochs, boolean adjusted) {
    private static final String RESIDUALS = "gnss_residuals.parquet";
    /** The state of a stretch that has no positions. */
    public static final String OUTAGE = "none";

    public static final String REJECTED = "rejected";

    /**
     * One position.
     *
     * @param time seconds since the trajectory's start
     * @param state rejected, else its quality: fixed, float or code
     * @param residual the position less the solution: east, north and up
     */
    public record Epoch(double time, String state, Vec3 residual) {
        public boolean rejected() {
            return state.equals(REJECTED);
        }
    }

    /** A time in one state. */
    public record Stretch(double from, double to, String state) {}

    /** Empty when the survey has no GNSS positions during the trajectory. */
    public static Optional<GnssUse> read(Store store, Trajectory track) {
        Stream<Epoch> all = Stream.empty();
        boolean adjusted = store.has(Stage.GLOBALBA, RESIDUALS);
        if (adjusted) {
            Table table = Table.read(store.file(Stage.GLOBALBA, RESIDUALS)).sortedBy("time");
            double[] residuals = table.interleaved("east", "north", "up");
            all = IntStream.range(0, table.rows())
                    .mapToObj(i -> new Epoch(
                            table.numbers("time")[i] - track.start(),
                            table.texts("status").get(i).equals(REJECTED)
                                    ? REJECTED
                                    : table.texts("quality").get(i).toLowerCase(Locale.ROOT),
                            Vec3.at(residuals, 3 * i)));
        } else if (store.has(Stage.INGEST, Fix.FILE)) {
            all = Fix.read(store.file(Stage.INGEST, Fix.FILE)).stream()
                    .map(fix -> new Epoch(
                            fix.time() - track.start(),
                            fix.quality().name().toLowerCase(Locale.ROOT),
                            Vec3.all(Double.NaN)));
        }
        List<Epoch> epochs = all.filter(epoch -> epoch.time >= 0 && epoch.time <= track.end() - track.start())
                .toList();
        return epochs.isEmpty() ? Optional.empty() : Optional.of(new GnssUse(epochs, adjusted));
    }

    /** The survey's time, cut where the state changes. A pause of three usual intervals and two seconds is an outage. */
    public List<Stretch> stretches(double duration) {
        double usual = epochs.size() < 2
                ? 1
                : new Statistics(IntStream.range(1, epochs.size())
                                .mapToDouble(i -> epochs.get(i).time - epochs.get(i - 1).time))
                        .median();
        double pause = Math.max(2, 3 * usual);
        List<Stretch> stretches = new ArrayList<>();
        if (epochs.get(0).time > pause) {
            stretches.add(new Stretch(0, epochs.get(0).time, OUTAGE));
        }
        for (int i = 0, first = 0; i < epochs.size(); i++) {
            Epoch epoch = epochs.get(i);
            boolean last = i + 1 == epochs.size();
            double next = last ? duration : epochs.get(i + 1).time;
            boolean outage = next - epoch.time > pause;
            if (last || outage || !epochs.get(i + 1).state.equals(epoch.state)) {
                stretches.add(new Stretch(epochs.get(first).time, outage ? epoch.time + usual : next, epoch.state));
                first = i + 1;
            }
            if (outage) {
                stretches.add(new Stretch(epoch.time + usual, next, OUTAGE));
            }
        }
        return stretches;
    }

    /** The RMS residual east, north and up of the positions that were used. */
    public List<Double> rms() {
        List<Epoch> used = epochs.stream().filter(epoch -> !epoch.rejected()).toList();
        return IntStream.range(0, 3)
                .mapToObj(axis ->
                        Statistics.of(used, epoch -> epoch.residual.get(axis)).rms())
                .toList();
    }

    /** How many positions are in each state. */
    public Map<String, Long> counts() {
        return epochs.stream().collect(Collectors.groupingBy(Epoch::state, TreeMap::new, Collectors.counting()));
    }

    /** For report.json. */
    public Map<String, Object> figures(double duration) {
        return new Figures()
                .with("counts", counts())
                .with("residual_rms", adjusted ? rms() : null)
                .with(
                        "stretches",
                        stretches(duration).stream()
                                .map(each -> new Figures()
                                        .with("from", each.from)
                                        .with("to", each.to)
                                        .with("state", each.state)
                                        .map())
                                .toList())
                .map();
    }
}
