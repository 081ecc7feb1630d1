package org.plumbline.estimation.internal.vision;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.Vectors;

/** One landmark's share of the normal equations. Its columns are the poses of the nodes that it ties, and then its camera's unknowns. */
final class TrackSums {
    /** The extrinsics, the lens and the readout time. */
    static final int CONSTANTS = Extrinsics.SIZE + Lens.SIZE + 1;

    /** What one view's residuals depend on: its twist, the lens, the readout time. */
    static final int BY_VIEW = 6 + Lens.SIZE + 1;

    /** Sigmas at which Cauchy's loss halves the weight of a {@link Surface}. */
    private static final double SURFACE_LOSS = 2;

    final int firstNode;
    final int poses;

    /** W: rows 0 to 2 tie the landmark's unknowns to the columns. Row 3 is the columns' gradient. */
    final double[][] ties;

    /** V: the landmark's own block. Column 3 is its gradient. */
    final double[][] own = new double[3][4];

    private final Landmark landmark;
    private final Nodes nodes;
    private final double weight;
    private final double[] byLens = new double[2 * Lens.SIZE];
    private final double[][] jacobian = new double[2][BY_VIEW];

    TrackSums(Landmark landmark, Nodes nodes, double weight) {
        this.landmark = landmark;
        this.nodes = nodes;
        this.weight = weight;
        firstNode = landmark.track.firstNode(nodes);
        poses = 6 * (landmark.track.lastNode(nodes) + 1 - firstNode);
        ties = new double[4][poses + CONSTANTS];
    }

    /** Adds one observation. What does not involve the landmark goes into a lower triangle, which all of that view's features share. */
    void addObservation(int i, Lens lens, int height, double[] viewHessian) {
        View view = landmark.track.views.get(i);
        landmark.observe(i, lens, byLens);
        for (int row = 0; row < 2; row++) {
            setJacobian(view, row, landmark.track.pixels[2 * i + 1] / height - 0.5);
            addOwn(landmark.byLandmark, 3 * row, landmark.residual[row], weight);
        }
        for (int a = 0; a < BY_VIEW; a++) {
            double u = weight * jacobian[0][a];
            double v = weight * jacobian[1][a];
            for (int b = 0; b <= a; b++) {
                viewHessian[a * BY_VIEW + b] += u * jacobian[0][b] + v * jacobian[1][b];
            }
        }
        for (int k = 0; k < 3; k++) {
            tie(view, weight * landmark.byLandmark[k], weight * landmark.byLandmark[3 + k], ties[k]);
        }
        tie(view, weight * landmark.residual[0], weight * landmark.residual[1], ties[3]);
    }

    private void addOwn(double[] byLandmark, int at, double residual, double rowWeight) {
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 4; b++) {
                own[a][b] += rowWeight * byLandmark[at + a] * (b < 3 ? byLandmark[at + b] : residual);
            }
        }
    }

    /** One pixel coordinate's derivatives. A rolling shutter would take a row later by its share of the readout time. */
    private void setJacobian(View view, int row, double rowShare) {
        double[] out = jacobian[row];
        Vec3 slope = Vec3.at(landmark.byRay, 3 * row);
        slope.cross(Vec3.at(landmark.ray, 0)).into(out, 0);
        slope.times(-landmark.inverseRange).into(out, 3);
        System.arraycopy(byLens, row * Lens.SIZE, out, 6, Lens.SIZE);
        double byTime = 0;
        for (int t = 0; t < 6; t++) {
            byTime += out[t] * view.jacobian()[(t + 1) * View.UNKNOWNS - 1];
        }
        out[BY_VIEW - 1] = byTime * rowShare;
    }

    /** Adds a combination of an observation's two rows, by the columns. */
    private void tie(View view, double u, double v, double[] sum) {
        double[] twist = view.jacobian();
        int node = 6 * (view.node() - firstNode);
        for (int t = 0; t < 6; t++) {
            double value = u * jacobian[0][t] + v * jacobian[1][t];
            for (int j = 0; j < 12; j++) {
                sum[node + j] += value * twist[t * View.UNKNOWNS + j];
            }
            for (int j = 0; j < Extrinsics.SIZE; j++) {
                sum[poses + j] += value * twist[t * View.UNKNOWNS + 12 + j];
            }
        }
        for (int t = 6; t < BY_VIEW; t++) {
            sum[poses + Extrinsics.SIZE + t - 6] += u * jacobian[0][t] + v * jacobian[1][t];
        }
    }

    /**
     * Adds the landmark's distance from its surface, or else the weak prior on its range. Both move with the body, or they would seem
     * to know where the survey lies. What they give the poses alone goes to a matrix in this landmark's columns.
     */
    void addRange(SchurTerm.Entries matrix) {
        Surface surface = landmark.track.surface;
        Landmark.Meeting plane = surface == null ? null : landmark.onto(surface, nodes);
        if (surface == null || plane == null || !(plane.inverseRange() > 0)) {
            addPlane(
                    landmark.track.first().node(),
                    0,
                    landmark.direction.times(landmark.inverseRange),
                    1,
                    weight * landmark.damping,
                    matrix);
            return;
        }
        double residual = plane.distance() * (landmark.inverseRange - plane.inverseRange());
        double variance = Math.pow(plane.inverseRange() * surface.sigma(), 2);
        double expected = variance + plane.distance() * plane.distance() * landmark.variance / weight;
        double robust = 1 / (variance * (1 + residual * residual / (SURFACE_LOSS * SURFACE_LOSS * expected)));
        int node = nodes.before(surface.time());
        addPlane(node, nodes.share(node, surface.time()), plane.normal(), plane.distance(), robust, matrix);
    }

    /** The residual ρ h − n·d, for a plane that the body carries at a share of the way from a node to the next. */
    private void addPlane(
            int node, double share, Vec3 normal, double distance, double rowWeight, SchurTerm.Entries matrix) {
        double residual = landmark.inverseRange * distance - normal.dot(landmark.direction);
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
        addOwn(byLandmark, 0, residual, rowWeight);
        int column = 6 * (node - firstNode);
        for (int a = 0; a < 12; a++) {
            for (int k = 0; k < 4; k++) {
                ties[k][column + a] += rowWeight * byPoses[a] * (k < 3 ? byLandmark[k] : residual);
            }
            for (int b = 0; b <= a; b++) {
                matrix.add(column + a, column + b, rowWeight * byPoses[a] * byPoses[b]);
            }
        }
    }

    /** Eliminates the landmark's unknowns one by one. V is then diagonal, and the gradient has lost Wᵀ V⁻¹ g. */
    void eliminate() {
        for (int k = 0; k < 3; k++) {
            for (int later = k + 1; later < 4; later++) {
                double share = own[k][later] / own[k][k];
                Vectors.addTo(ties[later], ties[k], -share);
                if (later < 3) {
                    Vectors.addTo(own[later], own[k], -share);
                }
            }
        }
    }
}
