package org.plumbline.ingest.internal.collect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Role;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.read.StripBatch;

/** Gathers what one or more inputs hold. Streams of one kind and name are one stream, as in a split recording. */
public final class Collector implements Sink {
    private static final int MOST_WARNINGS = 100;

    private record Origin(Path file, String stream) {}

    private final Destination destination;
    private final Map<Kind, Map<String, Series>> streams = new HashMap<>();
    private final Map<String, ScanStream> scanStreams = new TreeMap<>();
    private final Map<String, ImuFrames> imuFrames = new HashMap<>();
    private final Map<Series, Path> firstFiles = new HashMap<>();
    private final Map<String, Clock> clocks = new HashMap<>();
    private final Set<String> aboveSeaLevel = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, String> details = new LinkedHashMap<>();
    private final Map<String, String> memory = new HashMap<>();
    private final Mountings mountings = new Mountings();
    private final StreamExtent extent = new StreamExtent();
    private final Set<Origin> withoutSigmas = new LinkedHashSet<>();
    private final ReceiverStreams receivers = new ReceiverStreams();
    private final Unused unused = new Unused();
    private final ScanSources scanSources;
    private final PictureStreams cameras;
    private @Nullable ScanStream lastScanned;
    private Path input = Path.of("");
    private Path file = input;
    private double recorded = Double.NaN;
    private long gnssEpochs;

    public Collector(Destination destination) {
        this.destination = destination;
        scanSources = new ScanSources(destination);
        cameras = new PictureStreams(destination, () -> recorded);
    }

    /** All that some inputs hold. */
    public static Collector of(List<Path> inputs, Destination destination) {
        Collector collector = new Collector(destination);
        inputs.forEach(collector::read);
        collector.finish();
        return collector;
    }

    /** Reads an input, and returns its format. */
    public Format read(Path path) {
        input = path;
        part(path);
        clocks.clear();
        recorded = Double.NaN;
        Format format = Formats.read(path, this);
        if (Files.isDirectory(path)) {
            unused.addRestOf(path, format);
        }
        return format;
    }

    /** Ends the streams of scans, and makes one of those that belong together. Call it once, after the last input. */
    public void finish() {
        scanStreams.values().forEach(stream -> stream.finish().forEach(this::note));
        receivers.settleFixes(streams(Kind.FIXES), this::isChosen, unused);
        for (Origin fixes : withoutSigmas) {
            if (streams(Kind.FIXES).containsKey(fixes.stream)) {
                note(fixes.file.getFileName() + ": " + (fixes.stream.isEmpty() ? "it" : fixes.stream)
                        + " has fixes with no sigmas. " + Rows.ASSUMED_SIGMAS);
            }
        }
        cameras.finish(unused, this::note);
        receivers.settlePoses(streams(Kind.INS), unused);
        SplitImu.join(streams(Kind.IMU), this::isChosen, unused, this::note);
    }

    /** The streams of a kind by name, as they were read. */
    public Map<String, Series> streams(Kind kind) {
        return streams.computeIfAbsent(kind, k -> new TreeMap<>());
    }

    /** Ends a run if a diagnosis has refused one of these streams. */
    public void requireUsable(Series series) {
        String refusal = series.refusal();
        if (refusal != null) {
            throw new InputException(firstFiles.getOrDefault(series, input), refusal);
        }
    }

    /** Whether the heights of a stream of fixes are not ellipsoidal. */
    public boolean isAboveSeaLevel(String stream) {
        return aboveSeaLevel.contains(stream);
    }

    public Set<String> warnings() {
        return warnings;
    }

    public Map<String, String> details() {
        return details;
    }

    /** The count of the fullest stream of fixes that gave way to a receiver's own. */
    public long mostSpareFixes() {
        return receivers.mostSpareFixes();
    }

    public Unused passedOver() {
        return unused;
    }

    public Mountings mountings() {
        return mountings;
    }

    public StreamExtent extent() {
        return extent;
    }

    public ScanSources scanSources() {
        return scanSources;
    }

    public ScanStream scans(String key) {
        return Objects.requireNonNull(scanStreams.get(key));
    }

    private Series series(Kind kind, String stream) {
        return series(kind, stream, stream);
    }

    private Series series(Kind kind, String key, String stream) {
        Map<String, Series> named = streams(kind);
        Series series = named.get(key);
        if (series == null) {
            Limits.check(file, "as a whole", "the count of its streams", named.size(), Limits.STREAMS);
            series = new Series(
                    key.isEmpty() ? String.valueOf(input.getFileName()) : key,
                    clocks.getOrDefault(stream, Clock.UNIX),
                    kind.columns);
            named.put(key, series);
            firstFiles.put(series, file);
        }
        return series;
    }

    /** Null for a stream that the user did not choose. */
    private @Nullable ScanStream chosen(String stream, String frame) {
        String key = destination.wantsScans() ? scanSources.keyOf(new ScanOrigin(stream, frame, file, input)) : null;
        lastScanned = null;
        if (key != null) {
            Series series = series(Kind.SCANS, key, stream);
            destination.heard(this);
            lastScanned = scanStreams.computeIfAbsent(
                    key,
                    absent -> new ScanStream(
                            series,
                            destination.deskewed(),
                            destination.pointUnit(),
                            scan -> destination.scan(key, scan)));
        }
        return lastScanned;
    }

    @Override
    public void scan(String stream, RawScan scan) {
        scan(stream, "", scan);
    }

    @Override
    public void scan(String stream, String frame, RawScan scan) {
        extent.stored(scan.count());
        ScanStream scans = chosen(stream, frame);
        if (scans != null) {
            scans.add(Double.isNaN(scan.time()) ? scan.at(0) : scan, recorded);
        }
    }

    @Override
    public void scan(String stream, Scan scan) {
        ScanStream scans = chosen(stream, "");
        if (scans != null) {
            scans.add(scan, recorded);
        }
    }

    @Override
    public void repeatedEchoes(String stream, int count) {
        if (lastScanned != null) {
            lastScanned.addRepeatedEchoes(count);
        }
    }

    @Override
    public void imu(String stream, double time, Vec3 gyro, Vec3 accel) {
        series(Kind.IMU, stream).add(time, recorded, Rows.imu(gyro, accel));
    }

    @Override
    public void imuFrame(String stream, String frame) {
        Series imu = streams(Kind.IMU).get(stream);
        if (imu != null) {
            imuFrames.computeIfAbsent(stream, absent -> new ImuFrames()).add(frame, imu);
        }
    }

    @Override
    public void fix(String stream, Fix fix) {
        if (!Rows.statesSigmas(fix)) {
            withoutSigmas.add(new Origin(file, stream));
        }
        series(Kind.FIXES, stream).add(fix.time(), recorded, Rows.fix(fix));
    }

    @Override
    public void aboveSeaLevel(String stream) {
        aboveSeaLevel.add(stream);
    }

    @Override
    public void pose(String stream, InsPose pose) {
        series(Kind.INS, stream).add(pose.time(), recorded, Rows.ins(pose));
    }

    @Override
    public void pose(String stream, double time, Pose worldFromBody) {
        if (Double.isNaN(time)) {
            clock(stream, Clock.NONE);
        }
        series(Kind.GUESS, stream).add(time, recorded, Rows.guess(worldFromBody));
    }

    @Override
    public void strip(StripBatch batch) {
        extent.strip(batch);
        destination.strip(file, batch);
    }

    @Override
    public void clock(String stream, Clock clock) {
        clocks.put(stream, clock);
    }

    @Override
    public void recorded(double time) {
        recorded = time;
        extent.include(time);
    }

    @Override
    public void extrinsics(Pose bodyFromLidar) {
        mountings.setScanner(bodyFromLidar);
    }

    @Override
    public void extrinsics(String imu, String scans, Pose bodyFromLidar) {
        mountings.setScanner(imu, scans, bodyFromLidar);
    }

    @Override
    public void antenna(String imu, String fixes, Vec3 inBody) {
        mountings.setAntenna(imu, fixes, inBody);
    }

    @Override
    public void imuNoise(String imu, ImuNoise noise) {
        mountings.setNoise(imu, noise);
    }

    @Override
    public PictureStreams cameras() {
        return cameras;
    }

    @Override
    public Map<String, String> memory() {
        return memory;
    }

    @Override
    public void frameExtrinsics(String imu, String frame, Pose bodyFromLidar) {
        mountings.setFrame(imu, frame, bodyFromLidar);
    }

    @Override
    public void expectFrames() {
        destination.expectFrames();
    }

    @Override
    public boolean wantsScans() {
        return destination.wantsScans();
    }

    @Override
    public Set<String> chosenScans() {
        return destination.chosenScans();
    }

    @Override
    public void skipped(String stream, boolean spare) {
        scanSources.skipped(stream, spare);
    }

    @Override
    public void role(String stream, Role role) {
        receivers.add(stream, role);
    }

    @Override
    public void unused(String name, String reason) {
        unused.addUnlessUsed(name, reason);
    }

    @Override
    public void used(String name) {
        unused.used(name);
    }

    @Override
    public boolean isChosen(String stream) {
        return destination.isChosen(stream);
    }

    @Override
    public void part(Path path) {
        file = path;
    }

    @Override
    public void warn(String warning) {
        note(file.getFileName() + ": " + warning);
    }

    private void note(String warning) {
        warnings.add(warnings.size() < MOST_WARNINGS ? warning : "There are more warnings of these kinds");
    }

    @Override
    public void detail(String name, String value) {
        details.putIfAbsent(name, value);
    }

    @Override
    public void progress(long done, long total) {
        destination.progress(done, total);
    }

    @Override
    public void gnssEpochs(long count) {
        gnssEpochs += count;
    }

    public long gnssEpochs() {
        return gnssEpochs;
    }
}
