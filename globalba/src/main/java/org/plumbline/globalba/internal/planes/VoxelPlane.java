package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.List;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.planes.PlaneSchur;
import org.plumbline.estimation.internal.planes.SurfaceNoise;
import org.plumbline.estimation.internal.rig.BeamModel;

/** The points of one voxel and the plane through them, from which a landmark is made. Metres, from the first point. */
final class VoxelPlane {
    /** A Gaussian's variance over its median square. */
    private static final double MEDIAN_TO_VARIANCE = Quantile.MAD_TO_SIGMA * Quantile.MAD_TO_SIGMA;
    /** Metres by which a surface seems to lie elsewhere from another viewpoint, however many points are averaged. */
    private static final double VIEW_ERROR = 0.001;
    /** The viewpoints of one plane that count as independent. */
    private static final double VIEWS = 8;

    private static final int LOOKS = 8;
    private final double unit;
    private final double[] scanners;
    private final List<SurfaceNoise> noises;
    private final PlaneSearch.Options options;
    private final PlaneFit fit = new PlaneFit();
    private final double[] moments = new double[Moments.SIZE];
    private final double[] plane = new double[PlaneSchur.PLANE];
    private final double[] cluster = new double[PlaneSchur.CLUSTER];
    private int[] points = new int[0];
    private int from;
    private int to;
    private double gate;
    private double count;
    private double usual;
    /** Of the view last looked at. */
    private double range;

    private double facing;
    private int scanner;

    /** For the cluster in hand: each line's count, Σa, Σb and Σr, and the lines that it has. */
    private final double[] lineSums = new double[4 * Scan.MOST_LINES];

    private final int[] linesSeen = new int[Scan.MOST_LINES];

    VoxelPlane(VoxelGrid grid, double[] scanners, List<SurfaceNoise> noises, PlaneSearch.Options options) {
        unit = grid.unit();
        this.scanners = scanners;
        this.noises = noises;
        this.options = options;
    }

    private int sliceOf(int at) {
        return points[at + 3] >>> VoxelGrid.LINE_BITS;
    }

    private double along(int at, int axis) {
        return (points[at + axis] - points[from + axis]) * unit;
    }

    /** Fits a run of points; with a finite gate, those within it of the last fit. */
    boolean fit(int[] all, int start, int end, double within) {
        points = all;
        from = start;
        to = end;
        gate = within;
        Arrays.fill(moments, 0);
        for (int at = from; at < to; at += VoxelGrid.POINT) {
            double x = along(at, 0);
            double y = along(at, 1);
            double z = along(at, 2);
            if (!(Math.abs(fit.distance(x, y, z)) > gate)) {
                Moments.add(moments, 0, x, y, z);
            }
        }
        count = moments[0];
        return count > 3 && fit.fit(moments, 0);
    }

    /** Sets the range and the signed cosine from which a point's slice saw the plane. */
    private void look(int at) {
        int slice = 6 * sliceOf(at);
        scanner = sliceOf(at) % noises.size();
        double x = scanners[slice] - points[from] * unit - fit.x;
        double y = scanners[slice + 1] - points[from + 1] * unit - fit.y;
        double z = scanners[slice + 2] - points[from + 2] * unit - fit.z;
        range = Math.sqrt(x * x + y * y + z * z);
        facing = (x * fit.nx + y * fit.ny + z * fit.nz) / range;
    }

    /** Judges the shape, and finds the {@link #usual} thickness from a few of the views. */
    boolean isFlat(double voxel) {
        double cosine = 0;
        usual = 0;
        for (int i = 0; i < LOOKS; i++) {
            look(from + VoxelGrid.POINT * (int) ((i + 0.5) * (to - from) / (VoxelGrid.POINT * LOOKS)));
            cosine += Math.abs(facing) / LOOKS;
            usual += noises.get(scanner).expected(range, Math.abs(facing)) / LOOKS;
        }
        return SurfaceNoise.isFlat(fit, voxel, cosine);
    }

    double usual() {
        return usual;
    }

    double count() {
        return count;
    }

    double thickness() {
        return fit.variance * count / (count - 3);
    }

    /** Shows some of the points' distances to the noise model, a like number for every patch. */
    void teach() {
        int step = VoxelGrid.POINT * Math.max(1, (int) count / 32);
        for (int at = from; at < to; at += step) {
            look(at);
            noises.get(scanner)
                    .observe(
                            range,
                            Math.abs(facing),
                            MEDIAN_TO_VARIANCE
                                    * Math.pow(fit.distance(along(at, 0), along(at, 1), along(at, 2)), 2)
                                    * count
                                    / (count - 3));
        }
    }

    /** Makes a landmark for each side from which the plane was seen: the two faces of a thin wall stay apart. */
    void addTo(PlaneList planes) {
        double slack = options.slack();
        PlaneSchur.describe(Vec3.ZERO, fit.normal(), plane, 0);
        Vec3 centre = fit.centroid().plus(new Vec3(points[from], points[from + 1], points[from + 2]), unit);
        if (addSide(planes, centre, slack, 1)) {
            addSide(planes, centre, slack, -1);
        }
    }

    /** Adds one side's clusters, one for each slice, and tells whether the other side has any. */
    private boolean addSide(PlaneList planes, Vec3 centre, double slack, int side) {
        double rougher = Math.max(1, thickness() / usual);
        double shared = count * VIEW_ERROR * VIEW_ERROR / VIEWS;
        boolean otherSide = false;
        planes.begin(centre, plane);
        for (int at = from, end; at < to; at = end) {
            end = at;
            while (end < to && sliceOf(end) == sliceOf(at)) {
                end += VoxelGrid.POINT;
            }
            look(at);
            otherSide |= facing * side < 0;
            if (facing * side > 0 && sum(at, end)) {
                double variance = rougher * noises.get(scanner).expected(range, Math.abs(facing));
                PlaneSchur.cluster(plane, moments, 0, 1, cluster);
                double offset = cluster[6] / cluster[0];
                double chiSquare = offset * offset / (variance * (1 / cluster[0] + 0.05) + slack * slack);
                double weight = 1 / ((variance + shared) * (1 + chiSquare / 9));
                int slice = 6 * sliceOf(at);
                Vec3 ray = centre.plus(Vec3.at(moments, 1), 1 / moments[0]).minus(Vec3.at(scanners, slice));
                Vec3 byBeam = BeamModel.jacobian(ray, Vec3.at(scanners, slice + 3), fit.normal());
                planes.add(sliceOf(at), cluster, weight, byBeam.x());
                if (options.withLines()) {
                    addLines(planes, at, end, weight, byBeam);
                }
            }
        }
        planes.end();
        return otherSide;
    }

    /** Parts the cluster in the moments by line. */
    private void addLines(PlaneList planes, int start, int end, double weight, Vec3 byBeam) {
        int count = 0;
        for (int at = start; at < end; at += VoxelGrid.POINT) {
            int line = points[at + 3] & (Scan.MOST_LINES - 1);
            double x = along(at, 0) - fit.x;
            double y = along(at, 1) - fit.y;
            double z = along(at, 2) - fit.z;
            double residual = x * fit.nx + y * fit.ny + z * fit.nz;
            if (line < options.lines()[scanner] && Math.abs(residual) <= gate) {
                if (lineSums[4 * line]++ == 0) {
                    linesSeen[count++] = line;
                }
                lineSums[4 * line + 1] += x * plane[6] + y * plane[7] + z * plane[8];
                lineSums[4 * line + 2] += x * plane[9] + y * plane[10] + z * plane[11];
                lineSums[4 * line + 3] += residual;
            }
        }
        planes.beginLines(count, byBeam, scanner, weight * Moments.squareAlong(moments, 0, fit.nx, fit.ny, fit.nz));
        int first = options.firstLine(scanner);
        for (int i = 0; i < count; i++) {
            planes.addLine(first + linesSeen[i], lineSums, 4 * linesSeen[i], weight);
            Arrays.fill(lineSums, 4 * linesSeen[i], 4 * linesSeen[i] + 4, 0);
        }
    }

    /** The moments of a run's points within the gate, about the plane's centre. */
    private boolean sum(int start, int end) {
        Arrays.fill(moments, 0);
        for (int at = start; at < end; at += VoxelGrid.POINT) {
            double x = along(at, 0);
            double y = along(at, 1);
            double z = along(at, 2);
            if (Math.abs(fit.distance(x, y, z)) <= gate) {
                Moments.add(moments, 0, x - fit.x, y - fit.y, z - fit.z);
            }
        }
        return moments[0] > 0;
    }
}
