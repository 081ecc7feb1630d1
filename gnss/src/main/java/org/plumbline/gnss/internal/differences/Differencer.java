package org.plumbline.gnss.internal.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.gnss.internal.observations.Constellation;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.Observation;
import org.plumbline.gnss.internal.observations.RawGnss;
import org.plumbline.gnss.internal.observations.Satellite;
import org.plumbline.gnss.internal.observations.Signal;
import org.plumbline.gnss.internal.orbits.Ephemerides;

/** Walks the rover's and the base's logs side by side, and makes their single differences. */
public final class Differencer {
    /** The sine of the elevation mask, which is ten degrees. */
    private static final double MASK = Math.sin(Math.toRadians(10));

    private static final int MOST_BANDS = 3;
    /** Metres by which all phases may jump against their codes, before it is taken for a step of the clock in one of them. */
    static final double CLOCK_STEP = 100;

    private final BaseCorrections base;
    private final Ephemerides ephemerides;
    private final Vec3 origin;
    private final Mat3 ecefFromLocal;
    private final SignalChoice signals = new SignalChoice();
    private Vec3 position;
    private Map<Track, Double> phaseLessCode = Map.of();
    private double clockSteps;

    private record Track(Satellite satellite, Signal signal) {}

    private record Pair(Observation rover, BaseCorrections.Correction base, Antenna.Sight sight) {
        double code() {
            return rover.code() - sight.range() - base.code();
        }

        double phase() {
            return rover.phase() * rover.wavelength() - sight.range() - base.phase();
        }
    }

    private Differencer(RawGnss raw) {
        origin = raw.base().station().antennaPosition().orElseThrow();
        ecefFromLocal = frame(raw).origin().ecefFromLevel();
        base = new BaseCorrections(raw.base(), raw.ephemerides(), Antenna.at(origin));
        position = origin;
        ephemerides = raw.ephemerides();
    }

    /** The frame of the differences: east, north and up at the base's antenna. */
    public static LocalFrame frame(RawGnss raw) {
        return new LocalFrame(
                Geodetic.ofEcef(raw.base().station().antennaPosition().orElseThrow()));
    }

    /** Gives the epochs that have a satellite in common with the base, in time order. */
    public static void forEach(RawGnss raw, Consumer<DifferencedEpoch> consumer) {
        Differencer differencer = new Differencer(raw);
        for (Epoch epoch : raw.rover().forwards()) {
            differencer.difference(epoch).ifPresent(consumer);
        }
    }

    private Optional<DifferencedEpoch> difference(Epoch all) {
        Epoch epoch = signals.choose(all);
        base.advanceTo(epoch.time());
        List<CodeSolution.Ranging> rangings = CodeSolution.rangings(epoch, ephemerides);
        if (rangings.isEmpty()) {
            return Optional.empty();
        }
        CodeSolution rough = CodeSolution.of(rangings, position);
        position = rough.position();
        List<Pair> pairs = pairs(epoch, rangings);
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        followClockSteps(pairs);
        double clock = Quantile.median(pairs.stream().mapToDouble(Pair::code).toArray());
        return Optional.of(new DifferencedEpoch(
                epoch.time() - rough.clock() / Band.SPEED_OF_LIGHT,
                ecefFromLocal.transposeTimes(position.minus(origin)),
                pairs.stream().map(pair -> difference(pair, clock)).toList()));
    }

    private List<Pair> pairs(Epoch epoch, List<CodeSolution.Ranging> rangings) {
        Antenna antenna = Antenna.at(position);
        Map<Satellite, List<Observation>> bySatellite =
                epoch.observations().stream().collect(Collectors.groupingBy(Observation::satellite));
        List<Pair> pairs = new ArrayList<>();
        for (CodeSolution.Ranging ranging : rangings) {
            Antenna.Sight sight = antenna.sight(ranging.state());
            int most = sight.sine() > MASK ? pairs.size() + MOST_BANDS : 0;
            for (Observation each : bySatellite.getOrDefault(ranging.orbit().satellite(), List.of())) {
                BaseCorrections.Correction correction = base.of(each, ranging.orbit(), epoch.time());
                if (correction != null && pairs.size() < most) {
                    pairs.add(new Pair(each, correction, sight));
                }
            }
        }
        return pairs;
    }

    /** Some receivers step their clock by a millisecond in the codes and not in the phases, or the other way round. */
    private void followClockSteps(List<Pair> pairs) {
        Map<Track, Double> now = new HashMap<>();
        double[] jumps = new double[pairs.size()];
        int count = 0;
        for (Pair pair : pairs) {
            Track track = new Track(pair.rover.satellite(), pair.rover.signal());
            double value = pair.phase() - pair.code();
            now.put(track, value);
            jumps[count] = value - phaseLessCode.getOrDefault(track, Double.NaN);
            count += Double.isNaN(jumps[count]) || pair.rover.lossOfLock() ? 0 : 1;
        }
        double jump = Quantile.median(Arrays.copyOf(jumps, count));
        clockSteps += Math.abs(jump) > CLOCK_STEP ? jump : 0;
        phaseLessCode = now;
    }

    private Difference difference(Pair pair, double clock) {
        Observation rover = pair.rover;
        Observation other = pair.base.observation();
        Satellite satellite = rover.satellite();
        return new Difference(
                satellite,
                new Difference.Group(
                        rover.signal(),
                        other.signal(),
                        satellite.system() == Constellation.BEIDOU
                                && (satellite.number() <= 5 || satellite.number() >= 59)),
                rover.wavelength(),
                ecefFromLocal.transposeTimes(pair.sight.direction()),
                pair.sight.sine(),
                pair.code() - clock,
                pair.phase() - clock - clockSteps,
                -rover.doppler() * rover.wavelength() - pair.sight.rate(),
                other.cn0() - rover.cn0(),
                pair.base.variance(),
                rover.lossOfLock() || pair.base.slipped(),
                rover.halfCycle() || other.halfCycle());
    }
}
