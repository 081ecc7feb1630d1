package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.differences.Atmosphere;
import org.plumbline.gnss.internal.differences.Difference;
import org.plumbline.gnss.internal.differences.DifferencedEpoch;
import org.plumbline.gnss.internal.observations.Satellite;

/** The epochs that are solved together. */
final class Window {
    /** Decibels by which a clear signal may seem to have faded. */
    private static final double FLICKER = 2.5;

    private static final double WORST_FADING = 15;

    final List<DifferencedEpoch> epochs;
    final List<List<Measurement>> measurements = new ArrayList<>();
    final List<Difference.Group> groups;
    final int satellites;
    /** The usual seconds between epochs. */
    final double interval;
    /** The usual way from the base to the rover. */
    final Vec3 baseline;

    Window(List<DifferencedEpoch> epochs, LocalFrame frame) {
        this.epochs = epochs;
        interval = epochs.size() < 2
                ? 1
                : Quantile.median(IntStream.range(1, epochs.size())
                        .mapToDouble(k -> time(k) - time(k - 1))
                        .toArray());
        baseline = new Vec3(median(Vec3::x), median(Vec3::y), median(Vec3::z));
        Map<Difference.Group, List<Difference>> byGroup = new LinkedHashMap<>();
        epochs.forEach(epoch -> epoch.differences()
                .forEach(each -> byGroup.computeIfAbsent(each.group(), group -> new ArrayList<>())
                        .add(each)));
        groups = List.copyOf(byGroup.keySet());
        double[] clear =
                byGroup.values().stream().mapToDouble(Window::fadingWhenClear).toArray();
        double lapse = Atmosphere.lapse(frame.geodetic(baseline));
        Map<Satellite, Integer> numbers = new HashMap<>();
        for (DifferencedEpoch epoch : epochs) {
            List<Measurement> own = new ArrayList<>();
            for (Difference each : epoch.differences()) {
                int group = groups.indexOf(each.group());
                numbers.putIfAbsent(each.satellite(), numbers.size());
                own.add(new Measurement(
                        each,
                        group,
                        Objects.requireNonNull(numbers.get(each.satellite())),
                        spread(each, clear[group]),
                        lapse));
            }
            measurements.add(own);
        }
        satellites = numbers.size();
    }

    private double median(ToDoubleFunction<Vec3> axis) {
        return Quantile.median(epochs.stream()
                .map(DifferencedEpoch::position)
                .mapToDouble(axis)
                .toArray());
    }

    /** What the two antennas and receivers differ by. */
    private static double fadingWhenClear(List<Difference> group) {
        return Quantile.of(
                group.stream()
                        .mapToDouble(Difference::fading)
                        .filter(Double::isFinite)
                        .toArray(),
                0.25);
    }

    /** Noise grows towards the horizon, and as a signal is weaker than the base hears it: then it was bent or reflected. */
    private static double spread(Difference difference, double clear) {
        double faded = difference.fading() - clear - FLICKER;
        return Math.sqrt((1 + 1 / (difference.sine() * difference.sine())) / 2)
                * (faded > 0 ? Math.pow(10, Math.min(WORST_FADING, faded) / 10) : 1);
    }

    int size() {
        return epochs.size();
    }

    double time(int epoch) {
        return epochs.get(epoch).time();
    }

    /** The position that an epoch's differences refer to. */
    Vec3 rough(int epoch) {
        return epochs.get(epoch).position();
    }
}
