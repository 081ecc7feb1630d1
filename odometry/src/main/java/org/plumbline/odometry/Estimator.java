package org.plumbline.odometry;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.core.UsageException;

/** The odometry methods. */
public enum Estimator {
    /** Bundle adjustment on same-plane points in a sliding window; the most accurate. */
    BA_LINS,
    /** Frame-to-frame point-to-plane factors in a sliding window. */
    FF_LINS,
    /** A multi-state constraint Kalman filter; the fastest. */
    MSC_LIO,
    /** Landmarks from scans alone, with no IMU. */
    LMBAO,
    /** Visual-inertial odometry in a sliding window. Any scanner is only carried along. */
    VIO;

    /** The name that {@code --odometry} takes, such as {@code ba-lins}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The estimator with a label. */
    public static Estimator named(String label) {
        return Stream.of(values())
                .filter(each -> each.label().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(() -> new UsageException("--odometry " + label + ": must be one of "
                        + Stream.of(values()).map(Estimator::label).collect(Collectors.joining(", "))));
    }
}
