package org.plumbline.estimation.internal.vision;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.estimation.internal.solver.Vectors;

/**
 * The normal equations of some of one camera's tracks, with their landmarks eliminated by the Schur complement. The unknowns are the
 * poses of a run of nodes, and then the camera's extrinsics, its lens and its readout time.
 */
public final class TrackEquations {
    /** Groups of tracks by their place in the picture, whose gradients are also kept apart. */
    public static final int GROUPS = 8;

    private final CameraUnknowns camera;
    private final Nodes nodes;
    private final int firstNode;
    private final int poses;

    /** The lower triangle: row i ends with column i, and is no longer than a track can tie. */
    private final double[][] rows;

    private final double[][] gradients;

    /** The sums of one view's residuals, before they are spread over the unknowns that move it. */
    private static final class ViewSums {
        final double[] hessian = new double[TrackSums.BY_VIEW * TrackSums.BY_VIEW];
        int features;
        double squares;
    }

    /** Of landmarks that are inliers. Also hands over their fit, picture by picture. */
    TrackEquations(
            CameraUnknowns camera,
            Nodes nodes,
            List<Landmark> landmarks,
            TrackNoise noise,
            Consumer<ReprojectionTable.Fit> fits) {
        this.camera = camera;
        this.nodes = nodes;
        firstNode = landmarks.stream()
                .mapToInt(each -> each.track.firstNode(nodes))
                .min()
                .orElse(0);
        poses = 6
                * (landmarks.stream()
                                .mapToInt(each -> each.track.lastNode(nodes))
                                .max()
                                .orElse(-1)
                        + 1
                        - firstNode);
        int widest = 6
                * landmarks.stream()
                        .mapToInt(each -> each.track.lastNode(nodes) + 1 - each.track.firstNode(nodes))
                        .max()
                        .orElse(0);
        rows = new double[poses + TrackSums.CONSTANTS][];
        Arrays.setAll(rows, i -> new double[i < poses ? Math.min(i + 1, widest - 5 + i % 6) : i + 1]);
        gradients = new double[GROUPS][rows.length];
        Lens lens = camera.lens();
        IdentityHashMap<View, ViewSums> sums = new IdentityHashMap<>();
        for (Landmark landmark : landmarks) {
            add(landmark, lens, noise.weight(landmark), sums);
        }
        sums.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> entry.getKey().time()))
                .forEach(entry -> {
                    ViewSums own = entry.getValue();
                    spread(entry.getKey(), own.hessian);
                    fits.accept(new ReprojectionTable.Fit(
                            camera.index, entry.getKey().time(), own.features, Math.sqrt(own.squares / own.features)));
                });
    }

    private void add(Landmark landmark, Lens lens, double weight, IdentityHashMap<View, ViewSums> views) {
        FeatureTrack track = landmark.track;
        TrackSums sums = new TrackSums(landmark, nodes, weight);
        for (int i = 0; i < track.size(); i++) {
            ViewSums seen = views.computeIfAbsent(track.views.get(i), key -> new ViewSums());
            sums.addObservation(i, lens, camera.height, seen.hessian);
            seen.squares += Vectors.dot(landmark.residual, landmark.residual);
            seen.features++;
        }
        int from = 6 * (sums.firstNode - firstNode);
        sums.addRange((a, b, value) -> add(from + a, from + b, value));
        sums.eliminate();
        int middle = 2 * (track.size() / 2);
        subtract(
                sums,
                from,
                gradients[
                        2 * cell(track.pixels[middle] / camera.width, GROUPS / 2)
                                + cell(track.pixels[middle + 1] / camera.height, 2)]);
    }

    private static int cell(double share, int cells) {
        return Math.max(0, Math.min(cells - 1, (int) (share * cells)));
    }

    /** H loses Wᵀ V⁻¹ W. */
    private void subtract(TrackSums sums, int from, double[] gradient) {
        double[][] w = sums.ties;
        double[][] v = sums.own;
        for (int a = 0; a < w[0].length; a++) {
            int i = a < sums.poses ? from + a : poses + a - sums.poses;
            double[] row = rows[i];
            double w0 = w[0][a] / v[0][0];
            double w1 = w[1][a] / v[1][1];
            double w2 = w[2][a] / v[2][2];
            int shift = row.length - 1 - i + from;
            for (int b = 0; b <= a; b++) {
                row[b < sums.poses ? shift + b : poses + b - sums.poses] -= w0 * w[0][b] + w1 * w[1][b] + w2 * w[2][b];
            }
            gradient[i] += w[3][a];
        }
    }

    private void spread(View view, double[] lower) {
        int unknowns = 12 + TrackSums.CONSTANTS;
        DMatrixRMaj byUnknowns = new DMatrixRMaj(TrackSums.BY_VIEW, unknowns);
        CommonOps_DDRM.insert(DMatrixRMaj.wrap(6, View.UNKNOWNS, view.jacobian()), byUnknowns, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.identity(TrackSums.BY_VIEW - 6), byUnknowns, 6, View.UNKNOWNS);
        DMatrixRMaj own = DMatrixRMaj.wrap(TrackSums.BY_VIEW, TrackSums.BY_VIEW, lower);
        CommonOps_DDRM.symmLowerToFull(own);
        DMatrixRMaj sum = CommonOps_DDRM.multTransA(byUnknowns, Dense.times(own, byUnknowns), null);
        IntUnaryOperator column = j -> j < 12 ? 6 * (view.node() - firstNode) + j : poses + j - 12;
        for (int a = 0; a < unknowns; a++) {
            for (int b = 0; b <= a; b++) {
                add(column.applyAsInt(a), column.applyAsInt(b), sum.get(a, b));
            }
        }
    }

    private void add(int row, int column, double value) {
        rows[row][rows[row].length - 1 - row + column] += value;
    }

    /** Its unknowns' columns in an ordering. Those that have none there are held. */
    int[] columns(Ordering ordering) {
        return Stream.concat(
                        IntStream.range(0, poses / 6).mapToObj(k -> Keys.pose(nodes.first() + firstNode + k)),
                        camera.allKeys().stream())
                .flatMapToInt(key -> IntStream.range(0, key.size())
                        .map(i -> ordering.isFree(key) ? ordering.column(key) + i : Ordering.HELD))
                .toArray();
    }

    void addGradient(int group, int[] columns, double[] gradient) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] != Ordering.HELD) {
                gradient[columns[i]] += gradients[group][i];
            }
        }
    }

    void addHessian(int[] columns, SchurTerm.Entries matrix) {
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0, j = i + 1 - rows[i].length; j <= i && columns[i] != Ordering.HELD; j++, k++) {
                if (columns[j] != Ordering.HELD && rows[i][k] != 0) {
                    matrix.add(columns[i], columns[j], rows[i][k]);
                }
            }
        }
    }
}
