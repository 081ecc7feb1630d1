package org.plumbline.odometry.internal.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.odometry.internal.Track;

/**
 * Carries what was learnt later back to the states that have left the window. Each left as a linear function of those
 * that stayed; run backwards (Rauch, Tung and Striebel), those functions give every state the final mounting and vertical.
 */
public final class Smoother {
    private final List<Link> links = new ArrayList<>();

    /** A state with the covariance of its pose. */
    public record Smoothed(NavState state, Track.Uncertainty uncertainty) {}

    /** The gain is kept for the columns in which it is not zero. */
    private record Link(
            NavState state,
            int[] columns,
            DMatrixRMaj gain,
            DMatrixRMaj covariance,
            List<NavState> others,
            RigCalibration constants) {}

    /** A state has just left a window: it is off by the gain times the window's errors, and by noise of a covariance. */
    public void remember(NavState state, DMatrixRMaj gain, DMatrixRMaj covariance, Window window) {
        int[] columns = IntStream.range(0, gain.numCols)
                .filter(j -> gain.get(0, j) != 0)
                .toArray();
        links.add(new Link(
                state,
                columns,
                Dense.pick(gain, Dense.range(0, NavState.SIZE), columns),
                covariance,
                window.states(),
                window.constants()));
    }

    /** A window's estimate, and how many states had left it by then. */
    public record Snapshot(
            List<NavState> states, RigCalibration constants, Supplier<DMatrixRMaj> covariance, int left) {}

    public Snapshot snapshot(Window window, Supplier<DMatrixRMaj> covariance) {
        return new Snapshot(window.states(), window.constants(), covariance, links.size());
    }

    /** Every state up to a snapshot's newest, in time order. */
    public List<Smoothed> smooth(Snapshot last) {
        List<Smoothed> backwards = new ArrayList<>();
        DMatrixRMaj covariance = last.covariance.get();
        for (int k = last.states.size() - 1; k >= 0; k--) {
            backwards.add(smoothed(last.states.get(k), covariance, k));
        }
        for (int i = last.left - 1; i >= 0; i--) {
            Link link = links.get(i);
            int size = Window.column(link.others.size());
            double[] error = new double[size];
            last.constants.minus(link.constants, error);
            for (int k = 0; k < link.others.size(); k++) {
                backwards.get(backwards.size() - 1 - k).state.minus(link.others.get(k), error, Window.column(k));
            }
            NavState state = link.state.moved(
                    Dense.times(link.gain, Dense.pick(Dense.column(error), link.columns, new int[1])).data, 0);
            covariance = prepend(link, covariance, size);
            backwards.add(smoothed(state, covariance, 0));
        }
        Collections.reverse(backwards);
        return backwards;
    }

    /** The covariance of the window as it was before the link's state left it. */
    private static DMatrixRMaj prepend(Link link, DMatrixRMaj later, int size) {
        int[] kept = Dense.range(0, size);
        int[] own = Dense.range(0, NavState.SIZE);
        int[] rest = Dense.allBut(size + NavState.SIZE, RigCalibration.SIZE, NavState.SIZE);
        DMatrixRMaj cross = Dense.times(link.gain, Dense.pick(later, link.columns, kept));
        DMatrixRMaj corner = link.covariance.copy();
        CommonOps_DDRM.multAddTransB(Dense.pick(cross, own, link.columns), link.gain, corner);
        DMatrixRMaj result = new DMatrixRMaj(rest.length + own.length, rest.length + own.length);
        int[] first = Dense.range(Window.column(0), Window.column(1));
        CommonOps_DDRM.insert(Dense.pick(later, kept, kept), result, rest, size, rest, size);
        CommonOps_DDRM.insert(cross, result, first, first.length, rest, size);
        CommonOps_DDRM.insert(Dense.transpose(cross), result, rest, size, first, first.length);
        CommonOps_DDRM.insert(Dense.symmetric(corner), result, RigCalibration.SIZE, RigCalibration.SIZE);
        return result;
    }

    private static Smoothed smoothed(NavState state, DMatrixRMaj covariance, int keyframe) {
        int[] pose = Dense.range(Window.column(keyframe), Window.column(keyframe) + 6);
        return new Smoothed(state, new Track.Uncertainty(state.time(), Dense.pick(covariance, pose, pose).data));
    }
}
