package org.plumbline.ingest.internal.read;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * Takes what a reader finds. A stream is a topic, a sensor's address, or "" where the file has only one of its kind.
 * Arrays handed over belong to the sink from then on.
 */
public interface Sink {
    /** Says what a stream's times count, before its first item. Unless told, they are {@link Clock#UNIX}. */
    void clock(String stream, Clock clock);

    /** When the recorder stored the items that follow, in Unix seconds: a bag's record time, a pcap's capture time. */
    void recorded(double time);

    /** A scan as a driver or a file left it. */
    void scan(String stream, RawScan scan);

    /** The same with its message's frame id, by which several scanners on one topic differ. */
    default void scan(String stream, String frame, RawScan scan) {
        scan(stream, scan);
    }

    /** A scan whose point times and intensities the reader knows for sure, and whose every point has a position. */
    void scan(String stream, Scan scan);

    /** A count of echoes that a scanner in a multiple return mode sent again, and that were left out of its last scan. */
    default void repeatedEchoes(String stream, int count) {}

    /** In rad/s and m/s² if the input states its units; else as stored, and ingest finds them from the values. A part that is absent is NaN. */
    void imu(String stream, double time, Vec3 gyro, Vec3 accel);

    /** The frame id of the IMU sample that came last, by which several units on one topic may differ. */
    default void imuFrame(String stream, String frame) {}

    /** The fix's time is on the stream's clock. */
    void fix(String stream, Fix fix);

    /** Says that the heights of a stream's fixes are above sea level. Unless told, they are ellipsoidal. */
    default void aboveSeaLevel(String stream) {}

    /** A pose of an INS solution. */
    void pose(String stream, InsPose pose);

    /** A pose from another SLAM: a starting guess. The time is NaN when there is one pose for each scan, in order. */
    void pose(String stream, double time, Pose worldFromBody);

    /** Some points of a georeferenced strip: at most about 100,000 at a time, in the file's order. */
    void strip(StripBatch batch);

    /** Where the input says that its only scanner sits in the IMU's frame. */
    void extrinsics(Pose bodyFromLidar);

    /** The same for a log that may have several scanners or IMUs. */
    default void extrinsics(String imu, String scans, Pose bodyFromLidar) {
        extrinsics(bodyFromLidar);
    }

    /** Where the input says that a stream's fixes were taken, in an IMU's frame. */
    default void antenna(String imu, String fixes, Vec3 inBody) {}

    /** Says that the log has a tree of static frames, which may state the mounting of several scanners. */
    default void expectFrames() {}

    /** Where the input says that a frame of scans sits in an IMU's frame. */
    default void frameExtrinsics(String imu, String frame, Pose bodyFromLidar) {}

    /** The noise that the input states for an IMU's stream. */
    default void imuNoise(String imu, ImuNoise noise) {}

    /** Where pictures and their calibration go. */
    default CameraSink cameras() {
        return CameraSink.NONE;
    }

    /** Whether scans are of any use. If not, a reader may skip them. */
    default boolean wantsScans() {
        return true;
    }

    /** The names of the scanners that the user asked for, if any: streams, frame ids or files. A reader may skip the others. */
    default Set<String> chosenScans() {
        return Set.of();
    }

    /** Names a stream of scans that was skipped: for the chosen ones, or as spare packets beside decoded clouds. */
    default void skipped(String stream, boolean spare) {}

    /** Says what a stream is among its receiver's others. */
    default void role(String stream, Role role) {}

    /** Names something that is passed over. The reason is a clause that would fit several names. */
    default void unused(String name, String reason) {}

    /** Says that a stream is read, whatever was or will be said of it in another part of the recording. */
    default void used(String name) {}

    /** Whether the user asked for a stream of any kind by its name. */
    default boolean isChosen(String stream) {
        return false;
    }

    /** Names the file in a folder that what follows comes from. */
    default void part(Path file) {}

    /** What a reader keeps from one part of a split recording for the next. */
    default Map<String, String> memory() {
        return new HashMap<>();
    }

    /** Something inferred or lost, said once for the file. The sink adds the file's name. */
    void warn(String warning);

    /** How many epochs of raw GNSS observations a file holds. */
    default void gnssEpochs(long count) {}

    /** A fact for {@code info}, such as a model, a version or a compression. */
    void detail(String name, String value);

    /** How far the reader has come, in any unit. */
    void progress(long done, long total);
}
