package org.plumbline.estimation.internal.rig;

import java.util.Locale;

/** The parts of a sensor's calibration that a rig can hold, and their places among the seven extrinsic unknowns. */
public enum CalibrationPart {
    BORESIGHT(0, 3),
    LEVER_ARM(3, 3),
    TIME_OFFSET(6, 1),
    /** A scanner's intrinsics, which are not among the seven. */
    BEAMS(7, 0),
    /** A camera's intrinsics. */
    LENS(7, 0);

    public final int first;
    public final int count;

    CalibrationPart(int first, int count) {
        this.first = first;
        this.count = count;
    }

    /** The part that one of the seven unknowns belongs to. */
    public static CalibrationPart of(int unknown) {
        return unknown < 3 ? BORESIGHT : unknown < 6 ? LEVER_ARM : TIME_OFFSET;
    }

    /** The key in a rig file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
