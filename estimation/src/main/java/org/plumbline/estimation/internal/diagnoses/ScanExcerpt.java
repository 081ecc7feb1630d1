package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.survey.Scan;

/** A few thousand points of a few dozen scans, spread evenly over a stream of any length. */
public final class ScanExcerpt {
    private static final int MOST_SCANS = 64;
    private static final int MOST_POINTS = 4096;

    private final List<Thinned> scans = new ArrayList<>();
    private long offered;
    private long stride = 1;

    /**
     * Some of a scan's points, in an order that favours no line and no moment.
     *
     * @param weight how many of the scan's points each stands for
     */
    record Thinned(Scan points, double weight) {}

    /** Offers the stream's next scan. Returns whether the excerpt is full: the next that it takes will thin it by half. */
    public boolean add(Scan scan) {
        if (scan.count() == 0 || offered++ % stride != 0) {
            return false;
        }
        if (scans.size() == MOST_SCANS) {
            for (int i = 0; i < MOST_SCANS / 2; i++) {
                scans.set(i, scans.get(2 * i));
            }
            scans.subList(MOST_SCANS / 2, MOST_SCANS).clear();
            stride *= 2;
        }
        int[] points = new int[Math.min(MOST_POINTS, scan.count())];
        for (int k = 0; k < points.length; k++) {
            double turns = k * 0.6180339887498949;
            points[k] = points.length == scan.count() ? scan.shuffled(k) : (int) ((turns - (int) turns) * scan.count());
        }
        scans.add(new Thinned(scan.select(points), (double) scan.count() / points.length));
        return scans.size() == MOST_SCANS;
    }

    List<Thinned> scans() {
        return scans;
    }
}
