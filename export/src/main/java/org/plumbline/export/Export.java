package org.plumbline.export;

import java.nio.file.Path;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.Classifying;
import org.plumbline.export.internal.CloudDelivery;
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
                    scans && request.colour() ? Colouring.prepare(store, rig, trajectory, execution, output) : null;
            Terrain terrain = scans && request.classify()
                    ? Classifying.prepare(store, rig, trajectory, request, execution, output)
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
                    }
                } finally {
                    // A stage that fails has its folder removed, so nothing may still be writing there.
                    poses.result();
                }
            }
            Colouring.discard(output);
            output.say(Text.format(
                    "Trajectory: %.0f m in %.0f s, in trajectory.tum%s.",
                    trajectory.length(),
                    trajectory.end() - trajectory.start(),
                    frame == null ? "" : " and trajectory.csv"));
        });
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
        if (store.has(Stage.INGEST, ScanTable.FILE)) {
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
