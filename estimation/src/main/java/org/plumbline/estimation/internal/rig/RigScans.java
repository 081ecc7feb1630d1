package org.plumbline.estimation.internal.rig;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scans;

/**
 * A rig with its scanners' scans.
 *
 * @param raw as each scanner reported them, in the rig's order
 */
public record RigScans(Rig rig, List<? extends Scans> raw) {
    public int size() {
        return raw.size();
    }

    public RigScans with(Rig other) {
        return new RigScans(other, raw);
    }

    /** One scanner's scans in the usual convention, with its own errors still in them. */
    public Scans uncorrected(int scanner) {
        return rig.scanner(scanner).intrinsics().convention().apply(raw.get(scanner));
    }

    /** One scanner's scans, corrected by its intrinsics. */
    public Scans corrected(int scanner) {
        return rig.scanner(scanner).intrinsics().correct(raw.get(scanner));
    }

    /** All scanners as one, which the first one's extrinsics place. */
    public Scans merged() {
        return MergedScans.of(
                IntStream.range(0, size()).mapToObj(this::corrected).toList(),
                rig.scanners().stream().map(Scanner::extrinsics).toList());
    }
}
