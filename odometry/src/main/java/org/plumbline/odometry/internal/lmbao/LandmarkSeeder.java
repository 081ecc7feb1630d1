package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * Makes landmarks of the points that none tracks (section III-B). The paper finds smooth and sharp points in a range
 * image, which only a spinning scanner has. Here the shape of a sphere of points decides, for any pattern: the smallest
 * sphere whose points are flat, or lie on a line, becomes a landmark.
 */
final class LandmarkSeeder {
    private static final int FEWEST = 10;

    /** The smallest radius, in spacings of the points and in metres. */
    private static final double SPACINGS = 2;

    private static final double SMALLEST = 0.3;
    /** The radius doubles up to so many of the smallest, and at least to these metres, for sparse points far away. */
    private static final double GROWTH = 4;

    private static final double LARGE = 3;

    private final Buckets buckets = new Buckets();
    private final VoxelIndex tried = new VoxelIndex(4096);
    private final PlaneFit fit = new PlaneFit();
    private final double[] moments = new double[Moments.SIZE];
    private List<WindowScan> scans = List.of();
    /** The points found in the sphere at hand, each as its scan's number times 2¹⁶ plus its own. */
    private int[] members = new int[1024];

    private int count;

    /** New landmarks around free points of the last scan, which also take the free points of the others. */
    List<Landmark> seed(List<WindowScan> window) {
        scans = window;
        WindowScan newest = window.get(window.size() - 1);
        List<Landmark> created = new ArrayList<>();
        double smallest = Math.max(SMALLEST, SPACINGS * newest.features.spacing());
        for (double radius = smallest; radius <= Math.max(GROWTH * smallest, LARGE); radius *= 2) {
            fileFreePoints(0.5 / radius);
            tried.clear();
            for (int i = 0; i < newest.count; i++) {
                int known = tried.size();
                if (newest.landmark(i) == null && tried.add(key(newest, i, 0.7 / radius)) == known) {
                    Vec3 centre = Vec3.at(newest.world, 3 * i);
                    gather(centre, radius);
                    if (count >= FEWEST && fit.fit(moments, 0)) {
                        boolean plane = isPlane(radius);
                        if (plane || (isEdge(radius, newest.state()) && standsFree(radius, centre, newest))) {
                            created.add(claim(new Landmark(
                                    !plane,
                                    radius,
                                    centre,
                                    newest.state().worldFromLidar().position())));
                        }
                    }
                }
            }
        }
        return created;
    }

    private static long key(WindowScan scan, int point, double perMetre) {
        return VoxelIndex.key(scan.world[3 * point], scan.world[3 * point + 1], scan.world[3 * point + 2], perMetre);
    }

    private void fileFreePoints(double perMetre) {
        buckets.clear();
        for (int s = 0; s < scans.size(); s++) {
            WindowScan scan = scans.get(s);
            for (int i = 0; i < scan.count; i++)
                if (scan.landmark(i) == null) buckets.add(key(scan, i, perMetre), s << 16 | i);
        }
    }

    /** A sphere touches eight voxels as wide as itself. */
    private void gather(Vec3 centre, double radius) {
        count = 0;
        Arrays.fill(moments, 0);
        Vec3 low = centre.times(0.5 / radius).minus(Vec3.all(0.5));
        for (int corner = 0; corner < 8; corner++) {
            long key = VoxelIndex.key(low.x() + (corner & 1), low.y() + (corner >> 1 & 1), low.z() + (corner >> 2), 1);
            for (int e = buckets.first(key); e >= 0; e = buckets.next(e)) {
                int member = buckets.item(e);
                WindowScan scan = scans.get(member >> 16);
                int point = member & 0xFFFF;
                double x = scan.world[3 * point] - centre.x();
                double y = scan.world[3 * point + 1] - centre.y();
                double z = scan.world[3 * point + 2] - centre.z();
                if (x * x + y * y + z * z < radius * radius && scan.landmark(point) == null) {
                    Moments.add(moments, 0, x, y, z);
                    if (count == members.length) members = Arrays.copyOf(members, 2 * count);
                    members[count++] = member;
                }
            }
        }
    }

    /** One scan line is flat too, in the plane of its beam: a plane must be wider than range noise can make it. */
    private boolean isPlane(double radius) {
        double thickest = 0.025 + 0.01 * radius;
        double narrowest = Math.max(0.06, 0.2 * radius);
        return fit.variance < thickest * thickest && fit.width > narrowest * narrowest && fit.width > 16 * fit.variance;
    }

    /** A line of points is an edge unless the scanner drew it, sweeping around its axis or running along it in time. */
    private boolean isEdge(double radius, ScanState state) {
        if (fit.width > Landmark.THICKEST * Landmark.THICKEST
                || fit.length < 16 * fit.width
                || fit.length < 0.16 * radius * radius) return false;
        Vec3 direction = Landmark.longestAxis(moments, fit);
        if (Math.abs(direction.dot(state.worldFromLidar().rotation().column(2))) < 0.7) return false;
        // The sums of place along the line and of time, as the x and y of moments.
        double[] m = new double[Moments.SIZE];
        for (int i = 0; i < count; i++) {
            WindowScan scan = scans.get(members[i] >> 16);
            int point = members[i] & 0xFFFF;
            Moments.add(m, 0, direction.dot(Vec3.at(scan.world, 3 * point)), scan.offset(point), 0);
        }
        double together = m[5] - m[1] * m[2] / count;
        return together * together <= 0.5 * (m[4] - m[1] * m[1] / count) * (m[7] - m[2] * m[2] / count);
    }

    /**
     * What is left of a wall between two landmarks is a line too, and so is a column of beams on a wall at a glancing
     * angle. Such a line has a plane's points beside it, or lies in a plane that is seen nearby.
     */
    private boolean standsFree(double radius, Vec3 origin, WindowScan scan) {
        Vec3 centre = origin.plus(fit.centroid());
        Vec3 direction = Landmark.longestAxis(moments, fit);
        double nearby = 0.7 * centre.distance(scan.state().worldFromLidar().position());
        for (int i = 0; i < scan.count; i++) {
            Landmark plane = scan.landmark(i);
            if (plane != null && !plane.edge) {
                Vec3 away = centre.minus(Vec3.at(scan.world, 3 * i));
                boolean inPlane =
                        Math.abs(away.dot(plane.axis(0))) < 0.1 && Math.abs(direction.dot(plane.axis(0))) < 0.2;
                if (away.norm() < (inPlane ? nearby : radius + 0.2)) return false;
            }
        }
        return true;
    }

    private Landmark claim(Landmark landmark) {
        for (int i = 0; i < count; i++) {
            WindowScan scan = scans.get(members[i] >> 16);
            int point = members[i] & 0xFFFF;
            scan.landmarks[point] = landmark;
            scan.weights[point] = 1;
            landmark.add(scan.world, 3 * point, 1);
        }
        landmark.refit(fit);
        return landmark;
    }
}
