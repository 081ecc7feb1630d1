package org.plumbline.ingest.internal.collect;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.CarrierMask;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.diagnoses.CarrierInView;
import org.plumbline.estimation.internal.diagnoses.PointUnit;
import org.plumbline.estimation.internal.diagnoses.ScanExcerpt;
import org.plumbline.estimation.internal.diagnoses.ScansInMapFrame;
import org.plumbline.ingest.internal.clean.ScanCleaner;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.RawScan;

/** One scanner's clouds on their way to the output. The first few wait, to show the scanner's period. */
public final class ScanStream {
    private static final int FIRST_SCANS = 8;
    private static final int FIRST_POINTS = 2_000_000;

    private final Series series;
    private final boolean deskewed;
    private final @Nullable PointUnit unit;
    private final Consumer<Scan> output;
    private final ScanExcerpt excerpt = new ScanExcerpt();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<RawScan> waiting = new ArrayList<>();
    private final List<Double> waitingRecorded = new ArrayList<>();
    private final Set<Double> times = new HashSet<>();
    private @Nullable ScanCleaner cleaner;
    private @Nullable CarrierMask carrier;
    private int dropped;
    private long points;
    private int lines;

    ScanStream(Series series, boolean deskewed, @Nullable PointUnit unit, Consumer<Scan> output) {
        this.series = series;
        this.deskewed = deskewed;
        this.unit = unit;
        this.output = output;
    }

    void add(RawScan raw, double recorded) {
        if (cleaner != null) {
            add(cleaner.clean(raw), recorded);
            return;
        }
        waiting.add(raw);
        waitingRecorded.add(recorded);
        if (waiting.size() == FIRST_SCANS || waiting.size() * (long) raw.count() > FIRST_POINTS) {
            release();
        }
    }

    void add(Scan scan, double recorded) {
        points += scan.count();
        if (!(Math.abs(scan.time()) < 1e11) || !times.add(scan.time())) {
            dropped++;
            return;
        }
        // A scan is recorded after its last point, so that is what the delay is measured from.
        series.add(scan.time(), recorded - scan.duration(), scan.time());
        int count = lines;
        for (byte line : scan.line()) {
            count = Math.max(count, (line & 0xff) + 1);
        }
        lines = count;
        // Each time that the excerpt fills, for in that of a long log the scans lie too far apart to share surfaces.
        if (excerpt.add(scan)) {
            series.refuse(ScansInMapFrame.refusal(series.name(), excerpt));
        }
        output.accept(scan);
    }

    void addRepeatedEchoes(int count) {
        points += count;
    }

    private void release() {
        cleaner = new ScanCleaner(series.name(), waiting, deskewed, unit, warnings::add);
        for (int i = 0; i < waiting.size(); i++) {
            add(waiting.get(i), waitingRecorded.get(i));
        }
        waiting.clear();
    }

    /** Passes on what still waits, and returns the warnings. */
    Set<String> finish() {
        if (!waiting.isEmpty()) {
            release();
        }
        if (dropped > 0) {
            warnings.add(
                    series.name() + ": " + dropped + " scans repeat another's stamp or have none, and are left out");
        }
        series.refuse(ScansInMapFrame.refusal(series.name(), excerpt));
        CarrierInView inView = series.refusal() == null ? CarrierInView.find(excerpt) : null;
        if (inView != null) {
            carrier = inView.mask();
            warnings.add(inView.warning(series.name()));
        }
        return warnings;
    }

    /** Where the finished stream's scans show the carrier; null when they do not. */
    public @Nullable CarrierMask carrier() {
        return carrier;
    }

    /** As the log holds them, with repeats. */
    public long scans() {
        return (long) times.size() + dropped;
    }

    /** Those that have a position. */
    public long points() {
        return points;
    }

    /** One more than the highest line of any point; zero when the lines are not known. */
    public int lines() {
        return lines;
    }

    /** What the lines were taken from. */
    public String lineSource() {
        return cleaner == null ? "the packets" : cleaner.lineSource();
    }

    /** The unit that the points had their times in. */
    public String pointTime() {
        return cleaner == null ? "from the packets" : cleaner.pointTime();
    }
}
