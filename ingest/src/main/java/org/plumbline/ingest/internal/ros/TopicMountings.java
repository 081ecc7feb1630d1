package org.plumbline.ingest.internal.ros;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.plumbline.ingest.internal.ouster.OusterMounting;
import org.plumbline.ingest.internal.read.Sink;

/** Looks up in a log's static frames where the sensors that were heard sit. */
record TopicMountings(Collection<Topic> topics, StaticFrames frames, Sink sink) {
    /** Of one kind, whose mountings are looked up. */
    static final int MOST_SENSORS = 32;

    /** An Ouster's metadata stands in where the frames are silent. */
    void tell(Function<Topic, OusterPackets> ousters, CameraTopics cameras) {
        List<Topic> own = heard(type -> type == MessageType.IMU);
        List<Topic> imus = own.isEmpty() ? absentImu().stream().toList() : own;
        List<Topic> scanners = heard(MessageType::holdsScans);
        cameras.finish(frames, frameIds(imus), frameIds(scanners));
        for (Topic imu : imus) {
            for (Topic scans : scanners) {
                frames.between(imu.frame, scans.frame)
                        .or(() -> ousters.apply(scans)
                                .sensor()
                                .flatMap(sensor -> OusterMounting.between(sensor, imu.frame, scans.frame)))
                        .ifPresent(pose -> sink.extrinsics(imu.name, scans.name, pose));
                for (String frame : scans.cloudFrames) {
                    frames.between(imu.frame, frame).ifPresent(pose -> sink.frameExtrinsics(imu.name, frame, pose));
                }
            }
            for (Topic fixes : heard(MessageType::holdsFixes)) {
                frames.between(imu.frame, fixes.frame)
                        .ifPresent(pose -> sink.antenna(imu.name, fixes.name, pose.position()));
            }
        }
    }

    /** By the name of a topic, or of a frame that is a scanner of its own. */
    private static Map<String, String> frameIds(List<Topic> sensors) {
        Map<String, String> ids = new TreeMap<>();
        sensors.forEach(topic -> topic.cloudFrames.forEach(frame -> ids.put(frame, frame)));
        sensors.forEach(topic -> ids.put(topic.name, topic.frame));
        return ids;
    }

    /** The IMU's samples may be kept outside the log, while its frame is in the tree. It then goes by that frame's name. */
    private Optional<Topic> absentImu() {
        return frames.onlyImu().map(frame -> {
            Topic imu = new Topic("the frame " + frame, MessageType.IMU, Encoding.CDR);
            imu.frame = frame;
            return imu;
        });
    }

    private List<Topic> heard(Predicate<MessageType> kind) {
        return topics.stream()
                .filter(topic -> topic.messages > 0 && kind.test(topic.type))
                .limit(MOST_SENSORS)
                .toList();
    }
}
