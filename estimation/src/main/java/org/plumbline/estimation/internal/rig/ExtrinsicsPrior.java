package org.plumbline.estimation.internal.rig;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far a stated mounting is taken to be from the truth, when the motion is to show the rest. */
public final class ExtrinsicsPrior {
    /** The rig that the estimate started from: the stated one, or the one that the motion showed in its place. */
    public static final String FILE = "rig_prior.yaml";
    /** The sigma of an unknown that must not move. */
    public static final double HELD = 1e-7;

    private ExtrinsicsPrior() {}

    /** The sigma of one of the seven unknowns, were it free. */
    public static double sigma(int unknown) {
        return switch (CalibrationPart.of(unknown)) {
            case BORESIGHT -> Math.toRadians(3);
            case LEVER_ARM -> 0.1;
            default -> 0.03;
        };
    }

    /** Sigmas that let nothing move. */
    public static double[] held() {
        return DoubleStream.generate(() -> HELD).limit(Extrinsics.SIZE).toArray();
    }

    /** Whether an unknown is out of reach because the IMU is slow. The time offset still shows. */
    public static boolean isHidden(int unknown, boolean slowImu) {
        return slowImu && CalibrationPart.of(unknown) != CalibrationPart.TIME_OFFSET;
    }

    /** All seven, with the rig's holds obeyed. */
    public static double[] sigmas(Rig rig, boolean slowImu) {
        return IntStream.range(0, Extrinsics.SIZE)
                .mapToDouble(i -> rig.scanner(0).holds(i) || isHidden(i, slowImu) ? HELD : sigma(i))
                .toArray();
    }
}
