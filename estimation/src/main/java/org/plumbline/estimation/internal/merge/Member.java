package org.plumbline.estimation.internal.merge;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetList;

/**
 * One of the finished results in a merge.
 *
 * @param number from 1, in the order given
 */
public record Member(int number, Path folder, Store store) {
    static Member open(int number, Path folder) {
        return new Member(number, folder, Store.open(Workspace.at(folder)));
    }

    /** As its own run left it. */
    public Trajectory trajectory() {
        return Trajectory.read(store.latestBefore(Stage.EXPORT, Trajectory.FILE));
    }

    public Rig rig() {
        return RigFile.read(store.latestBefore(Stage.EXPORT, RigFile.NAME));
    }

    /** Whether an IMU gave its trajectory the vertical. */
    public boolean isLevelled() {
        return store.has(Stage.ODOMETRY, ExtrinsicsPrior.FILE)
                || store.summary(Stage.ODOMETRY)
                        .map(odometry -> odometry.figures().get("level"))
                        .equals(Optional.of(true));
    }

    /** Its targets, if they placed it in a local site grid; else none. */
    public List<Target> siteGrid() {
        TargetList list = store.has(Stage.INGEST, TargetList.FILE)
                ? TargetList.read(store.file(Stage.INGEST, TargetList.FILE))
                : null;
        return list != null && list.frame() == null ? list.targets() : List.of();
    }

    /** The name of its merged trajectory in the adjustment's folder. */
    public String file() {
        return "trajectory_" + number + ".parquet";
    }

    /** Its trajectory as a merged workspace has it. */
    public Trajectory trajectoryIn(Store merged) {
        return Trajectory.read(merged.latestBefore(Stage.EXPORT, file()));
    }

    /** A message about this survey. */
    public String about(String message) {
        return "Survey " + number + ": " + message;
    }

    /** The files that decide what it brings to a merge, by a setting's name. */
    Map<String, String> stamps() {
        return Map.of(
                "survey " + number + " scans", Disk.stamp(store.file(Stage.INGEST, ScanTable.FILE)),
                "survey " + number + " trajectory", Disk.stamp(store.latestBefore(Stage.EXPORT, Trajectory.FILE)),
                "survey " + number + " rig", Disk.stamp(store.latestBefore(Stage.EXPORT, RigFile.NAME)));
    }

    @Override
    public String toString() {
        return "survey " + number + " (" + folder + ")";
    }
}
