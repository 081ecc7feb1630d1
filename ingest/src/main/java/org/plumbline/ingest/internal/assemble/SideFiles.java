package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Destination;
import org.plumbline.ingest.internal.collect.Kind;
import org.plumbline.ingest.internal.read.Clock;

/** What {@code --rig}, {@code --imu}, {@code --gnss} and {@code --trajectory} hold; null for one that was not given. */
record SideFiles(
        @Nullable Rig rig,
        @Nullable Choice imu,
        @Nullable Choice fixes,
        @Nullable Series poses,
        Survey.Poses poseKind) {
    static SideFiles read(Request request, Set<String> warnings) {
        Path rigFile = request.file("rig");
        Rig rig = rigFile == null ? null : ScannerChoice.narrowed(RigFile.read(rigFile), request);
        Choice imu = stream(request, "imu", Kind.IMU, warnings);
        Choice fixes = stream(request, "gnss", Kind.FIXES, warnings);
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
        return new SideFiles(rig, imu, fixes, poses.series(), ins ? Survey.Poses.INS : Survey.Poses.GUESS);
    }

    private static @Nullable Choice stream(Request request, String option, Kind kind, Set<String> warnings) {
        Path file = request.file(option);
        if (file == null) {
            return null;
        }
        Choice choice = Choice.of(kind, withoutScans(request, file, warnings), request, warnings::add);
        if (choice == null) {
            throw holdsNo(file, kind.description, option, warnings);
        }
        if (choice.series().clock() == Clock.NONE) {
            throw new InputException(
                    file, "has no times, so it cannot be matched with the other inputs. Export it with a time column");
        }
        return choice;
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
