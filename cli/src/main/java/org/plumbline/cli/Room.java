package org.plumbline.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.plumbline.core.Progress;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.export.CloudFormat;
import org.plumbline.ingest.internal.assemble.Footprint;
import org.plumbline.ingest.internal.assemble.Settings;

/** Refuses, before ingest, a result that cannot fit on its disk. */
final class Room {
    private static final long LEAST_BYTES = 1_000_000;

    /** LAS point format 6, the smallest that is written. */
    private static final int LAS_POINT_BYTES = 30;

    private Room() {}

    static void require(Arguments arguments, Workspace workspace, Progress progress) {
        if (arguments.command() == Command.MERGE) {
            return;
        }
        Path folder = workspace.folder();
        Disk.requireRoom(folder, LEAST_BYTES, "even the smallest result");
        shortfall(arguments, workspace, Disk.room(folder), progress)
                .ifPresent(bytes -> Disk.requireRoom(
                        folder,
                        bytes,
                        cloudPointBytes(arguments) > 0 ? "the workspace with the cloud" : "the workspace"));
    }

    /** The free bytes that the run needs, if it has fewer. What an earlier run left is reused or replaced, so it counts as room. */
    static OptionalLong shortfall(Arguments arguments, Workspace workspace, long free, Progress progress) {
        boolean earlier = Files.exists(workspace.folder().resolve("workspace/manifest.json"));
        if (free == Long.MAX_VALUE || (earlier && hasIngested(workspace, arguments.operands()))) {
            return OptionalLong.empty();
        }
        long held = earlier ? size(workspace.folder().toFile()) : 0;
        return Footprint.beyond(
                        free + held,
                        arguments.operands(),
                        arguments.text(Flag.LIDAR_TOPIC),
                        cloudPointBytes(arguments),
                        progress)
                .stream()
                .map(bytes -> bytes - held)
                .findAny();
    }

    /** Then the points have been counted, and {@link Stages#check} judges by that count. */
    private static boolean hasIngested(Workspace workspace, List<Path> inputs) {
        return Store.open(workspace)
                .settings(Stage.INGEST)
                .entrySet()
                .containsAll(Settings.ofInputs(inputs).entrySet());
    }

    /** Only a whole plain cloud has a size that is known beforehand. */
    private static int cloudPointBytes(Arguments arguments) {
        boolean exports = arguments.command() == Command.RUN
                && !arguments.stages(Flag.SKIP).contains(Stage.EXPORT)
                && arguments.stages(Flag.UNTIL).stream().allMatch(last -> last.compareTo(Stage.EXPORT) >= 0);
        boolean whole = Stream.of(Flag.SPACING, Flag.RANGE, Flag.TIME).noneMatch(arguments::has);
        boolean plain = arguments.text(Flag.FORMAT).map(CloudFormat::named).orElse(CloudFormat.LAS) == CloudFormat.LAS;
        return exports && whole && plain ? LAS_POINT_BYTES : 0;
    }

    /** Another run may be at work there, so a file that goes meanwhile is no fault. */
    private static long size(File file) {
        File[] inside = file.listFiles(each -> !Files.isSymbolicLink(each.toPath()));
        return inside == null
                ? file.length()
                : Arrays.stream(inside).mapToLong(Room::size).sum();
    }
}
