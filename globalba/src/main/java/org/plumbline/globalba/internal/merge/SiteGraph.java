package org.plumbline.globalba.internal.merge;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.checks.Check;
import org.plumbline.estimation.internal.graph.BetweenFactor;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.FactorSource;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.inertial.InsErrorModel;
import org.plumbline.estimation.internal.solver.BandSystem;
import org.plumbline.estimation.internal.solver.GaussNewton;
import org.plumbline.estimation.internal.solver.MinimumDegree;
import org.plumbline.estimation.internal.solver.SingularSystemException;
import org.plumbline.estimation.internal.solver.SparseEquations;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.globalba.internal.planes.Overlaps;
import org.plumbline.globalba.internal.planes.PlaneLandmarks;
import org.plumbline.globalba.internal.planes.SharedPlanes;

/** All surveys' nodes. A pose graph on the recognised places brings them within the planes' reach, and the planes do the rest. */
final class SiteGraph {
    /** How well a recognised place is registered. */
    private static final InsErrorModel.Sigmas LINK = new InsErrorModel.Sigmas(0.002, 0.02);

    /** A step is drawn towards zero with these sigmas for a whole survey, as the band knows nothing of what places it. */
    private static final InsErrorModel.Sigmas DAMPING = new InsErrorModel.Sigmas(0.002, 0.05);

    /** Metres by which the surveys may disagree in the first rounds: coarse to fine. */
    private static final double[] SLACK = {0.06, 0.015};

    private static final int MOST_ROUNDS = 8;

    /** Metres by which a round may move the poses, to be the last, and if it is the last allowed. */
    private static final double NEGLIGIBLE = 0.001;

    private static final double RESTLESS = 0.02;
    private static final double PINNED = 1e-9;

    private final List<Chain> chains;
    private final Values values = new Values();
    private final int nodes;

    /** How the adjustment ended. */
    record Result(Overlaps overlaps, Check convergence) {}

    SiteGraph(List<Chain> chains) {
        this.chains = chains;
        nodes = chains.stream().mapToInt(chain -> chain.times.length).sum();
        for (Chain chain : chains) {
            for (int k = 0; k < chain.times.length; k++) {
                values.put(Keys.pose(chain.number(k)), chain.part.estimate().pose(k));
            }
        }
    }

    private void move(Ordering poses, double[] step) {
        values.retract(poses, step);
        chains.forEach(chain -> chain.follow(values));
    }

    void relax(List<Overlap> overlaps) {
        FactorSource all = factors -> {
            chains.forEach(chain -> chain.linearise(values, factors));
            overlaps.forEach(overlap -> overlap.links().forEach(link -> factors.accept(linkFactor(overlap, link))));
        };
        MinimumDegree graph = new MinimumDegree(nodes);
        all.linearise(factor -> {
            if (factor.keys().size() == 2) {
                graph.link(factor.keys().get(0).index(), factor.keys().get(1).index());
            }
        });
        Ordering ordering =
                new Ordering().addAll(graph.order().stream().map(Keys::pose).toList());
        GaussNewton.minimise(
                new GaussNewton.Problem<SparseEquations>() {
                    @Override
                    public SparseEquations linearise(int iteration) {
                        SparseEquations equations = new SparseEquations(ordering);
                        all.linearise(equations::add);
                        return equations;
                    }

                    @Override
                    public void retract(SparseEquations equations, double[] step) {
                        move(ordering, step);
                    }

                    @Override
                    public boolean hasConverged(int iteration, SparseEquations equations, GaussNewton.Step step) {
                        return metres(step.change()) < NEGLIGIBLE;
                    }
                },
                MOST_ROUNDS);
    }

    /** Between the nodes nearest a link's two times. */
    private Factor linkFactor(Overlap overlap, Overlap.Link link) {
        Chain first = chains.get(overlap.first());
        Chain second = chains.get(overlap.second());
        int from = first.nodeAt(link.firstTime());
        int to = second.nodeAt(link.secondTime());
        Pose measured = first.given
                .at(first.times[from])
                .inverse()
                .times(link.second(first.given))
                .times(second.given.at(link.secondTime()).inverse())
                .times(second.given.at(second.times[to]));
        return BetweenFactor.of(
                first.number(from),
                second.number(to),
                values,
                measured,
                Vec3.all(LINK.attitude()),
                Vec3.all(LINK.position()));
    }

    /** Each round associates afresh, and takes one Gauss-Newton step. */
    Result adjust(SharedPlanes planes, Workers workers, Progress progress) {
        List<Key<Pose>> keys = IntStream.range(0, nodes).mapToObj(Keys::pose).toList();
        Ordering poses = new Ordering().addAll(keys);
        Ordering ordering = new Ordering().addAll(keys).addAll(SharedPlanes.CONSTANTS);
        for (int round = 0; ; round++) {
            progress.update("adjustment", round, Math.max(SLACK.length + 1, round + 1));
            List<Trajectory> paths =
                    workers.map(chains.size(), s -> chains.get(s).path());
            try (SharedPlanes.Found found = planes.find(paths, round < SLACK.length ? SLACK[round] : 0)) {
                SchurTerm term = found.term(ordering, bending(ordering));
                double[] step =
                        new BandSystem(ordering, this::priors, List.of(term), PlaneLandmarks.REACH, workers).solve();
                double moved = metres(step);
                if (!Double.isFinite(moved)) {
                    throw new SingularSystemException();
                }
                move(poses, step);
                if ((round >= SLACK.length && moved < NEGLIGIBLE) || round + 1 == MOST_ROUNDS) {
                    progress.update("adjustment", round + 1, round + 1);
                    return new Result(
                            found.overlaps(),
                            Check.of(
                                    "convergence",
                                    moved < RESTLESS,
                                    Text.format(
                                            "The last of the merge's %d rounds moved the poses by %.4f m.",
                                            round + 1, moved),
                                    "It did not settle. Most likely the surveys contradict each other."));
                }
            }
        }
    }

    private void priors(Consumer<Factor> factors) {
        for (Chain chain : chains) {
            chain.linearise(values, factors);
            double shared = Math.sqrt(chain.times.length);
            for (int k = 0; k < chain.times.length; k++) {
                factors.accept(Factor.prior(Keys.pose(chain.number(k)), new double[6], i -> shared * DAMPING.of(i)));
            }
        }
        SharedPlanes.CONSTANTS.forEach(key -> factors.accept(Factor.prior(key, new double[key.size()], i -> PINNED)));
    }

    private double[] bending(Ordering ordering) {
        double[] all = chains.stream()
                .flatMap(chain -> chain.bending().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Arrays.copyOf(all, ordering.size());
    }

    /** The RMS by which a step moves the nodes, and points ten metres from them. */
    private double metres(double[] step) {
        return Math.sqrt(IntStream.range(0, 6 * nodes)
                        .mapToDouble(i -> (i % 6 < 3 ? 100 : 1) * step[i] * step[i])
                        .sum()
                / nodes);
    }
}
