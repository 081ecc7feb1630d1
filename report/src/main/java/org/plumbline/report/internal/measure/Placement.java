package org.plumbline.report.internal.measure;

import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A trajectory and a mounting: all that it takes to turn scans into a cloud. */
public record Placement(Trajectory trajectory, Extrinsics extrinsics) {
    /** Seconds. Poses further apart than this say nothing of the time between them. */
    public static final double GAP = 5;
    /** Seconds. The last scan may outlast the last pose by its own length. */
    private static final double MARGIN = 0.2;

    /** Whether there are poses around a time on the scanner's clock. */
    public boolean covers(double lidarTime) {
        double time = lidarTime + extrinsics.timeOffset();
        int i = trajectory.indexAt(time);
        double before = trajectory.time(i);
        double after = trajectory.time(Math.min(i + 1, trajectory.size() - 1));
        return Math.min(Math.abs(time - before), Math.abs(time - after)) <= MARGIN
                || (time > before && time < after && after - before <= GAP);
    }

    /** The numbers of the scans that can be placed. */
    public int[] covered(Scans scans) {
        return IntStream.range(0, scans.size())
                .filter(i -> covers(scans.time(i)))
                .toArray();
    }

    public Deskew sweep(Scan scan) {
        return Deskew.of(scan, trajectory, extrinsics);
    }

    /** Where the body is at a time on the scanner's clock. */
    public Vec3 body(double lidarTime) {
        return trajectory.at(lidarTime + extrinsics.timeOffset()).position();
    }
}
