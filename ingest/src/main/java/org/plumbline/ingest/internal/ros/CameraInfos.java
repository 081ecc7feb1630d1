package org.plumbline.ingest.internal.ros;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.ingest.internal.read.CameraSink;

/** A log's CameraInfo topics, and the calibration that they and the static frames give each topic of pictures. */
final class CameraInfos {
    private final Set<String> declared = new TreeSet<>();
    private final Set<String> heard = new TreeSet<>();
    private final Map<String, CameraInfo> infos = new TreeMap<>();

    void declare(String topic) {
        declared.add(topic);
    }

    /** A topic's first sound message serves. */
    boolean wants(String topic) {
        return !infos.containsKey(topic);
    }

    void read(String topic, Wire in) throws Wire.Malformed {
        heard.add(topic);
        infos.put(topic, CameraInfo.read(in));
    }

    /**
     * The one beside a topic of pictures; of several, the one whose name starts most like it. A transport adds {@code /compressed}
     * to the pictures' topic, and RealSense's recorder {@code /data}, with an {@code info} namespace beside them.
     */
    Optional<String> of(String pictures) {
        String space = Topics.namespace(pictures.replaceFirst("/(compressed|data)$", ""));
        List<String> spaces = List.of(Topics.namespace(pictures), space, space + "info/");
        return declared.stream()
                .filter(info -> spaces.contains(Topics.namespace(info)))
                .max(Comparator.comparingInt(info -> Arrays.mismatch(info.toCharArray(), pictures.toCharArray())));
    }

    /** The maps give the frame id of each topic of pictures, and of each stream of IMU samples and of scans. */
    void tell(
            StaticFrames frames,
            Map<String, String> pictures,
            Map<String, String> imus,
            Map<String, String> scanners,
            CameraSink sink) {
        Set<String> spare = new TreeSet<>(heard);
        pictures.forEach((topic, frameId) -> {
            String source = of(topic).orElse("");
            spare.remove(source);
            CameraInfo info = infos.get(source);
            boolean rectified = topic.matches("(.*[/_])?rect(ified)?([/_].*)?");
            String fault = info != null
                    ? info.fault(rectified)
                    : heard.contains(source) ? "its CameraInfo cannot be decoded" : null;
            if (fault != null) {
                sink.unusableLens(topic, fault);
            } else if (info != null) {
                sink.lens(topic, source, info.lens(rectified), info.size().width() > 0 ? info.size() : null);
                String frame = frameId.isEmpty() ? info.frame() : frameId;
                Pose frameFromCamera = info.frameFromCamera(rectified, isShared(frame));
                Function<String, Optional<Pose>> mounting =
                        id -> frames.between(id, frame).map(pose -> pose.times(frameFromCamera));
                imus.forEach((imu, id) -> mounting.apply(id).ifPresent(pose -> sink.mountingOnImu(topic, imu, pose)));
                scanners.forEach((scans, id) ->
                        mounting.apply(id).ifPresent(pose -> sink.mountingOnScanner(topic, scans, pose)));
            }
        });
        spare.forEach(source -> sink.foreign(source, "no pictures that are read go with this CameraInfo"));
    }

    private boolean isShared(String frame) {
        return infos.values().stream()
                        .filter(info -> info.frame().equals(frame))
                        .count()
                > 1;
    }
}
