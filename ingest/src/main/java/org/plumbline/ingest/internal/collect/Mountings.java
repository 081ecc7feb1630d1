package org.plumbline.ingest.internal.collect;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.ImuNoise;

/** What the inputs state about where the sensors sit in the IMU's frame, and about its noise. */
public final class Mountings {
    private final Map<List<String>, Pose> links = new HashMap<>();
    private final Map<List<String>, Vec3> antennas = new HashMap<>();
    private final Set<String> frames = new HashSet<>();
    private final Map<String, ImuNoise> noises = new HashMap<>();
    private @Nullable Pose scanner;

    Mountings() {}

    void setScanner(Pose bodyFromLidar) {
        scanner = bodyFromLidar;
    }

    void setAntenna(String imu, String fixes, Vec3 inBody) {
        antennas.put(List.of(imu, fixes), inBody);
    }

    void setScanner(String imu, String scans, Pose bodyFromLidar) {
        links.put(List.of(imu, scans), bodyFromLidar);
    }

    void setFrame(String imu, String frame, Pose bodyFromLidar) {
        frames.add(frame);
        links.putIfAbsent(List.of(imu, frame), bodyFromLidar);
    }

    /** The IMUs in whose frames a scanner's mounting is stated by name. */
    public Set<String> imus() {
        Set<String> imus = new TreeSet<>();
        links.keySet().forEach(link -> imus.add(link.get(0)));
        return imus;
    }

    /** Whether a name is the id of a frame whose mounting is stated. */
    public boolean namesFrame(String name) {
        return frames.contains(name);
    }

    /** The pose {@code bodyFromLidar} between an IMU's stream and a stream or a frame of scans. */
    public @Nullable Pose scanner(String imu, String scans) {
        return links.getOrDefault(List.of(imu, scans), scanner);
    }

    public @Nullable Vec3 antenna(String imu, String fixes) {
        return antennas.get(List.of(imu, fixes));
    }

    void setNoise(String imu, ImuNoise noise) {
        noises.put(imu, noise);
    }

    public @Nullable ImuNoise noise(String imu) {
        return noises.get(imu);
    }
}
