package org.plumbline.estimation.internal.rig;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;

/**
 * What a driver has done to a scanner's points, where that is not the usual.
 *
 * @param feet whether their coordinates are in feet
 * @param deskewedTo the instant to which each scan has been deskewed already, although it kept its points' times
 */
public record ScanConvention(boolean feet, @Nullable Instant deskewedTo) implements Serializable {
    public static final ScanConvention USUAL = new ScanConvention(false, null);

    public static final double FOOT = 0.3048;

    /** An instant of a scan. */
    public enum Instant {
        START,
        MIDDLE,
        END;

        /** The nearest to a share of the way through a scan. */
        public static Instant nearest(double share) {
            return share < 0.25 ? START : share < 0.75 ? MIDDLE : END;
        }

        public static Optional<Instant> named(String word) {
            return Arrays.stream(values())
                    .filter(each -> each.word().equalsIgnoreCase(word))
                    .findAny();
        }

        public double share() {
            return this == START ? 0 : this == MIDDLE ? 0.5 : 1;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The scans in metres, with each point at the time of the pose that places it. */
    public Scans apply(Scans raw) {
        if (equals(USUAL)) {
            return raw;
        }
        return new Scans() {
            @Override
            public int size() {
                return raw.size();
            }

            @Override
            public double time(int scan) {
                return raw.time(scan) + (deskewedTo == null ? 0 : deskewedTo.share() * raw.duration(scan));
            }

            @Override
            public double duration(int scan) {
                return deskewedTo == null ? raw.duration(scan) : 0;
            }

            @Override
            public int count(int scan) {
                return raw.count(scan);
            }

            @Override
            public synchronized double medianRange() {
                return raw.medianRange() * (feet ? FOOT : 1);
            }

            @Override
            public Scan read(int index) {
                Scan scan = raw.read(index).at(time(index));
                for (int i = 0; feet && i < scan.xyz().length; i++) {
                    scan.xyz()[i] *= (float) FOOT;
                }
                if (deskewedTo != null) {
                    Arrays.fill(scan.offset(), 0);
                }
                return scan;
            }
        };
    }
}
