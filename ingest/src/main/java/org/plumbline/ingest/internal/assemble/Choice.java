package org.plumbline.ingest.internal.assemble;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.ingest.internal.clean.ImuUnits;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.collect.Collector;
import org.plumbline.ingest.internal.collect.Kind;

/** The one stream of a kind that a survey uses, in time order; and whether it holds fixes whose heights are above sea level. */
record Choice(String stream, Series series, boolean aboveSeaLevel) {
    /** Null when there is none. Of several IMU streams, one alone may hold gravity. */
    static @Nullable Choice of(Kind kind, Collector inputs, Request request, Consumer<String> warn) {
        Map<String, Series> streams = new TreeMap<>(inputs.streams(kind));
        String wanted = request.text(kind.option);
        if (wanted != null && !streams.containsKey(wanted)) {
            throw new UsageException("--" + kind.option + " " + wanted + ": the inputs hold no " + kind.description
                    + " under that name. "
                    + (streams.isEmpty()
                            ? "'plumbline info' lists their streams"
                            : "They have " + String.join(", ", streams.keySet())));
        }
        if (wanted != null) {
            streams.keySet().retainAll(Set.of(wanted));
        } else if (kind == Kind.IMU
                && streams.size() > 1
                && streams.values().stream().anyMatch(imu -> ImuUnits.of(imu).usable())) {
            streams.values().removeIf(imu -> !ImuUnits.of(imu).usable());
        }
        inputs.streams(kind).forEach((name, series) -> {
            if (!streams.containsKey(name)) {
                inputs.passedOver()
                        .add(
                                series.name(),
                                wanted != null
                                        ? "--" + kind.option + " chose " + wanted
                                        : "the accelerations hold no gravity");
            }
        });
        if (streams.size() > 1) {
            throw ambiguous(kind, streams.keySet());
        }
        for (Map.Entry<String, Series> only : streams.entrySet()) {
            kind.tidy(only.getValue(), warn);
            if (only.getValue().size() > 0) {
                return new Choice(
                        only.getKey(), only.getValue(), kind == Kind.FIXES && inputs.isAboveSeaLevel(only.getKey()));
            }
        }
        return null;
    }

    private static UsageException ambiguous(Kind kind, Set<String> streams) {
        return new UsageException("the inputs hold " + streams.size() + " streams of " + kind.description + ": "
                + streams.stream()
                        .map(name -> name.isEmpty() ? "a file of their own" : name)
                        .collect(Collectors.joining(", "))
                + (kind.option.isEmpty() ? ". Give a file with one of them" : ". Choose one with --" + kind.option));
    }
}
