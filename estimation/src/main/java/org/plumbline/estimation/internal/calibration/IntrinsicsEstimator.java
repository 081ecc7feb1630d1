package org.plumbline.estimation.internal.calibration;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Intrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.solver.LinearSystem;
import org.plumbline.estimation.internal.solver.Marginals;

/**
 * One scanner's {@link Intrinsics} as unknowns of a problem: their blocks and priors, and the tests that decide which
 * corrections are applied. One that fails its test goes back to the stated value.
 */
public final class IntrinsicsEstimator implements FactorSource {
    /** How far a line of an uncalibrated scanner may be off in elevation, azimuth and range: radians and metres. */
    private static final Vec3 BEAM = new Vec3(Math.toRadians(0.1), Math.toRadians(0.1), 0.02);

    /** The share of that by which a calibrated line may have changed since. */
    private static final double AGEING = 0.2;

    /** Radians by which the beams' common elevation may be off, and the least that is worth correcting. */
    private static final double ELEVATION = Math.toRadians(0.3);

    private static final double NOTABLE_ELEVATION = Math.toRadians(0.04);

    /** Seconds a second by which two clocks may differ, while one is being slewed. */
    private static final double CLOCK_DRIFT = 2e-3;

    /** The share by which planes kept out of the fit must get thinner. */
    private static final double THINNER = 0.005;

    /**
     * Shares of a line's prior. A beam smears along its sweep and reads short at a slant, which no count of planes averages
     * out: so much of it passes for a line's own error, and so much for a turn of the boresight.
     */
    private static final double LEAST_SIGMA = 0.03;

    private static final double LEAST_BORESIGHT_SIGMA = 0.1;

    /**
     * The most points that count as independent evidence of the lines. Beyond that, grass and slant would outvote the prior
     * on patterns that a survey hardly shows, such as the spread of a car's beams.
     */
    private static final double MOST_INDEPENDENT = 250_000;

    /** Metres: a quarter of the prior of a line's range. */
    private static final double AXIAL_SIGMA = BEAM.z() / 4;

    private static final double HELD = ExtrinsicsPrior.HELD;

    private final int scanner;
    private final Intrinsics stated;
    private final Intrinsics start;
    private final Values values;

    /** The clock's steps that are unknowns, and those among them that the motion has not borne out. */
    private final int steps;

    private final BitSet refuted = new BitSet();
    private final int lines;
    private boolean beamsFree;
    private boolean elevationFree;
    private boolean driftFree;
    /** The lines' sigmas, from the latest solution that had them free. */
    private List<Vec3> beamSigmas = List.of();

    private double priorWeight = 1;
    private double thinner = Double.NaN;

    /** Which intrinsics may move. With fewer than two lines, the beams are held. */
    public record Freedom(int lines, boolean elevationOffset, boolean clockDrift, boolean clockSteps) {
        public static final Freedom NONE = new Freedom(0, false, false, false);

        /** All that a scanner's own holds leave free. */
        public static Freedom of(Scanner scanner, int lines) {
            boolean beams = !scanner.hold().contains(CalibrationPart.BEAMS);
            return new Freedom(beams ? lines : 0, beams, !scanner.hold().contains(CalibrationPart.TIME_OFFSET), false);
        }
    }

    /** Puts the blocks into the values, at a start that an earlier stage may have moved from the stated ones. */
    public IntrinsicsEstimator(int scanner, Intrinsics stated, Intrinsics start, Freedom freedom, Values values) {
        this.scanner = scanner;
        this.stated = stated;
        this.values = values;
        this.start = start;
        steps = freedom.clockSteps ? start.clockSteps().size() : 0;
        IntStream.range(0, steps)
                .forEach(k -> values.put(
                        Keys.clockStep(scanner, k), start.clockSteps().get(k).seconds()));
        beamsFree = freedom.lines > 1;
        lines = beamsFree ? Math.max(freedom.lines, stated.beams().size()) : 0;
        elevationFree = freedom.elevationOffset;
        driftFree = freedom.clockDrift;
        values.put(Keys.elevationOffset(scanner), start.elevationOffset().value());
        values.put(Keys.clockDrift(scanner), start.clockDrift().value());
        for (int line = 0; line < lines; line++) {
            values.put(Keys.beam(scanner, line), start.beam(line).correction());
        }
    }

    /** Says that the planes take so many points for independent. The lines' priors are weighted up to match. */
    public void weighAgainst(double points) {
        priorWeight = Math.max(1, points / MOST_INDEPENDENT);
    }

    /** The blocks that all lines share. */
    public List<Key<Double>> commonKeys() {
        return Stream.concat(
                        Stream.of(Keys.clockDrift(scanner), Keys.elevationOffset(scanner)),
                        IntStream.range(0, steps).mapToObj(k -> Keys.clockStep(scanner, k)))
                .toList();
    }

    /** The lines' blocks; none when they are held. */
    public List<Key<Vec3>> beamKeys() {
        return IntStream.range(0, beamsFree ? lines : 0)
                .mapToObj(line -> Keys.beam(scanner, line))
                .toList();
    }

    /** The present estimate, with no sigmas. */
    public Intrinsics current() {
        return new Intrinsics(
                new Intrinsics.Value(values.get(Keys.elevationOffset(scanner)), Double.NaN),
                beamsFree
                        ? beamKeys().stream()
                                .map(key -> new Intrinsics.Beam(values.get(key), Intrinsics.Beam.ZERO.sigma()))
                                .toList()
                        : stated.beams(),
                new Intrinsics.Value(values.get(Keys.clockDrift(scanner)), Double.NaN),
                clockSteps(),
                start.convention());
    }

    private List<Intrinsics.ClockStep> clockSteps() {
        return steps == 0
                ? start.clockSteps()
                : IntStream.range(0, steps)
                        .mapToObj(k -> new Intrinsics.ClockStep(
                                start.clockSteps().get(k).time(), values.get(Keys.clockStep(scanner, k))))
                        .toList();
    }

    /** The priors of the common blocks. */
    @Override
    public void linearise(Consumer<Factor> factors) {
        factors.accept(
                Factor.prior(Keys.elevationOffset(scanner), elevationChange(), elevationFree ? ELEVATION : HELD));
        factors.accept(
                Factor.prior(Keys.clockDrift(scanner), driftChange(), driftFree ? CLOCK_DRIFT : HELD * CLOCK_DRIFT));
        for (int k = 0; k < steps; k++) {
            double seen = start.clockSteps().get(k).seconds();
            Key<Double> key = Keys.clockStep(scanner, k);
            factors.accept(
                    refuted.get(k)
                            ? Factor.prior(key, values.get(key), HELD)
                            : Factor.prior(key, values.get(key) - seen, Math.max(HELD, Math.abs(seen))));
        }
    }

    /**
     * The priors of the lines. Their mean azimuth is a turn of the boresight, and their mean elevation is the elevation
     * offset, so both means stay as stated.
     */
    public void lineariseBeams(Consumer<Factor> factors) {
        Factor means = new Factor(2, beamKeys());
        for (Key<Vec3> key : beamKeys()) {

            Vec3 change = beamChange(key);
            factors.accept(Factor.prior(
                    key,
                    new double[] {change.x(), change.y(), change.z()},
                    i -> priorSigma(key, i) / Math.sqrt(priorWeight)));
            for (int angle = 0; angle < 2; angle++) {
                means.residual()[angle] += change.get(angle) / (lines * 10 * HELD);
                means.set(angle, 3 * key.index() + angle, 1 / (lines * 10 * HELD));
            }
        }
        factors.accept(means);
    }

    private double priorSigma(Key<Vec3> key, int part) {
        double known = stated.beam(key.index()).sigma().get(part);
        return known < BEAM.get(part)
                ? Math.min(BEAM.get(part), Math.hypot(known, AGEING * BEAM.get(part)))
                : BEAM.get(part);
    }

    private double elevationChange() {
        return values.get(Keys.elevationOffset(scanner))
                - stated.elevationOffset().value();
    }

    private double driftChange() {
        return values.get(Keys.clockDrift(scanner)) - stated.clockDrift().value();
    }

    private Vec3 beamChange(Key<Vec3> key) {
        return values.get(key).minus(stated.beam(key.index()).correction());
    }

    /**
     * Cross-validation of the lines' corrections. The system is solved again with the lines as stated, and the two steps
     * are compared on planes that it has not seen. Returns the step that wins.
     *
     * @param step the best so far, with the lines free
     * @param fixed what other scanners' tests have fixed, and NaN elsewhere; these lines join it if they fail
     * @param chiSquare of this scanner's points on the held-out planes, at the present estimate
     */
    public double[] validateBeams(
            LinearSystem.Constrainable system, double[] step, double[] fixed, SchurTerm heldOut, double chiSquare) {
        if (!beamsFree) {
            return step;
        }
        double[] asStated = fixed.clone();
        beamKeys()
                .forEach(key -> beamChange(key)
                        .times(-1)
                        .into(asStated, system.ordering().column(key)));
        double[] plain = system.solve(asStated, step);
        double gain = heldOut.chiSquareChange(plain) - heldOut.chiSquareChange(step);
        thinner = chiSquare > 0 ? 1 - Math.sqrt(chiSquare / Math.max(chiSquare / 2, chiSquare + gain)) : 0;
        beamsFree = thinner > THINNER;
        if (beamsFree) {
            return step;
        }
        System.arraycopy(asStated, 0, fixed, 0, fixed.length);
        return plain;
    }

    /** Holds the elevation offset from now on, unless it is notable and beyond a margin, in radians. */
    public void testElevation(double margin) {
        elevationFree &= Math.abs(elevationChange()) > Math.max(NOTABLE_ELEVATION, margin);
    }

    /** Holds, from now on, each common block that a solution does not show clearly. */
    public void testSignificance(Marginals marginals) {
        takeBeamSigmas(marginals);
        testElevation(3 * marginals.sigma(Keys.elevationOffset(scanner), 0));
        driftFree &= Math.abs(driftChange()) > 4 * marginals.sigma(Keys.clockDrift(scanner), 0);
        for (int k = 0; k < steps; k++) {
            refuted.set(
                    k,
                    !(values.get(Keys.clockStep(scanner, k))
                                    / start.clockSteps().get(k).seconds()
                            > 0.5));
        }
    }

    /** Whether the elevation offset or the clock's drift is still free. */
    public boolean freesCommonBlocks() {
        return elevationFree || driftFree;
    }

    /** What is applied, with its sigmas. */
    public Intrinsics result(Marginals marginals) {
        takeBeamSigmas(marginals);
        return new Intrinsics(
                elevationFree ? estimate(Keys.elevationOffset(scanner), marginals) : stated.elevationOffset(),
                beamsFree
                        ? beamKeys().stream()
                                .map(key -> new Intrinsics.Beam(values.get(key), beamSigmas.get(key.index())))
                                .toList()
                        : stated.beams(),
                driftFree ? estimate(Keys.clockDrift(scanner), marginals) : stated.clockDrift(),
                IntStream.range(0, start.clockSteps().size())
                        .filter(k -> !refuted.get(k))
                        .mapToObj(clockSteps()::get)
                        .toList(),
                start.convention());
    }

    private void takeBeamSigmas(Marginals marginals) {
        if (marginals.ordering().isFree(Keys.beam(scanner, 0))) {
            beamSigmas = beamKeys().stream().map(key -> sigmas(key, marginals)).toList();
        }
    }

    /** A line that rests on its prior has that prior's own sigma, however it was weighted. */
    private Vec3 sigmas(Key<Vec3> key, Marginals marginals) {
        return Vec3.at(
                IntStream.range(0, 3)
                        .mapToDouble(i -> {
                            double sigma = marginals.sigma(key, i);
                            double ofPrior =
                                    Math.min(priorSigma(key, i), sigma * sigma * priorWeight / priorSigma(key, i));
                            return Math.hypot(Math.max(sigma, ofPrior), LEAST_SIGMA * BEAM.get(i));
                        })
                        .toArray(),
                0);
    }

    /** What a scanner whose lines have errors adds to the sigma of one of its extrinsics. */
    public double extrinsicsSigma(int unknown) {
        return (beamsFree || !stated.beams().isEmpty()) && CalibrationPart.of(unknown) == CalibrationPart.BORESIGHT
                ? LEAST_BORESIGHT_SIGMA * BEAM.y()
                : 0;
    }

    /**
     * What estimated lines add to the lever arm's sigma. Where each line keeps its range, as on the road round a car, their
     * errors mimic a shift of the scanner along its own axis.
     */
    public double leverArmSigma(int unknown, Extrinsics extrinsics) {
        return beamsFree && CalibrationPart.of(unknown) == CalibrationPart.LEVER_ARM
                ? AXIAL_SIGMA
                        * Math.abs(extrinsics
                                .bodyFromSensor()
                                .rotation()
                                .column(2)
                                .get(unknown - CalibrationPart.LEVER_ARM.first))
                : 0;
    }

    private Intrinsics.Value estimate(Key<Double> key, Marginals marginals) {
        return new Intrinsics.Value(values.get(key), marginals.sigma(key, 0));
    }

    /** Says what was corrected, given the {@link #result}. */
    public void describe(Intrinsics found, StageOutput output) {
        if (!Double.isNaN(thinner)) {
            output.figure("beams", new TreeMap<>(Map.of("applied", beamsFree, "thinner", thinner)));
        }
        if (beamsFree) {
            output.say(Text.format(
                    "The scanner's %d lines were calibrated; planes kept out of the fit got %.0f %% thinner.",
                    lines, 100 * thinner));
        }
        if (elevationFree) {
            output.say(Text.format(
                    "The scanner's beams point %+.3f degrees from the elevation that it states; the cloud is corrected for that.",
                    Math.toDegrees(found.elevationOffset().value())));
            output.figure(
                    "elevation_offset", Math.toDegrees(found.elevationOffset().value()));
            output.figure(
                    "elevation_offset_sigma",
                    Math.toDegrees(found.elevationOffset().sigma()));
        }
        if (!refuted.isEmpty()) {
            output.warn("The motion does not bear out " + refuted.cardinality()
                    + " of the jumps in the scans' stamps as steps of their clock. Those were left as stamped.");
        }
        if (driftFree) {
            output.warn(Text.format(
                    "The scanner's clock drifts by %+.1f parts per million against the trajectory's. That was allowed for.",
                    1e6 * found.clockDrift().value()));
        }
    }
}
