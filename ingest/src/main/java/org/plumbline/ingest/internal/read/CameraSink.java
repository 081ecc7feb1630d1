package org.plumbline.ingest.internal.read;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;

/** Takes what a reader finds of cameras. A stream is a topic or a folder's name. By default, all is passed over. */
public interface CameraSink {
    CameraSink NONE = new CameraSink() {};

    /** Whether a stream's pictures are of use, given whether the input may state its calibration. If not, a reader skips them. */
    default boolean wants(String stream, boolean calibrated) {
        return false;
    }

    /** Names a stream of pictures that was skipped. */
    default void skipped(String stream) {}

    /** Names a stream that is of no use, such as one of depth images. The reason is a clause. */
    default void foreign(String stream, String reason) {}

    default void picture(String stream, double time, RawPicture picture) {}

    /** Counts a picture that is left out. The place finds it in the input, and the cause is a clause. */
    default void damaged(String stream, String place, DamagedPicture cause) {}

    /** The lens that the input states, for pictures of a size. Streams whose lenses have one source are forms of one camera's pictures. */
    default void lens(String stream, String source, Lens lens, @Nullable PictureSize size) {}

    /** Says, in a clause, why the lens that the input states is of no use. */
    default void unusableLens(String stream, String cause) {}

    /** Where the input says that a camera sits in the frame of an IMU's stream. */
    default void mountingOnImu(String stream, String imu, Pose imuFromCamera) {}

    /** The same for a stream or a frame of scans. */
    default void mountingOnScanner(String stream, String scans, Pose lidarFromCamera) {}
}
