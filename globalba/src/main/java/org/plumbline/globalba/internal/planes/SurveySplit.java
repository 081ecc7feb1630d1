package org.plumbline.globalba.internal.planes;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Quantile;

/**
 * One bin's planes, parted by survey. Where two surveys lie much further apart on a plane than they do on most, the
 * surface has changed between the visits, and that plane does not tie them.
 */
final class SurveySplit {
    /** Sigmas beyond which a gap is a change. */
    private static final double CHANGED = 3;

    /** The clusters that each survey needs on a plane for its gap to be reported. */
    private static final int WELL_SEEN = 3;

    /** The planes to adjust on; and the same with a plane for each survey. */
    final PlaneList joint = new PlaneList();

    final PlaneList apart = new PlaneList();
    final List<Overlaps.Gap> gaps = new ArrayList<>();

    /** A survey's run of clusters on a plane, with their weight and their mean offset from it. */
    private record Share(int survey, int from, int to, double weight, double offset) {}

    /** The surveys' slices start at {@code firstSlices}. */
    SurveySplit(PlaneList planes, int[] firstSlices, double slack) {
        int[] data = planes.data;
        for (int head = 0; head < planes.size; head = PlaneList.next(data, head)) {
            List<Share> seen = shares(data, head, firstSlices).stream()
                    .filter(share -> share.to - share.from >= WELL_SEEN * PlaneList.ENTRY)
                    .toList();
            for (int j = 1; j < seen.size(); j++) {
                for (Share earlier : seen.subList(0, j)) {
                    gaps.add(new Overlaps.Gap(
                            earlier.survey, seen.get(j).survey, Math.abs(earlier.offset - seen.get(j).offset)));
                }
            }
        }
        double usual = gaps.isEmpty()
                ? Double.POSITIVE_INFINITY
                : Quantile.MAD_TO_SIGMA
                        * Quantile.median(
                                gaps.stream().mapToDouble(Overlaps.Gap::metres).toArray());
        for (int head = 0; head < planes.size; head = PlaneList.next(data, head)) {
            List<Share> shares = shares(data, head, firstSlices);
            boolean changed = hasChanged(shares, usual, slack);
            for (Share share : shares) {
                apart.copy(data, head, share.from, share.to);
                if (changed) {
                    joint.copy(data, head, share.from, share.to);
                }
            }
            if (!changed) {
                joint.copy(data, head, head + PlaneList.HEAD, PlaneList.tail(data, head));
            }
        }
    }

    private static boolean hasChanged(List<Share> shares, double usual, double slack) {
        for (int j = 1; j < shares.size(); j++) {
            Share one = shares.get(j);
            for (Share other : shares.subList(0, j)) {
                double sigma = Math.sqrt(usual * usual + 1 / one.weight + 1 / other.weight);
                if (Math.abs(one.offset - other.offset) > CHANGED * sigma + slack) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Share> shares(int[] data, int head, int[] firstSlices) {
        List<Share> shares = new ArrayList<>();
        int end = PlaneList.tail(data, head);
        for (int survey = 0, at = head + PlaneList.HEAD; at < end; survey++) {
            int from = at;
            double weight = 0;
            double sum = 0;
            for (; at < end && data[at] < firstSlices[survey + 1]; at += PlaneList.ENTRY) {
                // A cluster's first number is Σw, and its seventh Σw r.
                weight += PlaneList.value(data, at + 1);
                sum += PlaneList.value(data, at + 7);
            }
            if (at > from) {
                shares.add(new Share(survey, from, at, weight, sum / weight));
            }
        }
        return shares;
    }
}
