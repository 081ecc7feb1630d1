package org.plumbline.ingest.internal.evaluate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.ingest.internal.Formats;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.Format;
import org.plumbline.ingest.internal.read.InsPose;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.read.StripBatch;

/** Keeps the poses of a file, and passes over all else. */
final class PoseCollector implements Sink {
    record Stamped(double time, Pose pose) {}

    private final List<Stamped> poses = new ArrayList<>();
    private final Consumer<String> warn;
    private Clock clock = Clock.UNIX;
    private @Nullable LocalFrame frame;

    /** Geodetic poses go into the given frame, else into one at the first of them. */
    PoseCollector(Path file, @Nullable LocalFrame frame, Consumer<String> warn) {
        this.frame = frame;
        this.warn = remark -> warn.accept(file.getFileName() + ": " + remark);
        Format format = Formats.read(file, this);
        if (poses.isEmpty()) {
            throw new InputException(
                    file,
                    "is " + format.name()
                            + ", and holds no poses. Give a TUM, KITTI or EuRoC trajectory, or an INS solution");
        }
        poses.sort(Comparator.comparingDouble(Stamped::time));
    }

    /** In time order; with no times, in the file's. */
    List<Stamped> poses() {
        return poses;
    }

    @Nullable
    LocalFrame frame() {
        return frame;
    }

    boolean timed() {
        return !Double.isNaN(poses.get(0).time);
    }

    /** Seconds of an unstated week become Unix time in the other file's week. */
    void dateBy(PoseCollector other) {
        if (clock == Clock.GPS_WEEK && other.poses.get(0).time > GpsTime.toUnix(0)) {
            double week = GpsTime.WEEK
                    * Math.rint((GpsTime.fromUnix(other.poses.get(0).time) - poses.get(0).time) / GpsTime.WEEK);
            poses.replaceAll(each -> new Stamped(GpsTime.toUnix(week + each.time), each.pose));
            clock = Clock.UNIX;
        }
    }

    @Override
    public void pose(String stream, double time, Pose worldFromBody) {
        poses.add(new Stamped(time, worldFromBody));
    }

    @Override
    public void pose(String stream, InsPose pose) {
        frame = frame != null ? frame : new LocalFrame(pose.place());
        pose(stream, pose.time(), InsPose.in(frame, pose.place(), pose.attitude()));
    }

    @Override
    public void clock(String stream, Clock stated) {
        clock = stated;
    }

    @Override
    public void warn(String warning) {
        warn.accept(warning);
    }

    @Override
    public void recorded(double time) {}

    @Override
    public void scan(String stream, RawScan scan) {}

    @Override
    public void scan(String stream, Scan scan) {}

    @Override
    public void imu(String stream, double time, Vec3 gyro, Vec3 accel) {}

    @Override
    public void fix(String stream, Fix fix) {}

    @Override
    public void strip(StripBatch batch) {}

    @Override
    public void extrinsics(Pose bodyFromLidar) {}

    @Override
    public void detail(String name, String value) {}

    @Override
    public void progress(long done, long total) {}
}
