package org.plumbline.gnss.internal.differences;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Signal;

/** Keeps one signal on each band of a receiver's satellites: the one that it has tracked most, so that most satellites share it. */
final class SignalChoice {
    private final Map<Signal, Integer> counts = new HashMap<>();

    /** Epochs are given in time order. Signals without a code are dropped. */
    Epoch choose(Epoch epoch) {
        epoch.observations().forEach(each -> counts.merge(each.signal(), each.hasPhase() ? 1 : 0, Integer::sum));
        List<Observation> chosen = new ArrayList<>();
        for (Observation each : epoch.observations()) {
            if (!each.hasCode()) {
                continue;
            }
            Observation last = chosen.isEmpty() ? null : chosen.get(chosen.size() - 1);
            if (last == null
                    || !last.satellite().equals(each.satellite())
                    || last.signal().band() != each.signal().band()) {
                chosen.add(each);
            } else if (rank(each) > rank(last)) {
                chosen.set(chosen.size() - 1, each);
            }
        }
        return new Epoch(epoch.time(), chosen);
    }

    private int rank(Observation observation) {
        return observation.hasPhase() ? counts.getOrDefault(observation.signal(), 0) : -1;
    }
}
