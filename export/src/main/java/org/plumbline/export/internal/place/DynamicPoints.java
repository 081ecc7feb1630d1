package org.plumbline.export.internal.place;

import java.util.BitSet;
import java.util.List;

/**
 * Finds the points of things that moved, by visibility: a few seconds earlier or later, some scanner's rays went straight
 * through the place where such a point lies.
 */
final class DynamicPoints {
    private static final int FEWEST_VOTES = 2;
    private final List<RangeImages> scanners;

    DynamicPoints(ScanSequence sequence) {
        scanners = sequence.scanners.stream().map(RangeImages::new).toList();
    }

    /** Which points of a scanner's scan, given in the trajectory's frame, more images see through than find again. */
    BitSet among(int scanner, double time, double[] xyz, int count) {
        byte[] through = new byte[count];
        byte[] found = new byte[count];
        for (int i = 0; i < scanners.size(); i++) {
            // Another scanner may have been off for minutes, and the trajectory may have drifted since.
            scanners.get(i)
                    .vote(time, i == scanner ? Double.POSITIVE_INFINITY : RangeImages.WINDOW, xyz, through, found);
        }
        BitSet moved = new BitSet(count);
        for (int i = 0; i < count; i++) {
            if (through[i] >= FEWEST_VOTES && through[i] > found[i]) {
                moved.set(i);
            }
        }
        return moved;
    }
}
