package org.plumbline.globalba.internal.merge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.solver.Covariance;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.solver.Vectors;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.planes.Overlaps;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * The variances of the merged poses, carried along the best route from an anchor. The surveys' errors are shared by
 * all that lies near, so nothing is averaged: no survey comes out surer than the best one that places it.
 */
final class MergedSigmas {
    /** Metres: the least that a tie is believed to err by, and what is assumed of one with no planes. */
    private static final double BEST_TIE = 0.001;

    private static final double BY_PLACES_ALONE = 0.03;

    /** Metres at which a tie's error is seen as an angle. */
    private static final double RANGE = 20;

    private final List<Chain> chains;

    /** By survey, node and unknown: as the survey stated them, and as they are in the merge. */
    private final double[][][] stated;

    private final double[][][] variances;
    private final double discord;

    /** The anchors' place is in doubt by {@code discord} metres besides. */
    MergedSigmas(List<Chain> chains, List<Overlap> overlaps, Overlaps planes, double discord) {
        this.chains = chains;
        this.discord = discord;
        stated = chains.stream().map(MergedSigmas::stated).toArray(double[][][]::new);
        variances = IntStream.range(0, chains.size()).mapToObj(this::own).toArray(double[][][]::new);
        for (int pass = 1; pass < chains.size(); pass++) {
            for (Overlap overlap : overlaps) {
                double gap = planes.gap(overlap.first(), overlap.second(), 0.5);
                double tie = Double.isNaN(gap) ? BY_PLACES_ALONE : Math.max(BEST_TIE, gap);
                carry(overlap, tie);
                carry(overlap.reversed(), tie);
            }
        }
    }

    /** A survey that has been turned has its horizontal axes mixed, and with no vertical all three. */
    private static double[][] stated(Chain chain) {
        double[][] all = new double[chain.times.length][];
        int mixed = chain.anchor ? 0 : chain.level ? 2 : 3;
        for (int k = 0; k < all.length; k++) {
            all[k] = Arrays.stream(Chain.statedErrors(chain.given).sigmas(chain.times[k]))
                    .map(sigma -> sigma * sigma)
                    .toArray();
            for (int first = 0; first < 6; first += 3) {
                Arrays.fill(
                        all[k],
                        first,
                        first + mixed,
                        Arrays.stream(all[k], first, first + mixed).average().orElse(0));
            }
        }
        return all;
    }

    /** An anchor that the merge has moved by more than it stated was not as good as that. */
    private double[][] own(int survey) {
        Chain chain = chains.get(survey);
        double[][] own = new double[chain.times.length][6];
        for (int k = 0; k < own.length; k++) {
            double[] moved = chain.correction(k);
            for (int i = 0; i < 6; i++) {
                own[k][i] =
                        chain.anchor ? Math.max(stated[survey][k][i], moved[i] * moved[i]) : Double.POSITIVE_INFINITY;
            }
        }
        return own;
    }

    /** From the first survey at each link, through both mountings and the tie, and along the second survey. */
    private void carry(Overlap overlap, double tie) {
        Chain first = chains.get(overlap.first());
        Chain second = chains.get(overlap.second());
        double[][] mountings = IntStream.range(0, second.times.length)
                .mapToObj(k -> mounting(second, k))
                .toArray(double[][]::new);
        double[] rates = driftRates(overlap.second());
        double[][] own = stated[overlap.second()];
        for (Overlap.Link link : overlap.links()) {
            int from = second.nodeAt(link.secondTime());
            double[] atLink = mounting(first, first.nodeAt(link.firstTime()));
            Vectors.addTo(atLink, variances[overlap.first()][first.nodeAt(link.firstTime())], 1);
            if (!Double.isFinite(atLink[0])) {
                continue;
            }
            Arrays.setAll(atLink, i -> atLink[i] + Math.pow(i < 3 ? tie / RANGE : tie, 2));
            for (int k = 0; k < second.times.length; k++) {
                Vec3 arm = second.part
                        .estimate()
                        .pose(k)
                        .position()
                        .minus(second.part.estimate().pose(from).position());
                Vec3 swing = turned(Mat3.skew(arm), Vec3.at(atLink, 0));
                for (int i = 0; i < 6; i++) {
                    double walked = rates[i] * Math.abs(second.times[k] - second.times[from]);
                    double drift =
                            Math.min(own[k][i] + own[from][i], Math.max(walked, Math.abs(own[k][i] - own[from][i])));
                    double carried = atLink[i] + mountings[k][i] + drift + (i < 3 ? 0 : swing.get(i - 3));
                    variances[overlap.second()][k][i] = Math.min(variances[overlap.second()][k][i], carried);
                }
            }
        }
    }

    /** The variance gained in a second. A walk that comes back is least sure at half time. */
    private double[] driftRates(int survey) {
        double[] times = chains.get(survey).times;
        return IntStream.range(0, 6)
                .mapToDouble(i -> Math.min(
                        Math.pow(Chain.DRIFT.of(i), 2),
                        2
                                * Arrays.stream(stated[survey])
                                        .mapToDouble(node -> node[i])
                                        .max()
                                        .orElseThrow()
                                / (times[times.length - 1] - times[0])))
                .toArray();
    }

    /** The variances of the boresight and the lever arm along the world's axes: a tie places scanners, not bodies. */
    private static double[] mounting(Chain chain, int node) {
        List<Double> sigmas = chain.part.rig().scanner(0).sigmas();
        double[] variances = new double[6];
        for (int first = 0; sigmas != null && first < 6; first += 3) {
            Vec3 sigma = new Vec3(sigmas.get(first), sigmas.get(first + 1), sigmas.get(first + 2));
            if (Double.isFinite(sigma.norm())) {
                turned(chain.part.estimate().pose(node).rotation(), sigma.times(sigma))
                        .into(variances, first);
            }
        }
        return variances;
    }

    /** The diagonal of M diag(v) Mᵀ. */
    private static Vec3 turned(Mat3 m, Vec3 v) {
        return new Vec3(
                m.row(0).times(m.row(0)).dot(v),
                m.row(1).times(m.row(1)).dot(v),
                m.row(2).times(m.row(2)).dot(v));
    }

    /** A survey's merged path, with its sigmas. */
    Trajectory path(int survey) {
        Estimate estimate = chains.get(survey).part.estimate();
        Covariance covariance =
                (i, j) -> i == j ? variances[survey][i / 6][i % 6] + (i % 6 < 3 ? 0 : discord * discord / 4) : 0;
        return estimate.withSigmas(chains.get(survey).path(), new Marginals(estimate.ordering(), covariance), 0);
    }
}
