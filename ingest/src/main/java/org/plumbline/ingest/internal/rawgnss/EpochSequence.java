package org.plumbline.ingest.internal.rawgnss;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;

/** Passes on a receiver's epochs in strict time order, each signal once, and keeps their count, rate and gaps. */
final class EpochSequence {
    /** Gaps are told apart to a millisecond, and this many lengths are remembered. */
    private static final int MOST_LENGTHS = 10_000;

    private record Track(Satellite satellite, Signal signal) {}

    private final Consumer<Epoch> next;
    private final Set<Track> lostWithoutPhase = new HashSet<>();
    private final Map<Long, Integer> stepCounts = new TreeMap<>();
    private final Set<Satellite> satellites = new TreeSet<>();
    private final Set<Signal> signals = new TreeSet<>();
    private @Nullable Epoch held;
    private double start = Double.NaN;
    private double end = Double.NEGATIVE_INFINITY;
    private long longestStep;
    private int count;
    private int disordered;
    private boolean hasPhase;

    EpochSequence(Consumer<Epoch> next) {
        this.next = next;
    }

    /** Each epoch waits for the next, so that one wrong time in the future costs that epoch and not all the rest. */
    void add(Epoch epoch) {
        if (epoch.observations().isEmpty()) {
            return;
        }
        if (epoch.time() <= end || (held != null && epoch.time() == held.time())) {
            disordered++;
            return;
        }
        if (held != null && epoch.time() < held.time()) {
            disordered++;
        } else if (held != null) {
            pass(held);
        }
        held = epoch;
    }

    void finish(Consumer<String> warn) {
        if (held != null) {
            pass(held);
            held = null;
        }
        if (disordered > 0) {
            warn.accept(Text.format("%,d epochs repeat others or are out of time order, and are left out", disordered));
        }
    }

    private void pass(Epoch epoch) {
        List<Observation> kept = new ArrayList<>();
        Observation last = null;
        for (Observation each : epoch.observations()) {
            if (last != null
                    && last.satellite().equals(each.satellite())
                    && last.signal().equals(each.signal())) {
                continue;
            }
            last = each;
            Track track = new Track(each.satellite(), each.signal());
            if (each.lossOfLock() && !each.hasPhase()) {
                lostWithoutPhase.add(track);
            }
            if (each.hasCode() || each.hasPhase()) {
                kept.add(each.hasPhase() && lostWithoutPhase.remove(track) ? each.withLossOfLock() : each);
                satellites.add(each.satellite());
                signals.add(each.signal());
                hasPhase |= each.hasPhase();
            }
        }
        if (kept.isEmpty()) {
            return;
        }
        if (count++ == 0) {
            start = epoch.time();
        } else {
            long step = Math.round(1000 * (epoch.time() - end));
            longestStep = Math.max(longestStep, step);
            if (stepCounts.size() < MOST_LENGTHS || stepCounts.containsKey(step)) {
                stepCounts.merge(step, 1, Integer::sum);
            }
        }
        end = epoch.time();
        next.accept(new Epoch(epoch.time(), kept));
    }

    int count() {
        return count;
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    boolean hasPhase() {
        return hasPhase;
    }

    Set<Signal> signals() {
        return signals;
    }

    Set<Satellite> satellites() {
        return satellites;
    }

    /** Such as "360 epochs, 1 s apart, with 2 gaps of up to 14.0 s". The interval is the commonest step. */
    String timing() {
        long interval = stepCounts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
        int gaps = stepCounts.entrySet().stream()
                .filter(step -> step.getKey() > 1.5 * interval)
                .mapToInt(Map.Entry::getValue)
                .sum();
        return count == 1
                ? "1 epoch"
                : Text.format(
                        "%,d epochs, %s s apart, with %s",
                        count,
                        BigDecimal.valueOf(interval, 3).stripTrailingZeros().toPlainString(),
                        gaps == 0
                                ? "no gaps"
                                : Text.format(
                                        "%,d %s %.1f s",
                                        gaps, gaps == 1 ? "gap of" : "gaps of up to", longestStep / 1000.0));
    }

    /** Such as "GPS L1 L2, Galileo E1". */
    String bands() {
        return signals.stream()
                .map(Signal::band)
                .distinct()
                .collect(Collectors.groupingBy(
                        Band::system, TreeMap::new, Collectors.mapping(Band::label, Collectors.joining(" "))))
                .entrySet()
                .stream()
                .map(system -> system.getKey().label() + " " + system.getValue())
                .collect(Collectors.joining(", "));
    }
}
