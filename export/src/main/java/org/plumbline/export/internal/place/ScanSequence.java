package org.plumbline.export.internal.place;

import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** The scans of all scanners, corrected by their intrinsics, and numbered in the order in which they start on the IMU's clock. */
public final class ScanSequence {
    final Trajectory trajectory;
    final TrajectorySpans spans;
    /** In the rig's order. */
    final List<ScanPoses> scanners;

    private final byte[] scannerOf;
    private final int[] scanOf;

    /** The tables are as recorded, in the rig's order. */
    public ScanSequence(List<? extends Scans> tables, Rig rig, Trajectory trajectory) {
        this.trajectory = trajectory;
        spans = new TrajectorySpans(trajectory);
        scanners = IntStream.range(0, tables.size())
                .mapToObj(i -> new ScanPoses(
                        rig.scanner(i).intrinsics().correct(tables.get(i)),
                        spans,
                        rig.scanner(i).extrinsics()))
                .toList();
        scanOf = new int[tables.stream().mapToInt(Scans::size).sum()];
        scannerOf = new byte[scanOf.length];
        int[] next = new int[tables.size()];
        for (int index = 0; index < scanOf.length; index++) {
            int scanner = earliest(next);
            scannerOf[index] = (byte) scanner;
            scanOf[index] = next[scanner]++;
        }
    }

    /** The scanner whose next scan starts first; on a tie, the first in the rig. */
    private int earliest(int[] next) {
        int best = -1;
        for (int i = 0; i < next.length; i++) {
            if (next[i] < scanners.get(i).scans.size()
                    && (best < 0
                            || scanners.get(i).start(next[i])
                                    < scanners.get(best).start(next[best]))) {
                best = i;
            }
        }
        return best;
    }

    public int size() {
        return scanOf.length;
    }

    /** The points in a scan. */
    public int count(int index) {
        return poses(index).scans.count(scan(index));
    }

    /** Of each scanner that has any scan with poses. */
    public List<ThinnedScans> thinned() {
        return scanners.stream()
                .map(ThinnedScans::new)
                .filter(each -> each.size() > 0)
                .toList();
    }

    /** The index in the rig of a scan's scanner. */
    int scanner(int index) {
        return scannerOf[index];
    }

    ScanPoses poses(int index) {
        return scanners.get(scanner(index));
    }

    /** A scan's number in its own scanner's table. */
    int scan(int index) {
        return scanOf[index];
    }
}
