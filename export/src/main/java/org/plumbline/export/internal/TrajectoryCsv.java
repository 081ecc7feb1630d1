package org.plumbline.export.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.export.internal.place.TrajectorySpans;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** The trajectory in latitude, longitude and height, with the attitude against north, east and down at each pose. */
public final class TrajectoryCsv {
    private static final int RATE = 50;

    private TrajectoryCsv() {}

    /** At 50 Hz, or at the poses' own times when they come more slowly. Gaps stay gaps. */
    public static void write(Path file, Trajectory trajectory, LocalFrame frame, boolean withSigmas) {
        TrajectorySpans coverage = new TrajectorySpans(trajectory);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,latitude,longitude,height,roll,pitch,heading,sigma_east,sigma_north,sigma_up\n");
            DoubleStream times = coverage.step() > 1.01 / RATE
                    ? IntStream.range(0, trajectory.size()).mapToDouble(trajectory::time)
                    : coverage.ticks(RATE);
            for (double time : times.toArray()) {
                out.append(row(time, trajectory, frame, withSigmas));
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }

    private static StringBuilder row(double time, Trajectory trajectory, LocalFrame frame, boolean withSigmas) {
        Pose localFromBody = trajectory.at(time);
        Geodetic place = frame.geodetic(localFromBody.position());
        Mat3 nedFromBody = LocalFrame.NED_FROM_ENU
                .times(frame.localFromLevel(place).transpose())
                .times(localFromBody.rotation());
        Vec3 degrees = So3.euler(nedFromBody).times(180 / Math.PI);
        StringBuilder row = Text.fixed(new StringBuilder(128), time, 6);
        Text.fixed(row.append(','), place.latitude(), 10);
        Text.fixed(row.append(','), place.longitude(), 10);
        Text.fixed(row.append(','), place.height(), 4);
        Text.fixed(row.append(','), degrees.x(), 6);
        Text.fixed(row.append(','), degrees.y(), 6);
        Text.fixed(row.append(','), degrees.z() + (degrees.z() < -5e-7 ? 360 : 0), 6);
        int before = trajectory.indexAt(time);
        int after = Math.min(before + 1, trajectory.size() - 1);
        Vec3 sigma = trajectory.positionSigma(
                time - trajectory.time(before) < trajectory.time(after) - time ? before : after);
        for (double value : sigma.toList()) {
            row.append(',');
            if (withSigmas && Double.isFinite(value)) {
                Text.fixed(row, value, 5);
            }
        }
        return row.append('\n');
    }
}
