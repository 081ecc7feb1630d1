package org.plumbline.gnss.internal.differences;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.gnss.internal.observations.Epoch;
import org.plumbline.gnss.internal.observations.ObservationLog;
import org.plumbline.gnss.internal.observations.RawGnss;

/** Holds the base against the positions that its own codes give, and the rover's against it. */
public final class BaseCheck {
    private static final int SAMPLES = 60;
    /** Metres by which a code solution may be off, and beyond which no ionosphere explains it. */
    private static final double CODE_ERROR = 30;

    private static final double FAR_OFF = 100;
    /** Metres by which the code solutions of an antenna in the open scatter, at most. */
    private static final double STILL = 15;
    /** Metres of baseline over which the atmosphere is modelled, and over which nothing is solved. */
    private static final double LONG = 30_000;

    private static final double TOO_LONG = 100_000;

    private BaseCheck() {}

    /** Refuses what cannot be solved, and warns of what is doubtful. */
    public static void check(RawGnss raw, Consumer<String> warn) {
        Vec3 stated = raw.base().station().antennaPosition().orElseThrow();
        List<Vec3> base = positions(raw.base(), raw, stated);
        List<Vec3> rover = positions(raw.rover(), raw, stated);
        if (base.isEmpty() || rover.isEmpty()) {
            return;
        }
        if (scatter(base) > STILL && scatter(base) > 2 * scatter(rover)) {
            throw new InputException(Text.format(
                    "%s: the base moves: its own codes place it up to %.0f m from its middle, and those of the rover, %s, %.0f m. Most likely --rover and --base are swapped",
                    raw.base().name(), scatter(base), raw.rover().name(), scatter(rover)));
        }
        double off = median(base).distance(stated);
        String misplaced = Text.format(
                "%s: the base's position is %.0f m from where its own observations place it. %s",
                raw.base().name(),
                off,
                median(rover).distance(stated) < off / 2
                        ? "It is nearer the rover: --rover and --base may be swapped"
                        : "Check --base-position, whose height is above the ellipsoid");
        if (off > FAR_OFF) {
            throw new InputException(misplaced);
        } else if (off > CODE_ERROR) {
            warn.accept(misplaced + ".");
        }
        double baseline = median(rover).distance(stated);
        String apart = Text.format(
                "%s: the baseline is too long: the base is %.0f km from the rover",
                raw.base().name(), baseline / 1000);
        if (baseline > TOO_LONG) {
            throw new InputException(apart + ". Give a base within 30 km");
        } else if (baseline > LONG) {
            warn.accept(apart + ". Beyond 30 km, few epochs fix.");
        }
    }

    /** Code solutions at epochs spread over the time that the receivers share. */
    private static List<Vec3> positions(ObservationLog log, RawGnss raw, Vec3 guess) {
        double next = Math.max(raw.rover().start(), raw.base().start());
        double end = Math.min(raw.rover().end(), raw.base().end());
        double step = (end - next) / SAMPLES;
        int blocks = Math.min(SAMPLES / 4, log.blocks().size());
        List<Vec3> positions = new ArrayList<>();
        for (int i = 0; i < blocks; i++) {
            for (Epoch epoch :
                    log.blocks().get(i * log.blocks().size() / blocks).get()) {
                if (epoch.time() >= next && epoch.time() <= end) {
                    List<CodeSolution.Ranging> rangings = CodeSolution.rangings(epoch, raw.ephemerides());
                    if (rangings.size() >= CodeSolution.ENOUGH) {
                        positions.add(CodeSolution.of(
                                        rangings,
                                        CodeSolution.of(rangings, guess).position())
                                .position());
                        next = epoch.time() + step;
                    }
                }
            }
        }
        return positions;
    }

    private static Vec3 median(List<Vec3> positions) {
        return Vec3.at(
                IntStream.range(0, 3)
                        .mapToDouble(axis -> Quantile.median(positions.stream()
                                .mapToDouble(each -> each.get(axis))
                                .toArray()))
                        .toArray(),
                0);
    }

    /** The distance from their middle that nine in ten stay within. */
    private static double scatter(List<Vec3> positions) {
        return Quantile.of(
                positions.stream().mapToDouble(median(positions)::distance).toArray(), 0.9);
    }
}
