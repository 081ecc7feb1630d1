package org.plumbline.globalba.internal.state;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.globalba.internal.solver.Covariance;

/**
 * What is known of the constants beforehand. A value that the data does not determine, or does not show to be wrong, is
 * held where the user put it.
 */
public final class Priors {
    private static final double HELD = ExtrinsicsPrior.HELD;
    /** Metres and seconds by which an antenna's stated place, and the fixes' times, may be off. */
    private static final double ANTENNA = 0.3;

    private static final double GNSS_OFFSET = 0.05;
    /** Metres: no tape measures an antenna's phase centre better. */
    private static final double TAPE = 0.003;

    /** Radians by which the beams' common elevation may be off, and the least that is worth correcting. */
    private static final double ELEVATION = Math.toRadians(0.3);

    private static final double NOTABLE_ELEVATION = Math.toRadians(0.04);

    /** A value is undetermined with a sigma above this share of its prior. */
    private static final double UNDETERMINED = 0.35;

    /** So is an angle with a larger sigma, in radians, unless it is so many sigmas from the rig's: it would tilt the cloud. */
    private static final double WEAK_ANGLE = Math.toRadians(0.15);

    private static final double SIGNIFICANT = 4;

    private final Rig rig;
    private final Extrinsics stated;
    private final boolean calibrating;
    private final boolean slowImu;

    /** Seconds by which a slow IMU may misplace the time offset: it misses the motion between its samples. */
    private final double aliasing;

    private final boolean withControl;
    private final Set<Integer> undetermined = new TreeSet<>();
    private boolean antennaInDoubt;
    private boolean clockInDoubt;
    private boolean elevationInDoubt;

    public Priors(
            Rig rig,
            Extrinsics stated,
            @Nullable ImuSignal calibratedBy,
            boolean withControl,
            boolean withPreciseGnss,
            boolean withRawScans) {
        elevationInDoubt = withRawScans;
        this.rig = rig;
        this.stated = stated;
        calibrating = calibratedBy != null;
        slowImu = calibratedBy != null && calibratedBy.isSlow();
        aliasing = calibratedBy != null && slowImu ? calibratedBy.period() / 4 : 0;
        this.withControl = withControl;
        antennaInDoubt = withPreciseGnss && withControl;
        clockInDoubt = withPreciseGnss;
    }

    private Vec3 statedAntenna() {
        return rig.antennaOrOrigin();
    }

    /** For the final sigmas, undetermined values are let go again: their doubt is everybody's. */
    public void addTo(NormalEquations normals, Estimate estimate, boolean holdUndetermined) {
        double[] off = estimate.extrinsics.minus(stated);
        for (int i = 0; i < off.length; i++) {
            boolean held = !calibrating
                    || rig.scanner(0).holds(i)
                    || ExtrinsicsPrior.isHidden(i, slowImu)
                    || (holdUndetermined && undetermined.contains(i));
            normals.prior(estimate.extrinsicsColumn() + i, off[i], held ? HELD : ExtrinsicsPrior.sigma(i));
        }
        for (int axis = 0; axis < 3; axis++) {
            normals.prior(
                    estimate.antennaColumn() + axis,
                    estimate.antenna.minus(statedAntenna()).get(axis),
                    antennaInDoubt || rig.antenna() == null ? ANTENNA : TAPE);
        }
        normals.prior(estimate.gnssOffsetColumn(), estimate.gnssOffset, clockInDoubt ? GNSS_OFFSET : HELD);
        normals.prior(estimate.elevationColumn(), elevationChange(estimate), elevationInDoubt ? ELEVATION : HELD);
    }

    private double elevationChange(Estimate estimate) {
        return estimate.elevationOffset
                - rig.scanner(0).intrinsics().elevationOffset().value();
    }

    /** Holds the elevation offset from now on, unless a solution that has it with a formal sigma shows it clearly. */
    public void decideElevation(Estimate estimate, double sigma) {
        elevationInDoubt &= Math.abs(elevationChange(estimate)) > Math.max(NOTABLE_ELEVATION, 10 * sigma);
    }

    /** Decides, from a first solution, what is held from now on. */
    public void decide(Estimate estimate, Covariance covariance) {
        double[] change = estimate.extrinsics.minus(stated);
        for (int i = 0; calibrating && i < Extrinsics.SIZE; i++) {
            double sigma = covariance.sigma(estimate.extrinsicsColumn() + i);
            if ((ExtrinsicsPrior.isHidden(i, slowImu) && !rig.scanner(0).holds(i))
                    || sigma > UNDETERMINED * ExtrinsicsPrior.sigma(i)
                    || (CalibrationPart.of(i) == CalibrationPart.BORESIGHT
                            && sigma > WEAK_ANGLE
                            && Math.abs(change[i]) < SIGNIFICANT * sigma)) {
                undetermined.add(i);
            }
        }
        // Where the bands of beams disagree on it, the lines have errors of their own, and a common one would do harm.
        elevationInDoubt &= Math.abs(elevationChange(estimate)) > 3 * covariance.sigma(estimate.elevationColumn());
        Vec3 off = estimate.antenna.minus(statedAntenna());
        antennaInDoubt &= IntStream.range(0, 3)
                .anyMatch(
                        axis -> Math.abs(off.get(axis)) > 0.02 + 3 * covariance.sigma(estimate.antennaColumn() + axis));
        clockInDoubt &= Math.abs(estimate.gnssOffset) > 0.001 + 4 * covariance.sigma(estimate.gnssOffsetColumn());
    }

    /** Takes the boresight and the lever arm as undetermined from the start. */
    public void holdGeometry() {
        IntStream.range(0, Extrinsics.SIZE)
                .filter(i -> CalibrationPart.of(i) != CalibrationPart.TIME_OFFSET
                        && !rig.scanner(0).holds(i))
                .forEach(undetermined::add);
    }

    public boolean holdsAny() {
        return !undetermined.isEmpty();
    }

    /** Writes the rig, with what was learnt of it, and warns of what was wrong in it. */
    public void report(Estimate estimate, Covariance covariance, boolean withGnss, StageOutput output) {
        Extrinsics extrinsics = (calibrating ? estimate.extrinsics : rig.extrinsics());
        Rig result = rig.withExtrinsics(
                extrinsics,
                calibrating
                        ? extrinsicsSigmas(estimate, covariance, output)
                        : rig.scanner(0).sigmas());
        if (elevationInDoubt) {
            result = result.with(
                    0, result.scanner(0).withIntrinsics(estimate.scanner().intrinsics()));
            output.say(Text.format(
                    "The scanner's beams point %+.3f degrees from the elevation that it states; the cloud is corrected for that.",
                    Math.toDegrees(estimate.elevationOffset)));
            output.figure("elevation_offset", Math.toDegrees(estimate.elevationOffset));
            output.figure("elevation_offset_sigma", Math.toDegrees(covariance.sigma(estimate.elevationColumn())));
        }
        Vec3 antenna = estimate.antenna;
        if (withGnss && (antennaInDoubt || rig.antenna() == null)) {
            String found = Text.format(
                    "[%.3f, %.3f, %.3f] m, to within %.3f m",
                    antenna.x(),
                    antenna.y(),
                    antenna.z(),
                    covariance.sigmas(estimate.antennaColumn()).norm());
            output.warn(
                    rig.antenna() == null
                            ? "The rig gives no GNSS lever arm, so it was estimated: " + found
                                    + ". Measure it and add it to the rig."
                            : Text.format(
                                    "The control points show the GNSS antenna's height or lever arm to be %.3f m off. It was estimated instead: %s.",
                                    antenna.distance(statedAntenna()), found));
            if (withControl) {
                result = result.withAntenna(antenna);
            }
        }
        if (clockInDoubt) {
            output.warn(Text.format(
                    "The survey's clock is %+.1f ms from the GNSS fixes' times. That was allowed for.",
                    1000 * estimate.gnssOffset));
        }
        RigFile.write(output.file(RigFile.NAME), result);
    }

    /** No estimate is stated to be better than a thousandth of its prior: 0.003 degrees, 0.1 mm, 30 µs. */
    private List<Double> extrinsicsSigmas(Estimate estimate, Covariance covariance, StageOutput output) {
        int first = estimate.extrinsicsColumn();
        List<Integer> unknowns = IntStream.range(0, Extrinsics.SIZE).boxed().toList();
        output.figure("mounting_undetermined", List.copyOf(undetermined));
        output.figure(
                "mounting_correlation",
                unknowns.stream()
                        .map(i -> unknowns.stream()
                                .map(j -> covariance.get(first + i, first + j)
                                        / (covariance.sigma(first + i) * covariance.sigma(first + j)))
                                .toList())
                        .toList());
        List<Double> given = rig.scanner(0).sigmas();
        return unknowns.stream()
                .map(i -> rig.scanner(0).holds(i)
                        ? (given == null ? 0 : given.get(i))
                        : undetermined.contains(i)
                                ? ExtrinsicsPrior.sigma(i)
                                : Math.hypot(
                                        covariance.sigma(first + i),
                                        Math.max(
                                                0.001 * ExtrinsicsPrior.sigma(i),
                                                CalibrationPart.of(i) == CalibrationPart.TIME_OFFSET ? aliasing : 0)))
                .toList();
    }
}
