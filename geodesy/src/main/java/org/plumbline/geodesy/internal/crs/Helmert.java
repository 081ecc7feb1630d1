package org.plumbline.geodesy.internal.crs;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A similarity between two datums' Earth-centred coordinates: p' = t + (1 + s)(p + r × p).
 *
 * @param accuracy metres; NaN when not stated
 * @param values shifts in metres, position-vector turns in arc seconds and scale in parts per million; then, where they
 *     change with time, their yearly rates and their epoch
 * @param inverted whether it leads from p' to p
 */
record Helmert(Area area, String name, double accuracy, double[] values, boolean inverted) {
    static final int PARAMETERS = 7;

    /** From the four fields that both tables give it. */
    static Helmert parse(List<String> fields) {
        return new Helmert(
                Area.parse(fields.get(0)),
                fields.get(1),
                Double.parseDouble(fields.get(2)),
                EpsgTable.numbers(fields.get(3)),
                false);
    }

    /** A shift of zero that EPSG does not list. */
    static Helmert equating(Datum one, Datum other, double accuracy) {
        return new Helmert(Area.WORLD, one.name() + " as " + other.name(), accuracy, new double[PARAMETERS], false);
    }

    Helmert inverse() {
        return new Helmert(area, name, accuracy, values, !inverted);
    }

    boolean isZero() {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    boolean changesWithTime() {
        return values.length > PARAMETERS;
    }

    /** As it is in a year, such as 2024.5. */
    Helmert in(double year) {
        if (!changesWithTime()) {
            return this;
        }
        double[] then = new double[PARAMETERS];
        Arrays.setAll(then, i -> values[i] + values[PARAMETERS + i] * (year - values[2 * PARAMETERS]));
        return new Helmert(area, name, accuracy, then, inverted);
    }

    /** The inverse is of the first order in the turn, as EPSG's methods are. */
    Vec3 apply(Vec3 ecef) {
        Vec3 shift = Vec3.at(values, 0);
        Vec3 turn = Vec3.at(values, 3).times(Math.toRadians(1.0 / 3600));
        double scale = 1 + 1e-6 * values[6];
        if (inverted) {
            Vec3 p = ecef.minus(shift).times(1 / scale);
            return p.minus(turn.cross(p));
        }
        return shift.plus(ecef.plus(turn.cross(ecef)), scale);
    }
}
