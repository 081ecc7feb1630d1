package org.plumbline.globalba.internal.state;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.calibration.IntrinsicsEstimator;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.checks.ExtrinsicsCheck;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.solver.Marginals;

/**
 * One scanner's extrinsics and intrinsics as unknowns of the adjustment. An extrinsic value that the survey does not
 * determine is held where the user put it.
 */
public final class ScannerUnknowns {
    /** A value is undetermined with a sigma above this share of its prior. */
    private static final double UNDETERMINED = 0.35;

    /** So is an angle with a larger sigma, in radians, unless it is so many sigmas from the rig's: it would tilt the cloud. */
    private static final double WEAK_ANGLE = Math.toRadians(0.15);

    private static final double SIGNIFICANT = 4;

    /** What the extrinsics are measured against. */
    public enum Reference {
        /** Nothing: the trajectory is this scanner's own, or an INS has calibrated it. They are held. */
        NONE,
        /** The IMU, which pins the body. */
        IMU,
        /** The first scanner, which is held, as there is no IMU or only a slow one. */
        FIRST_SCANNER,
        /** The first scanner, within the sigmas that an INS has left both. */
        FIRST_SCANNER_AND_INS
    }

    public final IntrinsicsEstimator intrinsics;

    private final Key<Extrinsics> key;
    private final Scanner start;
    private final Extrinsics stated;
    private final Reference reference;
    private final Values values;

    /** Seconds by which a slow IMU may misplace the time offset, as it misses the motion between its samples; else zero. */
    private final double aliasing;

    /** Against a slow IMU, the time offset of the first solution. Within its aliasing it would wander from round to round. */
    private double settledOffset = Double.NaN;

    private final Set<Integer> undetermined = new TreeSet<>();

    /** Starts from what earlier stages found, with the priors centred on what was stated. */
    public ScannerUnknowns(
            int index,
            Scanner start,
            Scanner stated,
            Reference reference,
            double aliasing,
            IntrinsicsEstimator.Freedom freedom,
            Values values) {
        this.start = start;
        this.stated = stated.extrinsics();
        this.reference = reference;
        this.aliasing = aliasing;
        this.values = values;
        key = Keys.extrinsics(index);
        values.put(key, start.extrinsics());
        intrinsics = new IntrinsicsEstimator(index, stated.intrinsics(), start.intrinsics(), freedom, values);
    }

    /** The scanner as it is now estimated. */
    public Scanner current() {
        return start.withExtrinsics(values.get(key), null).withIntrinsics(intrinsics.current());
    }

    private boolean isHidden(int unknown) {
        return reference == Reference.IMU && ExtrinsicsPrior.isHidden(unknown, aliasing > 0);
    }

    private double priorSigma(int unknown) {
        List<Double> known = start.sigmas();
        return reference == Reference.FIRST_SCANNER_AND_INS && known != null
                ? Math.max(ExtrinsicsPrior.HELD, Math.min(ExtrinsicsPrior.sigma(unknown), 2 * known.get(unknown)))
                : ExtrinsicsPrior.sigma(unknown);
    }

    /** The priors. For the final sigmas, undetermined values are let go again, so that their uncertainty reaches the rest. */
    public void linearise(boolean holdUndetermined, Consumer<Factor> factors) {
        factors.accept(Factor.prior(
                key,
                values.get(key).minus(stated),
                i -> reference == Reference.NONE
                                || start.holds(i)
                                || isHidden(i)
                                || (holdUndetermined && undetermined.contains(i))
                        ? ExtrinsicsPrior.HELD
                        : priorSigma(i)));
        if (holdUndetermined && !Double.isNaN(settledOffset)) {
            double[] error = new double[Extrinsics.SIZE];
            error[CalibrationPart.TIME_OFFSET.first] = values.get(key).timeOffset() - settledOffset;
            factors.accept(Factor.prior(
                    key,
                    error,
                    i -> i == CalibrationPart.TIME_OFFSET.first ? ExtrinsicsPrior.HELD : Double.POSITIVE_INFINITY));
        }
        intrinsics.linearise(factors);
    }

    /** Decides, from a first solution, what is held from now on. */
    public void testObservability(Marginals marginals) {
        double[] change = values.get(key).minus(stated);
        for (int i = 0; reference != Reference.NONE && i < Extrinsics.SIZE; i++) {
            double sigma = marginals.sigma(key, i);
            if ((isHidden(i) && !start.holds(i))
                    || sigma > UNDETERMINED * ExtrinsicsPrior.sigma(i)
                    || (CalibrationPart.of(i) == CalibrationPart.BORESIGHT
                            && sigma > WEAK_ANGLE
                            && Math.abs(change[i]) < SIGNIFICANT * sigma)) {
                undetermined.add(i);
            }
        }
        if (reference == Reference.IMU && aliasing > 0 && !undetermined.contains(CalibrationPart.TIME_OFFSET.first)) {
            settledOffset = values.get(key).timeOffset();
        }
        intrinsics.testSignificance(marginals);
    }

    /** Takes the boresight and the lever arm as undetermined from the start. */
    public void holdGeometry() {
        IntStream.range(0, Extrinsics.SIZE)
                .filter(i -> CalibrationPart.of(i) != CalibrationPart.TIME_OFFSET && !start.holds(i))
                .forEach(undetermined::add);
    }

    public boolean holdsAny() {
        return !undetermined.isEmpty();
    }

    /** The extrinsics against the stated ones, if they were estimated here. */
    public Optional<Check> check() {
        return isCalibratedHere()
                ? Optional.of(ExtrinsicsCheck.of(values.get(key), stated, ExtrinsicsPrior::sigma)
                        .about(start))
                : Optional.empty();
    }

    private boolean isCalibratedHere() {
        return reference == Reference.IMU || reference == Reference.FIRST_SCANNER;
    }

    /** The scanner with what was learnt of it, which is also said. */
    public Scanner report(Marginals marginals, StageOutput output) {
        Scanner result = start.withExtrinsics(
                        reference == Reference.NONE ? start.extrinsics() : values.get(key),
                        isCalibratedHere() ? sigmas(marginals, output) : start.sigmas())
                .withIntrinsics(intrinsics.result(marginals));
        intrinsics.describe(result.intrinsics(), output);
        return result;
    }

    /** No estimate is stated to be better than a thousandth of its prior: 0.003 degrees, 0.1 mm, 30 µs. */
    private List<Double> sigmas(Marginals marginals, StageOutput output) {
        List<Integer> unknowns = IntStream.range(0, Extrinsics.SIZE).boxed().toList();
        output.figure("mounting_undetermined", List.copyOf(undetermined));
        output.figure(
                "mounting_correlation",
                unknowns.stream()
                        .map(i -> unknowns.stream()
                                .map(j ->
                                        marginals.get(key, i, j) / (marginals.sigma(key, i) * marginals.sigma(key, j)))
                                .toList())
                        .toList());
        List<Double> given = start.sigmas();
        return unknowns.stream()
                .map(i -> start.holds(i)
                        ? (given == null ? 0 : given.get(i))
                        : undetermined.contains(i)
                                ? ExtrinsicsPrior.sigma(i)
                                : Math.hypot(
                                        marginals.sigma(key, i),
                                        Math.max(
                                                0.001 * ExtrinsicsPrior.sigma(i),
                                                CalibrationPart.of(i) == CalibrationPart.TIME_OFFSET
                                                        ? aliasing
                                                        : intrinsics.extrinsicsSigma(i)
                                                                + intrinsics.leverArmSigma(i, values.get(key)))))
                .toList();
    }
}
