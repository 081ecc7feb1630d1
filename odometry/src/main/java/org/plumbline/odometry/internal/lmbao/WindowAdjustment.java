package org.plumbline.odometry.internal.lmbao;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.PlaneFit;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.solver.DenseEquations;
import org.plumbline.estimation.internal.solver.SingularSystemException;

/**
 * Equation 17: the bundle adjustment of the window's states. A landmark's cost, its smallest eigenvalue or two, is the
 * sum of its points' squared distances from their best plane or line. Gauss-Newton runs on those distances, with the
 * plane or line fitted before each step and eliminated from it.
 */
final class WindowAdjustment {
    /** A landmark has at most four parameters: two offsets and two slopes for an edge, one and two for a plane. */
    private static final int PARAMETERS = 4;
    /** With a smaller share of its points in the window, a landmark hardly follows them, and is taken as fixed. */
    private static final double MOVABLE = 0.15;

    private static final double ROBUST = 4;

    private final Workers workers;
    private final PlaneFit fit = new PlaneFit();

    WindowAdjustment(Workers workers) {
        this.workers = workers;
    }

    /** One step for the newest scan alone, on its first points, which may be so many metres off their landmarks. */
    static void alignStep(WindowScan scan, int count, double slack, ScanState before) {
        LandmarkTerm equations = new LandmarkTerm(1);
        weigh(scan, count, slack);
        addPoints(equations, 0, scan, count, slack, new double[0][]);
        step(List.of(scan), before, equations);
    }

    /** One Gauss-Newton step on the landmarks and the motion model, with a little of Levenberg and Marquardt's damping. */
    private static void step(List<WindowScan> window, @Nullable ScanState before, LandmarkTerm landmarks) {
        Ordering ordering = new Ordering().hold(ScanState.key(-1));
        for (int k = 0; k < window.size(); k++) ordering.add(ScanState.key(k));
        DenseEquations equations = new DenseEquations(ordering);
        equations.addTerm(landmarks);
        for (int k = 0; k < window.size(); k++) {
            ScanState earlier = k == 0 ? before : window.get(k - 1).state();
            ScanState state = window.get(k).state();
            equations.add(
                    earlier == null
                            ? Continuity.start(state, window.get(0).guess)
                            : Continuity.between(k - 1, earlier, state));
            equations.add(Continuity.smoothness(k, state));
        }
        for (int i = 0; i < ordering.size(); i++) equations.add(i, i, 1e-7 * equations.matrix.get(i, i) + 1e-2);
        double[] step;
        try {
            step = equations.solve();
        } catch (SingularSystemException e) {
            step = new double[ordering.size()];
        }
        for (int k = 0; k < window.size(); k++)
            window.get(k).place(window.get(k).state().moved(step, ordering.column(ScanState.key(k))));
    }

    /** One step for all scans. {@code before} is the last to have left the window; with none, the first pose is held. */
    void step(List<WindowScan> window, @Nullable ScanState before) {
        List<Landmark> movable = refit(window).stream()
                .filter(landmark -> !landmark.deleted && landmark.windowShare() > MOVABLE)
                .toList();
        LandmarkTerm equations = new LandmarkTerm(window.size());
        double[][] coupling = new double[PARAMETERS * movable.size()][];
        for (int i = 0; i < movable.size(); i++) {
            movable.get(i).slot = i;
            for (int k = 0; k < 2 + movable.get(i).across(); k++)
                coupling[PARAMETERS * i + k] = new double[equations.size];
        }
        workers.forEach(
                window.size(),
                k -> addPoints(equations, k * ScanState.SIZE, window.get(k), window.get(k).count, 0, coupling));
        movable.forEach(landmark -> eliminate(equations, landmark, coupling));
        step(window, before, equations);
    }

    /** Equation 15: fits each landmark that the window sees to its marginal moments and the window's points. */
    List<Landmark> refit(List<WindowScan> window) {
        List<Landmark> seen = new ArrayList<>();
        for (WindowScan scan : window) {
            weigh(scan, scan.count, 0);
            for (int i = 0; i < scan.count; i++) {
                Landmark landmark = scan.landmark(i);
                if (landmark != null) {
                    if (landmark.slot < 0) {
                        landmark.slot = seen.size();
                        landmark.restart();
                        seen.add(landmark);
                    }
                    landmark.add(scan.world, 3 * i, scan.weights[i]);
                }
            }
        }
        for (Landmark landmark : seen) {
            landmark.refit(fit);
            landmark.slot = -1;
        }
        return seen;
    }

    /** Cauchy's loss on each point, for Huber's on each landmark (equation 13): a stray point spoils only itself. */
    private static void weigh(WindowScan scan, int count, double slack) {
        for (int i = 0; i < count; i++) {
            Landmark landmark = scan.landmark(i);
            if (landmark != null) {
                scan.weights[i] = 1
                        / (1
                                + landmark.squaredDistance(scan.world, 3 * i)
                                        / (ROBUST * landmark.variance + slack * slack));
            }
        }
    }

    private static void addPoints(
            LandmarkTerm equations, int at, WindowScan scan, int count, double slack, double[][] coupling) {
        double[] row = new double[ScanState.SIZE];
        for (int i = 0; i < count; i++) {
            Landmark landmark = scan.landmark(i);
            if (landmark == null) continue;
            double weight = scan.weights[i] * landmark.weight(slack);
            for (int axis = 0; axis < landmark.across(); axis++) {
                derivatives(scan, i, landmark.axis(axis), row);
                equations.add(row, at, landmark.along(axis, scan.world, 3 * i), weight);
                if (landmark.slot >= 0) {
                    int parameter = PARAMETERS * landmark.slot + 2 * axis;
                    addScaled(coupling[parameter], at, row, weight);
                    for (int slope = 2; slope >= landmark.across(); slope--) {
                        addScaled(coupling[++parameter], at, row, weight * landmark.along(slope, scan.world, 3 * i));
                    }
                }
            }
        }
    }

    /** How a point moves along a direction with each unknown of its scan, to first order in the turn during the scan. */
    static void derivatives(WindowScan scan, int point, Vec3 direction, double[] row) {
        double seconds = scan.offset(point);
        scan.arm(point).cross(direction).into(row, ScanState.TURN);
        direction.into(row, ScanState.SHIFT);
        scan.constraints.ignoreFree(row);
        Vec3.at(row, ScanState.TURN).times(seconds).into(row, ScanState.RATE);
        Vec3.at(row, ScanState.SHIFT).times(seconds).into(row, ScanState.VELOCITY);
        Vec3.at(row, ScanState.TURN).times(seconds * seconds / 2).into(row, ScanState.RATE_CHANGE);
    }

    private static void addScaled(double[] sum, int at, double[] row, double factor) {
        for (int i = 0; i < ScanState.SIZE; i++) sum[at + i] += factor * row[i];
    }

    /** The Schur complement. About the centroid and along the principal axes, the parameters are independent. */
    private static void eliminate(LandmarkTerm equations, Landmark landmark, double[][] coupling) {
        double information = landmark.points() * landmark.weight(0);
        for (int axis = 0; axis < landmark.across(); axis++) {
            int parameter = PARAMETERS * landmark.slot + 2 * axis;
            equations.add(coupling[parameter], 0, 0, -1 / information);
            for (int slope = 2; slope >= landmark.across(); slope--) {
                equations.add(coupling[++parameter], 0, 0, -1 / (information * landmark.spread[slope]));
            }
        }
        landmark.slot = -1;
    }
}
