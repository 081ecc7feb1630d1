package org.plumbline.ingest.internal.ros;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.plumbline.ingest.internal.read.Sink;

/** Counts what came of one topic's messages. */
final class Tally {
    private final Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);

    void add(Outcome outcome) {
        counts.merge(outcome, 1L, Long::sum);
    }

    /** Some messages with no solution are usual, at the start or under a bridge. A topic of nothing else gets a warning. */
    void tell(String topic, Sink sink) {
        long taken = counts.getOrDefault(Outcome.TAKEN, 0L);
        long lost = counts.values().stream().mapToLong(Long::longValue).sum() - taken;
        if (lost == 0) {
            return;
        }
        String causes = counts.keySet().stream()
                .filter(outcome -> outcome != Outcome.TAKEN)
                .map(outcome -> outcome.cause)
                .collect(Collectors.joining(", or "));
        if (taken > 0) {
            sink.unused(lost + " of " + (lost + taken) + " messages on " + topic, causes);
        } else {
            sink.warn(topic + ": all its " + lost + " messages are left out, as " + causes
                    + ". Give the receiver's own solution as --gnss or --trajectory");
        }
    }
}
