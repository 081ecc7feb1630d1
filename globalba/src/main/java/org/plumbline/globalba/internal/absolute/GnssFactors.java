package org.plumbline.globalba.internal.absolute;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.GaussMarkov;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * The fixes as measurements of the antenna at their own times. A precise fix has white noise and a Gauss-Markov
 * state, as {@link GnssNoise} gives them, so that a thousand fixes are not taken for a thousand independent ones.
 */
public record GnssFactors(GnssFixes gnss, Estimate estimate) {
    /** Floats and code fixes wander in no tidy way, and have no state. Those so many seconds apart share their weight. */
    private static final double CODE_MEMORY = 60;
    /** The same for partial fixes, whose error is multipath. */
    private static final double PHASE_MEMORY = 5;
    /** The fixes in use, with Huber's loss if the path is near enough for it. */
    public void linearise(Trajectory path, boolean robust, Consumer<Factor> factors) {
        for (int k = 0; k < estimate.size(); k++) {
            factors.accept(GaussMarkov.factor(k == 0 ? null : slowError(k - 1), slowError(k), gnss.noise.memory()));
        }
        double[] withState = times(true);
        double[] without = times(false);
        for (FixStretch stretch : gnss.stretches) {
            for (Fix fix : stretch.used ? stretch.fixes : List.<Fix>of()) {
                Factor factor = factor(
                        fix,
                        stretch,
                        path,
                        hasState(stretch)
                                ? sharing(withState, fix.time(), GnssNoise.SHORTEST / 2)
                                : sharing(without, fix.time(), CODE_MEMORY));
                double weight = robust ? Math.min(1, 3 / Math.sqrt(factor.square())) : 1;
                for (int row = 0; row < 3; row++) {
                    factor.scale(row, Math.sqrt(weight));
                }
                factors.accept(factor);
            }
        }
        double[] partial = gnss.partial.stream().mapToDouble(PartialFix::time).toArray();
        gnss.partial.forEach(fix -> factors.accept(factor(fix, path, sharing(partial, fix.time(), PHASE_MEMORY))));
    }

    private boolean hasState(FixStretch stretch) {
        return stretch.best && gnss.precise;
    }

    private double[] times(boolean withState) {
        return gnss.stretches.stream()
                .filter(stretch -> stretch.used && hasState(stretch) == withState)
                .flatMap(stretch -> stretch.fixes.stream())
                .mapToDouble(Fix::time)
                .toArray();
    }

    /** How many of some times, of whatever stretch, lie within so many seconds of a fix's own. */
    private static int sharing(double[] times, double time, double seconds) {
        return Math.max(
                1,
                Math.abs(Arrays.binarySearch(times, time + seconds) + 1)
                        - Math.abs(Arrays.binarySearch(times, time - seconds) + 1));
    }

    private GaussMarkov.State slowError(int node) {
        double[] error = new double[3];
        estimate.values.get(Estimate.gnssError(node)).into(error, 0);
        return new GaussMarkov.State(Estimate.gnssError(node), estimate.times[node], error, new double[] {1, 1, 1});
    }

    private Factor factor(Fix fix, FixStretch stretch, Trajectory path, int sharing) {
        double time = fix.time() + estimate.gnssTimeOffset();
        int k = estimate.intervalAt(time);
        double share = estimate.share(k, time);
        Vec3 sigma = gnss.sigma(fix, stretch);
        Vec3 slow = sigma.times(hasState(stretch) ? gnss.noise.slow() : 0);
        Factor factor = antennaAt(time, path);
        estimate.values
                .get(Estimate.gnssError(k))
                .towards(estimate.values.get(Estimate.gnssError(k + 1)), share)
                .times(slow)
                .minus(gnss.offset(fix, path))
                .into(factor.residual(), 0);
        factor.set(0, 12, Mat3.diagonal(slow.times(1 - share)));
        factor.set(0, 15, Mat3.diagonal(slow.times(share)));
        factor.whiten(0, sigma.times(Math.sqrt(sharing) * (hasState(stretch) ? gnss.noise.white() : 1)));
        return factor;
    }

    /** With Cauchy's loss: no stretch vouches for a partial fix. */
    private Factor factor(PartialFix fix, Trajectory path, int sharing) {
        double time = fix.time() + estimate.gnssTimeOffset();
        Factor factor = antennaAt(time, path);
        path.at(time).times(estimate.antenna()).minus(fix.position()).into(factor.residual(), 0);
        factor.whiten(fix.root());
        double scale = 1 / Math.sqrt(sharing * (1 + factor.square() / PpkSurvey.DISAGREES));
        for (int row = 0; row < 3; row++) {
            factor.scale(row, scale);
        }
        return factor;
    }

    /** A factor with the Jacobian of the antenna's position, and room for that of the slow error. */
    private Factor antennaAt(double time, Trajectory path) {
        int k = estimate.intervalAt(time);
        Pose body = path.at(time);
        Factor factor = new Factor(
                3,
                Keys.pose(k),
                Keys.pose(k + 1),
                Estimate.gnssError(k),
                Estimate.gnssError(k + 1),
                Estimate.ANTENNA,
                Estimate.GNSS_TIME_OFFSET);
        estimate.setPointJacobian(body.times(estimate.antenna()), k, time, factor, 0);
        factor.set(0, 18, body.rotation());
        factor.set(
                0,
                21,
                path.at(time + 0.01)
                        .times(estimate.antenna())
                        .minus(path.at(time - 0.01).times(estimate.antenna()))
                        .times(50));
        return factor;
    }
}
