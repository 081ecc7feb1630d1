package org.plumbline.odometry.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.odometry.internal.lmbao.Lmbao;

/** Short tracks by the scans alone, each made once: every pass that starts at a scan asks for the same. */
final class ScanMotions {
    private final Scans scans;
    private final Workers workers;
    private final Map<List<Integer>, Lmbao.Result> known = new HashMap<>();

    ScanMotions(Scans scans, Workers workers) {
        this.scans = scans;
        this.workers = workers;
    }

    Scans scans() {
        return scans;
    }

    Lmbao.Result from(int first, int count) {
        return known.computeIfAbsent(
                List.of(first, count),
                key -> Lmbao.track(scans, first, Math.min(first + count, scans.size()), workers, Progress.SILENT));
    }
}
