package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.gnss.internal.smoother.FrontalSolver;
import org.plumbline.gnss.internal.smoother.Row;

/**
 * A window's measurements as one linear system, with the ambiguities as they are now joined. Each epoch has a position, a
 * velocity, a clock and its drift, and the wind-up: the cycles that every phase gains as the antenna turns. Estimating the
 * clock is the same as forming double differences, but needs no reference satellite.
 */
final class Model {
    /** Cycles of wind-up, and of an ambiguity about its first guess. */
    static final double WIND_UP = 10;

    private static final double AMBIGUITY = 1000;
    /** Seconds for which an ambiguity stays in the front before and after its arcs, to be fixed together with its neighbours. */
    private static final double LAG = 5;

    private static final int VELOCITY = 3;
    private static final int CLOCK = 6;
    private static final int TURN = 7;
    private static final int DRIFT = 8;
    private static final int EACH_EPOCH = 9;

    final Window window;
    final Noise noise;
    final FrontalSolver solver;
    /** The epochs in the order in which they were added, and the solver's mark at each. */
    final int[] order;

    final int[] marks;
    final List<Unknown> ambiguities = new ArrayList<>();

    private final SlowErrors slow;
    private final Motion motion;
    private final Map<Ambiguity, Integer> numbers = new HashMap<>();
    private final Row row = new Row();
    private double logDeterminant;

    /** An ambiguity's unknown, one of its arcs, and the first and the last epoch at which it is in the front. */
    record Unknown(int number, Arc arc, int first, int last) {}

    /** Runs the filter through the window, one way or the other. */
    Model(Window window, List<Arc> arcs, Noise noise, Motion motion, boolean withAtmosphere, boolean forwards) {
        this.window = window;
        this.noise = noise;
        this.motion = motion;
        slow = new SlowErrors(window, position(window.size()), withAtmosphere);
        arcs.forEach(this::number);
        solver = new FrontalSolver(slow.end() + ambiguities.size());
        order = IntStream.range(0, window.size())
                .map(k -> forwards ? k : window.size() - 1 - k)
                .toArray();
        marks = new int[order.length];
        filter(forwards);
    }

    private void number(Arc arc) {
        if (numbers.putIfAbsent(arc.ambiguity, slow.end() + ambiguities.size()) == null) {
            int lag = (int) Math.round(LAG / window.interval);
            int last = arc.ambiguity.arcs.stream().mapToInt(Arc::last).max().orElseThrow();
            ambiguities.add(new Unknown(
                    slow.end() + ambiguities.size(),
                    arc,
                    Math.max(0, arc.first - lag),
                    Math.min(window.size() - 1, last + lag)));
        }
    }

    private void filter(boolean forwards) {
        int step = forwards ? 1 : -1;
        Map<Integer, List<Unknown>> entering =
                ambiguities.stream().collect(Collectors.groupingBy(each -> forwards ? each.first : each.last));
        Map<Integer, List<Unknown>> leaving =
                ambiguities.stream().collect(Collectors.groupingBy(each -> forwards ? each.last : each.first));
        for (int k : order) {
            slow.advance(solver, k - step, k);
            motion.addPrior(solver, k);
            if (k != order[0]) {
                logDeterminant += motion.addTie(solver, k - step, k);
                eliminate(position(k - step), CLOCK);
            }
            entering.getOrDefault(k, List.of())
                    .forEach(each -> solver.add(row.clear().plus(each.number, 1), 0, 1 / (AMBIGUITY * AMBIGUITY)));
            measure(k);
            marks[k] = solver.mark();
            eliminate(position(k) + CLOCK, EACH_EPOCH - CLOCK);
            leaving.getOrDefault(k, List.of()).forEach(each -> solver.eliminate(each.number));
        }
        int end = order[order.length - 1];
        eliminate(position(end), CLOCK);
        slow.advance(solver, end, end + step);
    }

    private void eliminate(int first, int count) {
        for (int i = 0; i < count; i++) {
            solver.eliminate(first + i);
        }
    }

    private void measure(int k) {
        solver.add(row.clear().plus(position(k) + TURN, 1), 0, 1 / (WIND_UP * WIND_UP));
        solver.add(row.clear().plus(position(k) + DRIFT, 1), 0, 1e-10);
        for (Measurement each : window.measurements.get(k)) {
            double share = Math.min(1, window.interval / noise.code().memory());
            solver.add(
                    code(k, each),
                    each.difference.code(),
                    share * Noise.weight(each.codeResidual, noise.codeVariance(each)));
            if (each.arc != null) {
                share = Math.min(1, window.interval / noise.phase().memory() + 1.0 / each.arc.measurements.size());
                solver.add(
                        phase(row, k, each),
                        phaseLessCycles(each),
                        share * Noise.weight(each.phaseResidual, noise.phaseVariance(each)));
            }
            if (hasRate(k, each)) {
                solver.add(
                        rate(k, each),
                        each.difference.rate(),
                        Math.min(1, window.interval) * Noise.weight(each.rateResidual, Noise.rateVariance(each)));
            }
        }
    }

    /** Solves, and gives the measurements their residuals, by which the next model weighs them. Returns the unknowns. */
    double[] solve() {
        double[] solution = solver.solve();
        for (int k = 0; k < window.size(); k++) {
            for (Measurement each : window.measurements.get(k)) {
                each.codeResidual = each.difference.code() - code(k, each).at(solution);
                each.phaseResidual = each.arc == null
                        ? 0
                        : phaseLessCycles(each) - phase(row, k, each).at(solution);
                each.rateResidual = hasRate(k, each)
                        ? each.difference.rate() - rate(k, each).at(solution)
                        : 0;
            }
        }
        return solution;
    }

    /** Twice the negative log likelihood of the measurements, but for what does not depend on the motion's noise. */
    double negativeLogEvidence() {
        return solver.negativeLogEvidence() + logDeterminant;
    }

    /** The first of the three unknowns that are added to an epoch's rough position. */
    static int position(int epoch) {
        return EACH_EPOCH * epoch;
    }

    static int velocity(int epoch) {
        return position(epoch) + VELOCITY;
    }

    private Row code(int k, Measurement each) {
        return slow.addTo(row.clear(), k, each, false)
                .plus(position(k), each.gradient.times(-1))
                .plus(position(k) + CLOCK, 1);
    }

    /** Fills a row with all that a phase measures. */
    Row phase(Row into, int k, Measurement each) {
        return lastingPart(into, k, each)
                .plus(position(k), each.gradient.times(-1))
                .plus(position(k) + CLOCK, 1)
                .plus(position(k) + TURN, each.difference.wavelength());
    }

    /** The same without the epoch's own unknowns. */
    Row lastingPart(Row into, int k, Measurement each) {
        int ambiguity = Objects.requireNonNull(numbers.get(Objects.requireNonNull(each.arc).ambiguity));
        return slow.addTo(into.clear(), k, each, true).plus(ambiguity, each.difference.wavelength());
    }

    static double phaseLessCycles(Measurement each) {
        return each.difference.phase() - Objects.requireNonNull(each.arc).cycles * each.difference.wavelength();
    }

    private boolean hasRate(int k, Measurement each) {
        return !motion.isAided(k) && !Double.isNaN(each.difference.rate());
    }

    private Row rate(int k, Measurement each) {
        return row.clear()
                .plus(velocity(k), each.difference.direction().times(-1))
                .plus(position(k) + DRIFT, 1);
    }
}
