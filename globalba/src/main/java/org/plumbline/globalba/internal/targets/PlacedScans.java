package org.plumbline.globalba.internal.targets;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Pieces;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A rig's scans, with the path that places them. */
final class PlacedScans {
    /** Metres within which a disc is looked for. */
    static final double FARTHEST = 200;

    final RigScans rig;
    final Trajectory path;
    private final Pieces pieces;
    private final List<Scans> corrected;

    PlacedScans(RigScans rig, Trajectory path, Pieces pieces) {
        this.rig = rig;
        this.path = path;
        this.pieces = pieces;
        corrected = IntStream.range(0, rig.size()).mapToObj(rig::corrected).toList();
    }

    int scanners() {
        return corrected.size();
    }

    Scans of(int scanner) {
        return corrected.get(scanner);
    }

    /** When a scan starts, on the IMU's clock. */
    double time(int scanner, int scan) {
        return of(scanner).time(scan) + rig.rig().scanner(scanner).extrinsics().timeOffset();
    }

    /** The numbers of the scans that have poses throughout. */
    int[] covered(int scanner) {
        return IntStream.range(0, of(scanner).size())
                .filter(i -> {
                    double start = time(scanner, i);
                    double end = start + of(scanner).duration(i);
                    return start >= path.start() && end <= path.end() && pieces.holds(start, end);
                })
                .toArray();
    }

    Deskew sweep(int scanner, Scan scan) {
        return Deskew.of(scan, path, rig.rig().scanner(scanner).extrinsics());
    }
}
