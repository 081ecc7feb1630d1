package org.plumbline.ingest.internal.collect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Role;

/** Keeps the best of the streams that a receiver sends about the same thing. */
final class ReceiverStreams {
    private static final int POSITION_SIGMA = 6;
    private static final int ATTITUDE_SIGMA = 9;

    private final Map<String, Role> roles = new HashMap<>();
    private long mostSpareFixes;

    void add(String stream, Role role) {
        roles.put(stream, role);
    }

    /** A driver's {@code NavSatFix} is stamped on arrival, and may be the IMU's position and not the antenna's. */
    void settleFixes(Map<String, Series> fixes, Predicate<String> chosen, Unused unused) {
        List<String> best = having(Role.GNSS_FIXES, fixes);
        boolean gnssAlone = !best.isEmpty();
        best = gnssAlone ? best : having(Role.BEST_FIXES, fixes);
        if (best.isEmpty() || fixes.keySet().stream().anyMatch(chosen)) {
            return;
        }
        for (String name : List.copyOf(fixes.keySet())) {
            if (!best.contains(name) && !name.isEmpty()) {
                int count = Objects.requireNonNull(fixes.remove(name)).size();
                mostSpareFixes = Math.max(mostSpareFixes, count);
                unused.add(
                        name,
                        String.join(", ", best) + " has the antenna's position at the receiver's own time"
                                + (gnssAlone ? ", from the satellites alone" : "")
                                + ". --gnss-topic chooses other fixes");
            }
        }
    }

    long mostSpareFixes() {
        return mostSpareFixes;
    }

    /** Of two streams of poses in one namespace, the one with more rows serves, with the sigmas that either has. */
    void settlePoses(Map<String, Series> poses, Unused unused) {
        for (String plainName : having(Role.PLAIN_POSES, poses)) {
            for (String richName : having(Role.POSES_WITH_SIGMAS, poses)) {
                Series plain = poses.get(plainName);
                Series rich = poses.get(richName);
                if (plain == null || rich == null || !namespace(plainName).equals(namespace(richName))) {
                    continue;
                }
                if (plain.size() > rich.size()) {
                    poses.put(plainName, withSigmas(plain, rich));
                    poses.remove(richName);
                    unused.add("the poses of " + richName, plainName + " has more, and takes only their sigmas");
                } else {
                    poses.remove(plainName);
                    unused.add(plainName, richName + " has as many poses, with sigmas");
                }
            }
        }
    }

    private static Series withSigmas(Series plain, Series rich) {
        rich.sort();
        Series joined = new Series(plain.name(), plain.clock(), Kind.INS.columns);
        for (int i = 0; i < plain.size(); i++) {
            Between sigmas = Between.of(rich, plain.time(i));
            joined.add(
                    plain.time(i),
                    plain.recorded(i),
                    Rows.of(
                            Kind.INS,
                            plain.vector(i, 0),
                            plain.vector(i, 3),
                            sigmas.vector(POSITION_SIGMA),
                            sigmas.vector(ATTITUDE_SIGMA)));
        }
        return joined;
    }

    private List<String> having(Role role, Map<String, Series> streams) {
        return streams.keySet().stream().filter(name -> roles.get(name) == role).toList();
    }

    private static String namespace(String topic) {
        return topic.substring(0, topic.lastIndexOf('/') + 1);
    }
}
