package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.CalibrationFiles;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.collect.Unused;
import org.plumbline.ingest.internal.read.Clock;

/** What {@code --rig}, {@code --imu}, {@code --gnss} and {@code --trajectory} hold; null for one that was not given. */
record SideFiles(
        @Nullable Rig rig,
        @Nullable Choice imu,
        @Nullable Choice fixes,
        @Nullable Series poses,
        Survey.Poses poseKind) {
    static SideFiles read(Request request, Set<String> warnings, Unused unused) {
        Path rigFile = request.file("rig");
        // A camchain file states only cameras, which CameraChoice reads.
        Rig rig = rigFile == null || CalibrationFiles.isCamchain(rigFile)
                ? null
                : ScannerChoice.narrowed(RigFile.read(rigFile), request);
        Choice imu = stream(request, "imu", Kind.IMU, warnings, unused);
        Choice fixes = stream(request, "gnss", Kind.FIXES, warnings, unused);
        Path file = request.file("trajectory");
        if (file == null) {
            return new SideFiles(rig, imu, fixes, null, Survey.Poses.NONE);
        }
        Collector log = withoutScans(request, file, warnings);
        boolean ins = !log.streams(Kind.INS).isEmpty();
        Choice poses = Choice.of(ins ? Kind.INS : Kind.GUESS, log, request, warnings::add);
        if (poses == null || poses.series().size() < 2) {
            throw holdsNo(file, "trajectory of two poses or more", "trajectory", warnings);
        }
        passOver(request, "trajectory", file, ins ? Kind.INS : Kind.GUESS, log, unused);
        return new SideFiles(rig, imu, fixes, poses.series(), ins ? Survey.Poses.INS : Survey.Poses.GUESS);
    }

    private static @Nullable Choice stream(
            Request request, String option, Kind kind, Set<String> warnings, Unused unused) {
        Path file = request.file(option);
        if (file == null) {
            return null;
        }
        Collector log = withoutScans(request, file, warnings);
        Choice choice = Choice.of(kind, log, request, warnings::add);
        if (choice == null) {
            throw holdsNo(file, kind.description, option, warnings);
        }
        if (choice.series().clock() == Clock.NONE) {
            throw new InputException(
                    file, "has no times, so it cannot be matched with the other inputs. Export it with a time column");
        }
        passOver(request, option, file, kind, log, unused);
        return choice;
    }

    /** Names the rest of a file that an option takes one stream from. A file that is an input too is named as that. */
    private static void passOver(Request request, String option, Path file, Kind taken, Collector log, Unused unused) {
        if (isAmong(file, request.inputs().stream())) {
            return;
        }
        String reason = "--" + option + " takes only " + taken.description + " from its file";
        for (Kind kind : Kind.values()) {
            if (kind != taken && !isAmong(file, Stream.ofNullable(fileFor(kind, request)))) {
                log.streams(kind)
                        .keySet()
                        .forEach(name ->
                                log.passedOver().add(name.isEmpty() ? "the " + kind.description : name, reason));
            }
        }
        Stream.concat(log.scanSources().unused().stream(), log.scanSources().sparePackets().stream())
                .forEach(name -> log.passedOver().add(name, reason));
        unused.addAll(log.passedOver(), file);
    }

    /** The file that an option gives for a kind of stream. */
    static @Nullable Path fileFor(Kind kind, Request request) {
        return switch (kind) {
            case SCANS -> null;
            case IMU -> request.file("imu");
            case FIXES -> request.file("gnss");
            case INS, GUESS -> request.file("trajectory");
        };
    }

    static boolean isAmong(Path file, Stream<Path> others) {
        return others.map(Unused::whole).anyMatch(Unused.whole(file)::equals);
    }

    private static Collector withoutScans(Request request, Path file, Set<String> warnings) {
        Collector log = Collector.of(List.of(file), new Destination() {
            @Override
            public boolean wantsScans() {
                return false;
            }

            @Override
            public boolean isChosen(String stream) {
                return request.names(stream);
            }
        });
        warnings.addAll(log.warnings());
        return log;
    }

    private static InputException holdsNo(Path file, String what, String option, Set<String> warnings) {
        return new InputException(
                file,
                "is read as " + Formats.of(file).name() + ", and holds no " + what + ". Give another file as --"
                        + option + clues(warnings));
    }

    /** The first warnings, to follow a refusal that they may explain. */
    static String clues(Set<String> warnings) {
        return warnings.stream().limit(5).map(warning -> ". " + warning).collect(Collectors.joining());
    }
}
