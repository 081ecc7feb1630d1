package org.plumbline.export.internal.place;

import org.plumbline.core.internal.geometry.Vec3;

/** Numbers a survey's passes from 1: a new one begins after a gap, and where the course turns off the pass's line. */
final class PassNumbers {
    private static final double GAP_SECONDS = 2;
    /** The course is taken over this distance, so that a walker's sway does not count. */
    private static final double STRIDE = 3;

    private static final double SHORTEST_PASS = 10;
    private static final double TURN_COSINE = Math.cos(Math.toRadians(50));
    private static final Vec3 LEVEL = new Vec3(1, 1, 0);

    private PassNumbers() {}

    /** Each scan's pass. The course is the first scanner's throughout, and a gap is one in every scanner's scans. */
    static int[] of(ScanSequence sequence) {
        int[] passes = new int[sequence.size()];
        int pass = 0;
        double lastEnd = Double.NEGATIVE_INFINITY;
        Vec3 first = Vec3.ZERO;
        Vec3 mark = Vec3.ZERO;
        for (int index = 0; index < passes.length; index++) {
            ScanPoses poses = sequence.poses(index);
            int scan = sequence.scan(index);
            double start = poses.start(scan);
            double end = poses.end(scan);
            if (sequence.spans.covers(start, start) || sequence.spans.covers(end, end)) {
                Vec3 here = sequence.scanners.get(0).origin(poses.middle(scan)).times(LEVEL);
                boolean strode = here.distance(mark) >= STRIDE;
                if (start - lastEnd > GAP_SECONDS || (strode && turns(mark.minus(first), here.minus(mark)))) {
                    pass++;
                    first = here;
                    mark = here;
                } else if (strode) {
                    mark = here;
                }
                lastEnd = Math.max(lastEnd, end);
            }
            passes[index] = Math.max(1, pass);
        }
        return passes;
    }

    private static boolean turns(Vec3 line, Vec3 course) {
        return line.norm() >= SHORTEST_PASS && line.unit().dot(course.unit()) < TURN_COSINE;
    }
}
