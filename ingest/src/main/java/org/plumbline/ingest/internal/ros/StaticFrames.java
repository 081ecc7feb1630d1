package org.plumbline.ingest.internal.ros;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.read.Limits;

/** The tree of frames that {@code /tf_static} publishes. */
final class StaticFrames {
    private static final int DEEPEST = 64;

    private record Link(String parent, Pose parentFromChild) {}

    private final Map<String, Link> links = new HashMap<>();

    void read(Wire in) throws Wire.Malformed {
        for (long i = in.uint32(); i > 0 && links.size() < Limits.STREAMS; i--) {
            String parent = plain(in.header().frame());
            String child = plain(in.string());
            Vec3 position = in.vector();
            double[] q = in.float64s(4);
            if (Math.abs(Math.hypot(Vec3.at(q, 0).norm(), q[3]) - 1) < 0.1 && position.norm() < 1e7) {
                links.put(child, new Link(parent, new Pose(So3.ofQuaternion(q[0], q[1], q[2], q[3]), position)));
            }
        }
    }

    /** The pose {@code targetFromSource}, if the two are different frames of one tree. */
    Optional<Pose> between(String target, String source) {
        Link up = root(plain(target));
        Link down = root(plain(source));
        return up.parent.equals(down.parent) && !plain(target).equals(plain(source))
                ? Optional.of(up.parentFromChild.inverse().times(down.parentFromChild))
                : Optional.empty();
    }

    /** The frame that has "imu" as a word of its name, if just one does. */
    Optional<String> onlyImu() {
        List<String> named = Stream.concat(
                        links.keySet().stream(), links.values().stream().map(Link::parent))
                .filter(frame -> frame.matches("(?i)(.*[^a-z])?imu([^a-z].*)?"))
                .distinct()
                .toList();
        return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }

    private Link root(String frame) {
        Link path = new Link(frame, Pose.IDENTITY);
        Link next = links.get(frame);
        for (int depth = 0; next != null && depth < DEEPEST; depth++, next = links.get(path.parent)) {
            path = new Link(next.parent, next.parentFromChild.times(path.parentFromChild));
        }
        return path;
    }

    private static String plain(String frame) {
        return frame.startsWith("/") ? frame.substring(1) : frame;
    }
}
