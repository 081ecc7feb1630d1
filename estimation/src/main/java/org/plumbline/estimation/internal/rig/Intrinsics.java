package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;

/**
 * A scanner's own errors, as the corrections that are added to what it reports.
 *
 * @param elevationOffset radians, for every beam
 * @param beams by line; a line beyond the list has no correction of its own
 * @param clockDrift the slope of the time offset, in seconds a second, about the middle of the scanner's log
 * @param clockSteps the sudden changes of the time offset
 */
public record Intrinsics(
        Value elevationOffset,
        List<Beam> beams,
        Value clockDrift,
        List<ClockStep> clockSteps,
        ScanConvention convention)
        implements Serializable {
    public static final Intrinsics NONE = new Intrinsics(Value.ZERO, List.of(), Value.ZERO);

    public Intrinsics(Value elevationOffset, List<Beam> beams, Value clockDrift) {
        this(elevationOffset, beams, clockDrift, List.of(), ScanConvention.USUAL);
    }

    /**
     * A jump of the scanner's clock.
     *
     * @param time between two scans, on that clock
     * @param seconds by which the time offset is larger afterwards
     */
    public record ClockStep(double time, double seconds) implements Serializable {
        /** How often it is added at a time, when the time offset holds at the middle of the log: -1, 0 or 1. */
        public int sign(double at, double middleOfLog) {
            return (at >= time ? 1 : 0) - (middleOfLog >= time ? 1 : 0);
        }
    }

    /** A number with its sigma, which is NaN when unknown. */
    public record Value(double value, double sigma) implements Serializable {
        public static final Value ZERO = new Value(0, Double.NaN);
    }

    /** One line's corrections in elevation, azimuth (anticlockwise about z) and range: radians, radians and metres. An unknown sigma is NaN. */
    public record Beam(Vec3 correction, Vec3 sigma) implements Serializable {
        public static final Beam ZERO = new Beam(Vec3.ZERO, Vec3.all(Double.NaN));
    }

    public Intrinsics withElevationOffset(Value offset) {
        return new Intrinsics(offset, beams, clockDrift, clockSteps, convention);
    }

    public Intrinsics withBeams(List<Beam> others) {
        return new Intrinsics(elevationOffset, List.copyOf(others), clockDrift, clockSteps, convention);
    }

    public Intrinsics withClockDrift(Value drift) {
        return new Intrinsics(elevationOffset, beams, drift, clockSteps, convention);
    }

    public Intrinsics withClockSteps(List<ClockStep> steps) {
        return new Intrinsics(elevationOffset, beams, clockDrift, List.copyOf(steps), convention);
    }

    public Intrinsics withConvention(ScanConvention other) {
        return new Intrinsics(elevationOffset, beams, clockDrift, clockSteps, other);
    }

    public Beam beam(int line) {
        return line < beams.size() ? beams.get(line) : Beam.ZERO;
    }

    /** A time on the scanner's clock, as it would read without the drift and the steps. */
    public double steady(double time, double middleOfLog) {
        double steady = time + clockDrift.value * (time - middleOfLog);
        for (ClockStep step : clockSteps) {
            steady += step.sign(time, middleOfLog) * step.seconds;
        }
        return steady;
    }

    /** The scans as a faultless scanner would have reported them, so that the {@link Extrinsics} alone place them. */
    public Scans correct(Scans reported) {
        Scans raw = convention.apply(reported);
        if (elevationOffset.value == 0 && beams.isEmpty() && clockDrift.value == 0 && clockSteps.isEmpty()) {
            return raw;
        }
        BeamModel model = new BeamModel(this);
        double middle = raw.middle();
        return new Scans() {
            @Override
            public int size() {
                return raw.size();
            }

            @Override
            public double time(int scan) {
                return steady(raw.time(scan), middle);
            }

            @Override
            public double duration(int scan) {
                return raw.duration(scan);
            }

            @Override
            public int count(int scan) {
                return raw.count(scan);
            }

            @Override
            public synchronized double medianRange() {
                return raw.medianRange();
            }

            @Override
            public Scan read(int scan) {
                return model.correct(raw.read(scan)).at(time(scan));
            }
        };
    }
}
