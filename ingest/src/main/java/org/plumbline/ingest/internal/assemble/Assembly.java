package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.diagnoses.ClockStepDiagnosis;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.ingest.internal.clean.ImuUnits;
import org.plumbline.ingest.internal.clean.SeaLevel;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.collect.Unused;
import org.plumbline.ingest.internal.rawgnss.GnssIntake;
import org.plumbline.ingest.internal.read.Clock;

/** One ingest, from the inputs to the tables. */
public final class Assembly {
    private final Request request;
    private final StageOutput out;
    private final ScanOutputs tables;
    private final PictureOutputs pictures;
    private final Map<String, String> facts = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private Assembly(Request request, StageOutput out, ScanOutputs tables, PictureOutputs pictures) {
        this.request = request;
        this.out = out;
        this.tables = tables;
        this.pictures = pictures;
    }

    public static void run(Request request, Execution execution, StageOutput out) {
        try (Workers workers = Workers.of(execution);
                ScanOutputs tables = new ScanOutputs(out, workers);
                PictureOutputs pictures = new PictureOutputs(out, workers)) {
            new Assembly(request, out, tables, pictures).run(execution.progress());
        }
    }

    private void run(Progress progress) {
        // The small files come first: a fault in one shows at once, and the poses decide how scans are read.
        Unused ofSideFiles = new Unused();
        SideFiles side = SideFiles.read(request, warnings, ofSideFiles);

        GnssIntake raw = GnssIntake.read(request.gnss(), out, warnings::add);
        Timeline timeline = new Timeline(request, raw == null ? Double.NaN : raw.start(), warnings::add);

        Cameras cameras = new Cameras(new CameraChoice(request, side), pictures, out, warnings::add);
        Intake intake = new Intake(request, side, timeline, tables, cameras, progress, warnings::add);

        Collector log = Collector.of(request.inputs(), intake);
        warnings.addAll(log.warnings());

        List<Scanned> scanned = intake.finish(log, facts, out::say);
        Choice imu = side.imu() != null ? side.imu() : choose(Kind.IMU, log);
        Choice fixes = side.fixes() != null ? side.fixes() : choose(Kind.FIXES, log);
        if (fixes != null && fixes.aboveSeaLevel() && !Datums.aboveGeoid(request)) {
            convertAltitudes(fixes.series(), side.poseKind());
        }
        if (side.poses() == null) {
            tellUnusedPoses(log);
        }
        StartingRig start = StartingRig.of(side, log, scanned, imu, fixes).withStatedNoise(side, log, imu);
        cameras.choose(log, stream -> start.mountingOf(stream, side, log, scanned, imu), imu);
        tellUnused(log, ofSideFiles);
        facts.put("rig_source", start.source().name().toLowerCase(Locale.ROOT));
        start.tell(
                request.file("rig") != null,
                !scanned.isEmpty(),
                imu != null || side.poseKind() == Survey.Poses.INS,
                out::say,
                warnings::add);

        Streams streams = new Streams(scanned, usable(imu), fixes == null ? null : fixes.series(), side.poses());
        requireEnough(streams, !cameras.isEmpty(), log);
        Rig rig = streams.align(timeline, start.fittedTo(scanned, warnings::add), warnings::add);
        rig = cameras.finish(timeline, streams, rig, facts);
        Datums.finish(request, streams, side.poseKind() == Survey.Poses.INS, facts, out::say, warnings::add);

        new Tables(request, raw, out, warnings::add).write(streams, side.poseKind() == Survey.Poses.INS, rig, facts);
        RigFile.write(out.file(RigFile.NAME), withClockSteps(asStatedDeskewed(rig), scanned.size()));
        new Survey(side.poseKind(), facts).write(out.file(Survey.FILE));
        warnings.forEach(out::warn);
    }

    private Rig asStatedDeskewed(Rig rig) {
        return Optional.ofNullable(request.text("deskewed"))
                .flatMap(ScanConvention.Instant::named)
                .map(instant -> rig.withScanners(rig.scanners().stream()
                        .map(scanner -> scanner.deskewedTo(instant))
                        .toList()))
                .orElse(rig);
    }

    /** Slices of LAS strips keep no pace. */
    private Rig withClockSteps(Rig rig, int scanners) {
        Rig mended = rig;
        for (int s = 0; s < scanners && !facts.containsKey("las_point_format"); s++) {
            try (ScanTable scans = new ScanTable(out.file(ScanTable.fileOf(s)))) {
                mended = mended.with(s, ClockStepDiagnosis.mend(rig.scanner(s), scans, warnings::add));
            }
        }
        return mended;
    }

    private @Nullable Choice choose(Kind kind, Collector log) {
        return Choice.of(kind, log, request, warnings::add);
    }

    private void convertAltitudes(Series fixes, Survey.Poses poses) {
        Path geoid = request.file("geoid");
        if (geoid != null) {
            SeaLevel.toEllipsoid(fixes, geoid);
            out.say("The fixes' altitudes above sea level were made ellipsoidal with " + geoid.getFileName() + ".");
            return;
        }
        warnings.add(SeaLevel.kept(fixes));
        // An INS solution brings heights of its own.
        if (poses != Survey.Poses.INS) {
            facts.put("heights", "sea level");
        }
    }

    private void tellUnused(Collector log, Unused ofSideFiles) {
        for (Kind kind : Kind.values()) {
            Path file = SideFiles.fileFor(kind, request);
            if (file != null && !SideFiles.isAmong(file, request.inputs().stream())) {
                String reason = "the " + kind.description + " come from " + file.getFileName();
                log.streams(kind).values().forEach(series -> log.passedOver().add(series.name(), reason));
            }
        }
        for (Unused unused : List.of(log.passedOver(), ofSideFiles)) {
            unused.given(request.inputs());
            unused.given(request.files().values());
            Unused.lines(unused.reasons()).forEach(line -> out.say("Not used: " + line + "."));
        }
    }

    private void tellUnusedPoses(Collector log) {
        for (Kind kind : List.of(Kind.INS, Kind.GUESS)) {
            for (Series series : log.streams(kind).values()) {
                warnings.add(series.name() + ": its " + kind.description
                        + " are not used. To use them, give the file as --trajectory");
            }
        }
    }

    private @Nullable Series usable(@Nullable Choice imu) {
        if (imu == null || imu.series().size() < 2 || imu.series().clock() == Clock.NONE) {
            return null;
        }
        ImuUnits units = ImuUnits.of(imu.series());
        units.tell(imu.series(), warnings::add);
        return units.usable() ? imu.series() : null;
    }

    private void requireEnough(Streams streams, boolean pictures, Collector log) {
        Series poses = streams.poses();
        boolean inertial = (streams.imu() != null && (streams.fixes() != null || pictures))
                || (poses != null
                        && poses.clock() != Clock.NONE
                        && request.inputs().isEmpty());
        if (streams.scanners().isEmpty() && !inertial && request.gnss().isEmpty()) {
            List<Path> named =
                    request.inputs().isEmpty() ? List.copyOf(request.files().values()) : request.inputs();
            throw new InputException(named.stream().map(Path::toString).collect(Collectors.joining(", "))
                    + ": there are no scans with points here, nor both IMU samples and GNSS fixes"
                    + Cameras.clue(log, pictures) + ". 'plumbline info' shows what each file holds"
                    + SideFiles.clues(warnings));
        }
    }
}
