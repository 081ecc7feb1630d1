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
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.Extrinsics;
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

    private static final int CONSTANTS = Extrinsics.SIZE + Lens.SIZE + 1;

    /** What one view's residuals depend on: its twist, the lens, the readout time. */
    private static final int OWN = 6 + Lens.SIZE + 1;

    /** Sigmas at which Cauchy's loss halves the weight of a {@link Surface}. */
    private static final double SURFACE_LOSS = 2;

    private final CameraUnknowns camera;
    private final Nodes nodes;
    private final int firstNode;
    private final int poses;

    /** The lower triangle: row i ends with column i, and is no longer than a track can tie. */
    private final double[][] rows;

    private final double[][] gradients;

    /** The sums of one view's residuals, before they are spread over the unknowns that move it. */
    private static final class ViewSums {
        final double[] hessian = new double[OWN * OWN];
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
        firstNode = landmarks.stream().mapToInt(this::firstNodeOf).min().orElse(0);
        poses = 6 * (landmarks.stream().mapToInt(this::lastNodeOf).max().orElse(-1) + 1 - firstNode);
        int widest = 6
                * landmarks.stream()
                        .mapToInt(each -> lastNodeOf(each) + 1 - firstNodeOf(each))
                        .max()
                        .orElse(0);
        rows = new double[poses + CONSTANTS][];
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

    private int firstNodeOf(Landmark landmark) {
        Surface surface = landmark.track.surface;
        return Math.min(
                landmark.track.first().node(), surface == null ? Integer.MAX_VALUE : nodes.before(surface.time()));
    }

    private int lastNodeOf(Landmark landmark) {
        Surface surface = landmark.track.surface;
        return 1 + Math.max(landmark.track.last().node(), surface == null ? 0 : nodes.before(surface.time()));
    }

    /** One track's sums. Rows 0 to 2 of {@code ties} are the landmark's with its nodes and the constants, and row 3 their gradient. */
    private record TrackSums(int from, int own, double[][] ties, double[][] landmark) {
        /** Adds a residual's share in the landmark's own block; column 3 is its gradient. */
        void addOwn(double[] byLandmark, int at, double residual, double weight) {
            for (int a = 0; a < 3; a++) {
                for (int b = 0; b < 4; b++) {
                    landmark[a][b] += weight * byLandmark[at + a] * (b < 3 ? byLandmark[at + b] : residual);
                }
            }
        }
    }

    private void add(Landmark landmark, Lens lens, double weight, IdentityHashMap<View, ViewSums> views) {
        FeatureTrack track = landmark.track;
        int own = 6 * (lastNodeOf(landmark) + 1 - firstNodeOf(landmark));
        TrackSums sums = new TrackSums(
                6 * (firstNodeOf(landmark) - firstNode), own, new double[4][own + CONSTANTS], new double[3][4]);
        double[] byLens = new double[2 * Lens.SIZE];
        double[][] jacobian = new double[2][OWN];
        for (int i = 0; i < track.size(); i++) {
            View view = track.views.get(i);
            ViewSums seen = views.computeIfAbsent(view, key -> new ViewSums());
            landmark.observe(i, lens, byLens);
            for (int row = 0; row < 2; row++) {
                setJacobian(landmark, view, row, byLens, track.pixels[2 * i + 1] / camera.height - 0.5, jacobian[row]);
                sums.addOwn(landmark.byLandmark, 3 * row, landmark.residual[row], weight);
                seen.squares += landmark.residual[row] * landmark.residual[row];
            }
            seen.features++;
            for (int a = 0; a < OWN; a++) {
                double u = weight * jacobian[0][a];
                double v = weight * jacobian[1][a];
                for (int b = 0; b <= a; b++) {
                    seen.hessian[a * OWN + b] += u * jacobian[0][b] + v * jacobian[1][b];
                }
            }
            for (int k = 0; k < 4; k++) {
                double u = weight * (k < 3 ? landmark.byLandmark[k] : landmark.residual[0]);
                double v = weight * (k < 3 ? landmark.byLandmark[3 + k] : landmark.residual[1]);
                tie(view, jacobian, u, v, sums.ties[k], 6 * (view.node() - firstNode) - sums.from, own);
            }
        }
        if (track.surface == null || !addSurface(landmark, track.surface, weight, sums)) {
            // The range is from the camera, so its prior moves with the body: else it would seem to know where the
            // survey lies.
            addRange(
                    landmark,
                    track.first().node(),
                    0,
                    landmark.direction.times(landmark.inverseRange),
                    1,
                    0,
                    weight * landmark.damping,
                    sums);
        }
        int middle = 2 * (track.size() / 2);
        eliminate(
                sums,
                gradients[
                        2 * cell(track.pixels[middle] / camera.width, GROUPS / 2)
                                + cell(track.pixels[middle + 1] / camera.height, 2)]);
    }

    private static int cell(double share, int cells) {
        return Math.max(0, Math.min(cells - 1, (int) (share * cells)));
    }

    /** One pixel coordinate's derivatives. A rolling shutter would take a row later by its share of the readout time. */
    private static void setJacobian(
            Landmark landmark, View view, int row, double[] byLens, double rowShare, double[] out) {
        Vec3 slope = Vec3.at(landmark.byRay, 3 * row);
        slope.cross(Vec3.at(landmark.ray, 0)).into(out, 0);
        slope.times(-landmark.inverseRange).into(out, 3);
        System.arraycopy(byLens, row * Lens.SIZE, out, 6, Lens.SIZE);
        double byTime = 0;
        for (int t = 0; t < 6; t++) {
            byTime += out[t] * view.jacobian()[(t + 1) * View.UNKNOWNS - 1];
        }
        out[OWN - 1] = byTime * rowShare;
    }

    /** Adds a combination of an observation's two rows, by the unknowns. */
    private static void tie(
            View view, double[][] jacobian, double u, double v, double[] ties, int node, int constants) {
        double[] twist = view.jacobian();
        for (int t = 0; t < 6; t++) {
            double value = u * jacobian[0][t] + v * jacobian[1][t];
            for (int j = 0; j < 12; j++) {
                ties[node + j] += value * twist[t * View.UNKNOWNS + j];
            }
            for (int j = 0; j < Extrinsics.SIZE; j++) {
                ties[constants + j] += value * twist[t * View.UNKNOWNS + 12 + j];
            }
        }
        for (int t = 6; t < OWN; t++) {
            ties[constants + Extrinsics.SIZE + t - 6] += u * jacobian[0][t] + v * jacobian[1][t];
        }
    }

    /** The landmark's distance from its surface, which moves with the body. False if its ray does not meet that. */
    private boolean addSurface(Landmark landmark, Surface surface, double pixelWeight, TrackSums sums) {
        Landmark.Meeting plane = landmark.onto(surface, nodes);
        if (!(plane.inverseRange() > 0)) {
            return false;
        }
        double residual = plane.distance() * (landmark.inverseRange - plane.inverseRange());
        double variance = Math.pow(plane.inverseRange() * surface.sigma(), 2);
        double expected = variance + plane.distance() * plane.distance() * landmark.variance / pixelWeight;
        double weight = 1 / (variance * (1 + residual * residual / (SURFACE_LOSS * SURFACE_LOSS * expected)));
        int node = nodes.before(surface.time());
        addRange(
                landmark,
                node,
                nodes.share(node, surface.time()),
                plane.normal(),
                plane.distance(),
                residual,
                weight,
                sums);
        return true;
    }

    /** A residual ρ h − n·d, for a plane that the body carries at a share of the way from a node to the next. */
    private void addRange(
            Landmark landmark,
            int node,
            double share,
            Vec3 normal,
            double distance,
            double residual,
            double weight,
            TrackSums sums) {
        double[] byLandmark = {-normal.dot(landmark.right), -normal.dot(landmark.down), distance};
        // The range in ρ is from the body too.
        Vec3 along = normal.plus(landmark.direction, residual);
        double[] byPoses = new double[12];
        for (int side = 0; side < 2; side++) {
            double part = side == 0 ? 1 - share : share;
            Vec3 arm = landmark.direction.plus(
                    landmark.anchor.minus(nodes.position().apply(node + side)), landmark.inverseRange);
            arm.cross(along).times(part).into(byPoses, 6 * side);
            along.times(part * landmark.inverseRange).into(byPoses, 6 * side + 3);
        }
        sums.addOwn(byLandmark, 0, residual, weight);
        int column = 6 * (node - firstNode);
        for (int a = 0; a < 12; a++) {
            for (int k = 0; k < 4; k++) {
                sums.ties[k][column - sums.from + a] += weight * byPoses[a] * (k < 3 ? byLandmark[k] : residual);
            }
            for (int b = 0; b <= a; b++) {
                add(column + a, column + b, weight * byPoses[a] * byPoses[b]);
            }
        }
    }

    /** Eliminates the landmark's three unknowns one by one: H loses Wᵀ V⁻¹ W, and the gradient Wᵀ V⁻¹ g. */
    private void eliminate(TrackSums sums, double[] gradient) {
        double[][] w = sums.ties;
        double[][] v = sums.landmark;
        for (int k = 0; k < 3; k++) {
            for (int later = k + 1; later < 4; later++) {
                double share = v[k][later] / v[k][k];
                Vectors.addTo(w[later], w[k], -share);
                if (later < 3) {
                    Vectors.addTo(v[later], v[k], -share);
                }
            }
        }
        for (int a = 0; a < w[0].length; a++) {
            int i = a < sums.own ? sums.from + a : poses + a - sums.own;
            double[] row = rows[i];
            double w0 = w[0][a] / v[0][0];
            double w1 = w[1][a] / v[1][1];
            double w2 = w[2][a] / v[2][2];
            int shift = row.length - 1 - i + sums.from;
            for (int b = 0; b <= a; b++) {
                row[b < sums.own ? shift + b : poses + b - sums.own] -= w0 * w[0][b] + w1 * w[1][b] + w2 * w[2][b];
            }
            gradient[i] += w[3][a];
        }
    }

    private void spread(View view, double[] lower) {
        int unknowns = 12 + CONSTANTS;
        DMatrixRMaj byUnknowns = new DMatrixRMaj(OWN, unknowns);
        CommonOps_DDRM.insert(DMatrixRMaj.wrap(6, View.UNKNOWNS, view.jacobian()), byUnknowns, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.identity(OWN - 6), byUnknowns, 6, View.UNKNOWNS);
        DMatrixRMaj own = DMatrixRMaj.wrap(OWN, OWN, lower);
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
