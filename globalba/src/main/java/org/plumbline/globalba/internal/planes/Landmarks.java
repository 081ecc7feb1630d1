package org.plumbline.globalba.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.graph.NormalEquations;
import org.plumbline.globalba.internal.state.Estimate;

/**
 * The planes' share of the normal equations, with the planes eliminated. That Schur complement is dense wherever scans
 * overlap, so it is never formed: its product with a vector costs one pass over the clusters.
 */
public final class Landmarks implements AutoCloseable {
    /** Work is cut into so many pieces whatever the thread count. */
    static final int PIECES = 4;

    private final Spill spill;
    private final List<Slice> slices;
    private final double thickness;
    private final Workers workers;
    private int filled;
    private long planes;

    Landmarks(Spill spill, List<Slice> slices, double thickness, Workers workers) {
        this.spill = spill;
        this.slices = slices;
        this.thickness = thickness;
        this.workers = workers;
    }

    void add(PlaneList list) {
        spill.append(filled++, list.data, list.size);
        planes += list.planes;
    }

    public long count() {
        return planes;
    }
    /** The sigma of the points about flat patches, metres: how crisp the map is. */
    public double thickness() {
        return thickness;
    }

    /** Adds the gradient at the estimate. */
    public void addGradient(double[] gradient) {
        apply(new double[gradient.length], 1, gradient);
    }

    /** Adds H x to y. */
    public void multiplyAdd(double[] x, double[] y) {
        apply(x, 0, y);
    }

    /**
     * The gradient that is left after a step, shared out among groups of residuals: once by blocks of ground, and once by
     * bands of the scanner's beams.
     */
    public List<List<double[]>> gradientsByGroup(double[] step, Scans scans) {
        double[] twists = twists(step);
        GroupGradients.Layout layout = GroupGradients.Layout.of(scans);
        double[][] wrenches = new double[2 * GroupGradients.GROUPS][twists.length];
        workers.stream(
                PIECES,
                piece -> {
                    GroupGradients part = new GroupGradients(slices, layout, twists);
                    forEachBin(piece, part::add);
                    return part.wrenches;
                },
                part -> {
                    for (int group = 0; group < wrenches.length; group++) {
                        for (int i = 0; i < twists.length; i++) {
                            wrenches[group][i] += part[group][i];
                        }
                    }
                });
        List<double[]> gradients = workers.map(wrenches.length, group -> {
            double[] gradient = new double[step.length];
            addPulls(wrenches[group], gradient);
            return gradient;
        });
        return List.of(
                gradients.subList(0, GroupGradients.GROUPS),
                gradients.subList(GroupGradients.GROUPS, gradients.size()));
    }

    /** Each slice's twist, and then the step in the elevation offset, which is the last of the unknowns. */
    private double[] twists(double[] step) {
        double[] twists = new double[6 * slices.size() + 1];
        twists[twists.length - 1] = step[step.length - 1];
        for (int s = 0; s < slices.size(); s++) {
            slices.get(s).twistOf(step, twists, 6 * s);
        }
        return twists;
    }

    private void apply(double[] x, double residuals, double[] y) {
        double[] twists = twists(x);
        double[] wrenches = new double[twists.length];
        for (double[] part : workers.map(PIECES, piece -> {
            PlaneProduct product = new PlaneProduct(twists, residuals);
            forEachBin(piece, product::add);
            return product.wrenches;
        })) {
            Arrays.setAll(wrenches, i -> wrenches[i] + part[i]);
        }
        addPulls(wrenches, y);
    }

    private void addPulls(double[] wrenches, double[] y) {
        y[y.length - 1] += wrenches[wrenches.length - 1];
        for (int s = 0; s < slices.size(); s++) {
            slices.get(s).addPull(wrenches, 6 * s, y);
        }
    }

    private void forEachBin(int piece, Consumer<int[]> consumer) {
        for (int bin = piece; bin < spill.bins(); bin += PIECES) {
            consumer.accept(spill.read(bin));
        }
    }

    /** The band of nodes that {@link #addNearPart} fills. */
    public static int reach() {
        return NearPart.NODES;
    }

    /** Adds the {@link NearPart} of H. */
    public void addNearPart(NormalEquations normals, Estimate estimate) {
        workers.stream(
                PIECES,
                piece -> {
                    NearPart part = new NearPart(slices, piece * NearPart.NODES / PIECES);
                    forEachBin(piece, part::add);
                    return part;
                },
                part -> part.addTo(normals, estimate));
    }

    @Override
    public void close() {
        spill.close();
    }
}
