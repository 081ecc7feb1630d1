package org.plumbline.sim.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;

/**
 * A receiver at 5 Hz with the errors of {@link GnssErrors}. Spells are in seconds from the start.
 *
 * @param sigma horizontal, metres; the vertical is twice that
 * @param antenna in the body frame
 */
public record Gnss(double sigma, Fix.Quality quality, Vec3 antenna, List<Spell> spells) {
    public static final Gnss RTK = new Gnss(0.01, Fix.Quality.FIXED, new Vec3(-0.1, 0.05, 0.4), List.of());
    /** Metre-level fixes. */
    public static final Gnss CODE = new Gnss(1.2, Fix.Quality.CODE, RTK.antenna, List.of());

    private static final double RATE = 5;

    /** A stretch in which fixes are changed, or left out. */
    public record Spell(double from, double to, BiFunction<Fix, LocalFrame, Optional<Fix>> change) {}

    public Gnss withAntenna(Vec3 leverArm) {
        return new Gnss(sigma, quality, leverArm, spells);
    }

    public Gnss withOutage(double from, double to) {
        return with(new Spell(from, to, (fix, frame) -> Optional.empty()));
    }

    /** Float solutions that claim 10 cm and swing by half a metre. */
    public Gnss withFloats(double from, double to) {
        return with(new Spell(from, to, (fix, frame) -> {
            double angle = 0.3 * (fix.time() - Truth.START);
            Vec3 error = new Vec3(0.3 * Math.cos(angle), 0.2 + 0.2 * Math.sin(angle), 0.5 * Math.cos(0.7 * angle));
            return Optional.of(new Fix(
                    fix.time(),
                    frame.geodetic(frame.local(fix.place()).plus(error)),
                    Vec3.all(0.1),
                    Fix.Quality.FLOAT));
        }));
    }

    /** Fixes that are off by east, north and up, and claim to be as good as ever. */
    public Gnss withFalseFix(double from, double to, Vec3 error) {
        return with(new Spell(
                from,
                to,
                (fix, frame) -> Optional.of(new Fix(
                        fix.time(),
                        frame.geodetic(frame.local(fix.place()).plus(error)),
                        fix.sigma(),
                        fix.quality()))));
    }

    private Gnss with(Spell spell) {
        return new Gnss(
                sigma,
                quality,
                antenna,
                Stream.concat(spells.stream(), Stream.of(spell)).toList());
    }

    List<Fix> record(Truth truth, GnssErrors errors) {
        Vec3 stated = new Vec3(sigma, sigma, 2 * sigma);
        List<Fix> fixes = new ArrayList<>();
        for (double time : truth.instants(RATE)) {
            double seconds = time - Truth.START;
            Vec3 error = errors.next(seconds).times(stated);
            Optional<Fix> fix = Optional.of(new Fix(
                    time, truth.frame().geodetic(truth.pose(time).times(antenna).plus(error)), stated, quality));
            for (Spell spell : spells) {
                if (seconds >= spell.from && seconds < spell.to) {
                    fix = fix.flatMap(f -> spell.change.apply(f, truth.frame()));
                }
            }
            fix.ifPresent(fixes::add);
        }
        return fixes;
    }
}
