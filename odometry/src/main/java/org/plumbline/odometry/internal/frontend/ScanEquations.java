package org.plumbline.odometry.internal.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.solver.NormalEquations;

/** What the scans say about the twists of a window's keyframes, and how well the newest keyframe agrees with the rest. */
public final class ScanEquations {
    /** Work is cut into so many pieces whatever the thread count. */
    public static final int PIECES = 8;
    /** The lower triangle of H, and g: six unknowns a keyframe, oldest first. */
    public final double[][] lower;

    public final double[] gradient;
    private final Degeneracy degeneracy;
    private final double[] facing = new double[Moments.SIZE];
    private final int[] sloping = new int[2];
    private final int[] facingDegenerate = new int[2];
    private int links;
    private int matched;
    private int inliers;

    public ScanEquations(int keyframes, Degeneracy degeneracy) {
        lower = new double[6 * keyframes][6 * keyframes];
        gradient = new double[6 * keyframes];
        this.degeneracy = degeneracy;
    }

    /** The sum of {@link #PIECES} parts, each filled on some thread. */
    public static ScanEquations inPieces(
            int keyframes, Degeneracy degeneracy, Workers workers, ObjIntConsumer<ScanEquations> fill) {
        ScanEquations sum = new ScanEquations(keyframes, degeneracy);
        workers.map(PIECES, piece -> {
                    ScanEquations part = new ScanEquations(keyframes, degeneracy);
                    fill.accept(part, piece);
                    return part;
                })
                .forEach(sum::add);
        return sum;
    }

    private void add(ScanEquations part) {
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] += part.gradient[i];
            for (int j = 0; j <= i; j++) {
                lower[i][j] += part.lower[i][j];
            }
        }
        Moments.add(facing, 0, part.facing, 0, 1);
        Arrays.setAll(sloping, i -> sloping[i] + part.sloping[i]);
        Arrays.setAll(facingDegenerate, i -> facingDegenerate[i] + part.facingDegenerate[i]);
        links += part.links;
        matched += part.matched;
        inliers += part.inliers;
    }

    /** Counts a point of the newest keyframe that has met its plane. */
    public void countLink() {
        links++;
    }

    public int links() {
        return links;
    }

    /** Counts a map point that should lie on a plane and does not. */
    public void countOutlier() {
        matched++;
    }

    /** Counts a map point on a plane, with the normal's {@link Degeneracy#normalSigma} and its distance's variance and χ². One point stands for each plane. */
    public void countResidual(
            Vec3 normal, double normalSigma, double variance, double chiSquare, boolean standsForPlane) {
        matched++;
        if (chiSquare > NoiseModel.OUTLIER) {
            return;
        }
        double information = 1 / variance;
        inliers++;
        Vec3 weighted = normal.times(information);
        facing[0] += information;
        facing[4] += weighted.x() * normal.x();
        facing[5] += weighted.x() * normal.y();
        facing[6] += weighted.x() * normal.z();
        facing[7] += weighted.y() * normal.y();
        facing[8] += weighted.y() * normal.z();
        facing[9] += weighted.z() * normal.z();
        for (int i = 0; i < degeneracy.weak.size(); i++) {
            sloping[i] += Math.abs(normal.dot(degeneracy.weak.get(i))) > normalSigma ? 1 : 0;
        }
        for (int i = 0; standsForPlane && i < degeneracy.degenerate.size(); i++) {
            facingDegenerate[i] +=
                    Math.abs(degeneracy.projected(normal, normalSigma).dot(degeneracy.degenerate.get(i))) > 0.1 ? 1 : 0;
        }
    }

    /** The weak directions as this tally finds them, for the next linearisation. */
    public Degeneracy degeneracy() {
        return inliers < 10 ? degeneracy : degeneracy.next(facing, i -> sloping[i] / (double) inliers);
    }

    public int matched() {
        return matched;
    }

    public int inliers() {
        return inliers;
    }

    /** Whether some direction has next to no plane that faces it. */
    public boolean leavesDirectionFree() {
        return inliers < 10 || IntStream.range(0, degeneracy.degenerate.size()).anyMatch(i -> facingDegenerate[i] < 2);
    }

    /** Adds all to a window's equations. A keyframe's twist is its pose's step plus what the extrinsics add.
     */
    public void addTo(NormalEquations normals, List<Keyframe> keyframes) {
        int size = gradient.length;
        int[] columns = normals.ordering()
                .columns(keyframes.stream()
                        .map(keyframe -> Keys.pose(keyframe.number))
                        .toList());
        int extrinsics = normals.ordering().column(Keys.extrinsics(0));
        double[][] twist = new double[size][];
        Arrays.setAll(
                twist,
                i -> Arrays.copyOfRange(
                        keyframes.get(i / 6).twistByExtrinsics,
                        i % 6 * Extrinsics.SIZE,
                        (i % 6 + 1) * Extrinsics.SIZE));
        for (int i = 0; i < size; i++) {
            int row = columns[i];
            double[] cross = new double[Extrinsics.SIZE];
            for (int j = 0; j < size; j++) {
                double value = j <= i ? lower[i][j] : lower[j][i];
                if (j <= i) {
                    normals.add(row, columns[j], value);
                }
                for (int m = 0; m < Extrinsics.SIZE; m++) {
                    cross[m] += value * twist[j][m];
                }
            }
            normals.gradient()[row] += gradient[i];
            for (int m = 0; m < Extrinsics.SIZE; m++) {
                normals.add(row, extrinsics + m, cross[m]);
                normals.gradient()[extrinsics + m] += twist[i][m] * gradient[i];
                for (int n = 0; n <= m; n++) {
                    normals.add(extrinsics + m, extrinsics + n, twist[i][m] * cross[n]);
                }
            }
        }
    }
}
