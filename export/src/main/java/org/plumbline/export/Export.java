package org.plumbline.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.merge.Member;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.ApartPieces;
import org.plumbline.export.internal.Classifying;
import org.plumbline.export.internal.CloudDelivery;
import org.plumbline.export.internal.CloudSource;
import org.plumbline.export.internal.Colouring;
import org.plumbline.export.internal.ExportSettings;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.Preflight;
import org.plumbline.export.internal.TrajectoryCsv;
import org.plumbline.export.internal.colour.Album;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Writes a survey's deliverables: the cloud, {@code trajectory.tum}, {@code trajectory.csv} and {@code rig.yaml}. */
public final class Export {
    private Export() {}

    /** Exports with the newest trajectory and rig in the workspace, unless that has been done with the same options. */
    public static Summary run(Workspace workspace, ExportOptions options, Execution execution) {
        Store store = Store.open(workspace);
        ExportSettings request = options.request();
        if (Members.isMerge(store)) {
            return store.run(
                    Stage.EXPORT, request.settings(), output -> ofMerge(workspace, request, execution, output));
        }
        return store.run(Stage.EXPORT, request.settings(), output -> {
            Trajectory trajectory = Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE));
            LocalFrame frame = trajectory.frame();
            boolean trusted = store.isTrustedBefore(Stage.EXPORT);
            Rig rig = RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
            RigFile.write(output.deliverable(RigFile.NAME), trusted ? rig : withoutSigmas(rig));
            Path tum = output.deliverable("trajectory.tum");
            Path csv = frame == null ? null : output.deliverable("trajectory.csv");
            boolean scans = store.has(Stage.INGEST, ScanTable.FILE);
            Album album =
                    scans && request.colour() ? Colouring.prepare(store, rig, trajectory, 0, execution, output) : null;
            Terrain terrain = scans && request.classify()
                    ? Classifying.prepare(
                            store, List.of(new CloudSource(store, trajectory, null, 0)), request, execution, output)
                    : null;
            try (Workers workers = Workers.of(execution);
                    GeoreferencedCloud cloud =
                            scans ? new GeoreferencedCloud(store, trajectory, request, album, terrain) : null) {
                if (cloud != null) {
                    Preflight.checkRoom(store, request, cloud.pointCount(), album != null);
                }
                Workers.Job<Path> poses = workers.start(() -> {
                    trajectory.writeTum(tum);
                    if (frame != null && csv != null) {
                        TrajectoryCsv.write(csv, trajectory, frame, trusted);
                    }
                    return tum;
                });
                try {
                    if (cloud != null) {
                        CloudDelivery.deliver(workspace, cloud, execution.progress(), workers, output);
                        ApartPieces.deliver(store, trajectory, request, workers, output);
                    }
                } finally {
                    // A stage that fails has its folder removed, so nothing may still be writing there.
                    poses.result();
                }
            }
            Colouring.discard(0, output);
            output.say(Text.format(
                    "Trajectory: %.0f m in %.0f s, in trajectory.tum%s.",
                    trajectory.length(),
                    trajectory.end() - trajectory.start(),
                    frame == null ? "" : " and trajectory.csv"));
        });
    }

    /** One cloud, and a folder of poses and a rig for each survey. No cluster takes part. */
    private static void ofMerge(Workspace workspace, ExportSettings request, Execution given, StageOutput output) {
        Execution execution = Execution.defaults().withThreads(given.threads()).withProgress(given.progress());
        Store store = Store.open(workspace);
        boolean trusted = store.isTrustedBefore(Stage.EXPORT);
        Path surveys = Disk.newFolder(output.deliverable("surveys"));
        List<CloudSource> sources = new ArrayList<>();
        for (Member member : Members.of(store)) {
            Path folder = Disk.newFolder(surveys.resolve(String.valueOf(member.number())));
            Trajectory trajectory = member.trajectoryIn(store);
            RigFile.write(folder.resolve(RigFile.NAME), trusted ? member.rig() : withoutSigmas(member.rig()));
            trajectory.writeTum(folder.resolve("trajectory.tum"));
            LocalFrame frame = trajectory.frame();
            if (frame != null) {
                TrajectoryCsv.write(folder.resolve("trajectory.csv"), trajectory, frame, trusted);
            }
            Album album = request.colour()
                    ? Colouring.prepare(
                            member.store(),
                            member.rig(),
                            trajectory,
                            member.number(),
                            execution,
                            output.part(member::about))
                    : null;
            sources.add(new CloudSource(member.store(), trajectory, album, member.number()));
        }
        Terrain terrain = request.classify() ? Classifying.prepare(store, sources, request, execution, output) : null;
        try (Workers workers = Workers.of(execution);
                GeoreferencedCloud cloud = new GeoreferencedCloud(store, sources, request, terrain)) {
            Preflight.checkRoom(
                    store, request, cloud.pointCount(), cloud.layout().coloured());
            CloudDelivery.deliver(workspace, cloud, execution.progress(), workers, output);
        }
        sources.forEach(source -> Colouring.discard(source.number(), output));
        output.say("Trajectories and rigs: in surveys/1 to surveys/" + sources.size() + ".");
    }

    /** An untrusted result states no accuracy. */
    private static Rig withoutSigmas(Rig rig) {
        return rig.withScanners(rig.scanners().stream()
                        .map(scanner -> scanner.withExtrinsics(scanner.extrinsics(), null)
                                .withIntrinsics(withoutSigmas(scanner.intrinsics())))
                        .toList())
                .withCameras(rig.cameras().stream()
                        .map(camera -> camera.calibrated(camera.lens(), camera.extrinsics(), null))
                        .toList());
    }

    private static Intrinsics withoutSigmas(Intrinsics intrinsics) {
        return intrinsics
                .withElevationOffset(
                        new Intrinsics.Value(intrinsics.elevationOffset().value(), Double.NaN))
                .withClockDrift(new Intrinsics.Value(intrinsics.clockDrift().value(), Double.NaN))
                .withBeams(intrinsics.beams().stream()
                        .map(beam -> new Intrinsics.Beam(beam.correction(), Intrinsics.Beam.ZERO.sigma()))
                        .toList());
    }

    /**
     * Refuses, as soon as ingest has run, what {@link #run} would refuse after the long work: an unknown CRS, a site
     * outside its area or outside a grid, datums that nothing ties, orthometric heights with no grid, or too little disk.
     */
    public static void check(Workspace workspace, ExportOptions options) {
        Store store = Store.open(workspace);
        ExportSettings request = options.request();
        if (Members.isMerge(store)) {
            Members.of(store).forEach(member -> Preflight.checkCrs(member.store(), request));
        } else if (store.has(Stage.INGEST, ScanTable.FILE)) {
            Preflight.checkCrs(store, request);
            if (!store.settings(Stage.EXPORT).equals(request.settings())) {
                try (ScanTables tables = ScanTables.open(store)) {
                    Preflight.checkRoom(
                            store,
                            request,
                            tables.all().stream().mapToLong(Scans::points).sum(),
                            request.colour()
                                    && !RigFile.read(store.file(Stage.INGEST, RigFile.NAME))
                                            .cameras()
                                            .isEmpty());
                }
            }
        }
    }
}
