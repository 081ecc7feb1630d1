package org.plumbline.ingest.internal.info;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.clean.ImuUnits;
import org.plumbline.ingest.internal.clean.RecordClock;
import org.plumbline.ingest.internal.clean.SeaLevel;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.collect.PictureStream;
import org.plumbline.ingest.internal.collect.StreamExtent;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Format;

/** A file's streams, counts and faults, as the values of {@code info --json}. */
public final class Inventory {
    private final Collector log = new Collector(new PictureInventory());
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Map<String, Object>> streams = new ArrayList<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();

    private Inventory() {
        List.of("scans", "points", "imu", "fixes", "poses", "pictures").forEach(name -> counts.put(name, 0L));
    }

    public static Map<String, Object> of(Path file) {
        return new Inventory().take(file);
    }

    private Map<String, Object> take(Path file) {
        Format format = log.read(file);
        log.finish();
        // A lone cloud is no stream, and nothing is recovered for it.
        log.warnings().stream()
                .filter(warning -> !format.holdsOneCloud() || !warning.contains("points' times"))
                .forEach(warnings::add);
        StreamExtent extent = log.extent();
        boolean recorded = !Double.isNaN(extent.start());
        for (Kind kind : Kind.values()) {
            log.streams(kind).forEach((name, series) -> {
                describe(kind, name, series);
                if (!recorded && series.size() > 0 && series.clock() != Clock.NONE) {
                    extent.include(series.start());
                    extent.include(series.end());
                }
            });
            if (log.streams(kind).size() > 1 && !kind.option.isEmpty()) {
                warnings.add("It has " + log.streams(kind).size() + " streams of " + kind.description
                        + ". A run needs --" + kind.option + " to choose one"
                        + (kind == Kind.SCANS
                                ? ", unless the rig names each under lidars, or the log states each one's mounting"
                                : ""));
            }
        }
        for (PictureStream pictures : log.cameras().all()) {
            describe(pictures);
            if (!recorded) {
                extent.include(pictures.series().start());
                extent.include(pictures.series().end());
            }
        }
        // A receiver's streams repeat one another, so the fullest says how many fixes the log holds.
        counts.merge("fixes", log.mostSpareFixes(), Math::max);
        compareClocks();
        if (!log.scanSources().sparePackets().isEmpty()) {
            log.detail("raw packets", String.join(", ", log.scanSources().sparePackets()) + ": read only when named");
        }
        counts.put(
                "points",
                format.holdsOneCloud()
                        ? extent.cloudPoints()
                        : counts.getOrDefault("points", 0L) + extent.stripPoints());
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("file", file.toString());
        all.put("format", format.name());
        all.put("start", extent.start());
        all.put("end", extent.end());
        all.putAll(counts);
        all.put("epochs", log.gnssEpochs());
        all.put("streams", streams);
        all.put("details", log.details());
        all.put("unused", log.passedOver().reasons());
        all.put("warnings", List.copyOf(warnings));
        return all;
    }

    private void describe(Kind kind, String name, Series series) {
        long count = kind == Kind.SCANS ? log.scans(name).scans() : series.size();
        String key =
                kind == Kind.INS || kind == Kind.GUESS ? "poses" : kind.name().toLowerCase(Locale.ROOT);
        counts.merge(key, count, Long::sum);
        kind.tidy(series, warnings::add);
        if (series.refusal() != null) {
            warnings.add(series.refusal() + ". A run refuses this stream");
        }
        Map<String, Object> stream = new LinkedHashMap<>();
        streams.add(stream);
        stream.put("name", kind == Kind.SCANS ? log.scanSources().streamOf(name) : name);
        stream.put("holds", kind.description);
        stream.put("count", count);
        if (kind == Kind.SCANS) {
            counts.merge("points", log.scans(name).points(), Long::sum);
            stream.put("scanner", log.scanSources().nameOf(name));
            stream.put("points", log.scans(name).points());
            stream.put("point_time", log.scans(name).pointTime());
            stream.put("lines", log.scans(name).lines());
            stream.put("lines_from", log.scans(name).lineSource());
        }
        if (kind == Kind.FIXES && log.isAboveSeaLevel(name)) {
            warnings.add(SeaLevel.kept(series));
        }
        if (kind == Kind.IMU && series.size() > 0) {
            ImuUnits units = ImuUnits.of(series);
            units.tell(series, warnings::add);
            stream.put("units", units.description());
        }
        if (series.size() == 0 || series.clock() == Clock.NONE) {
            stream.put("clock", Clock.NONE.description);
            return;
        }
        describeTimes(series, kind.gaps(series).length, stream);
        kind.tellGaps(series, warnings::add);
    }

    private void describe(PictureStream pictures) {
        Map<String, Object> stream = PictureInventory.describe(pictures);
        streams.add(stream);
        counts.merge("pictures", (long) pictures.series().size(), Long::sum);
        describeTimes(pictures.series(), pictures.gaps().length, stream);
        PictureInventory.tellFaults(pictures, warnings::add);
    }

    private void describeTimes(Series series, int gaps, Map<String, Object> stream) {
        RecordClock clock = RecordClock.of(series.middle(), series.lag());
        clock.tell(series, warnings::add);
        boolean undated = series.clock() == Clock.UNIX && !RecordClock.isDate(series.middle());
        stream.put(
                "clock",
                clock.shift() != 0
                        ? clock.name()
                        : undated ? "seconds from an unknown start" : series.clock().description);
        stream.put("start", series.start());
        stream.put("end", series.end());
        stream.put("rate", 1 / series.period());
        stream.put("gaps", gaps);
    }

    private void compareClocks() {
        for (Series scans : log.streams(Kind.SCANS).values()) {
            for (Series imu : log.streams(Kind.IMU).values()) {
                double apart = scans.lag() - imu.lag();
                if (Math.abs(apart) > RecordClock.GROSS) {
                    warnings.add(Text.format(
                            "%s and %s are on clocks %.2f s apart. A run starts from that offset, and refines it from the motion",
                            scans.name(), imu.name(), Math.abs(apart)));
                }
            }
        }
    }
}
