package org.plumbline.globalba.internal.planes;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.graph.Ordering;
import org.plumbline.estimation.internal.graph.SchurTerm;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.estimation.internal.solver.Vectors;

/** One round's planes, bin by bin, with the slices that saw them. */
public final class PlaneLandmarks implements AutoCloseable {
    /** How many nodes apart the preconditioner ties poses. */
    public static final int REACH = BandPreconditioner.NODES;

    /** Work is cut into so many pieces whatever the thread count. */
    static final int PIECES = 4;

    private final Spill spill;
    private final List<Slice> slices;
    private final PlaneSearch.Options options;
    private final GroupGradients.Layout layout;
    private final Workers workers;
    private final double[] chiSquare = new double[Rig.MOST_SCANNERS];
    private int filled;
    private long planes;

    PlaneLandmarks(
            Spill spill,
            List<Slice> slices,
            PlaneSearch.Options options,
            GroupGradients.Layout layout,
            Workers workers) {
        this.spill = spill;
        this.slices = slices;
        this.options = options;
        this.layout = layout;
        this.workers = workers;
    }

    void add(PlaneList list) {
        spill.append(filled++, list.data, list.size);
        planes += list.planes;
        Vectors.addTo(chiSquare, list.chiSquare, 1);
    }

    public long count() {
        return planes;
    }

    /** Whether the clusters are parted by line. */
    public boolean knowsLines() {
        return options.withLines();
    }

    /** Of one scanner's points, where the lines are known. */
    public double chiSquare(int scanner) {
        return chiSquare[scanner];
    }

    public Term term(Ordering ordering) {
        return new Term(ordering);
    }

    private void forEachBin(int piece, Consumer<int[]> consumer) {
        for (int bin = piece; bin < spill.bins(); bin += PIECES) {
            consumer.accept(spill.read(bin));
        }
    }

    @Override
    public void close() {
        spill.close();
    }

    /**
     * The planes' share of the normal equations. Their Schur complement is dense wherever scans overlap, so it is never
     * formed: its product with a vector costs one pass over the clusters. That pass works on motions: {@link Slice#MOTION}
     * numbers for each slice, and then three for each line.
     */
    public final class Term implements SchurTerm {
        private final List<int[]> sliceColumns;
        private final int[] beamColumns;
        private final int firstBeam = Slice.MOTION * slices.size();

        private Term(Ordering ordering) {
            sliceColumns = slices.stream().map(slice -> slice.columns(ordering)).toList();
            beamColumns = ordering.columns(IntStream.range(0, options.lines().length)
                    .boxed()
                    .flatMap(s -> IntStream.range(0, options.lines()[s]).mapToObj(line -> Keys.beam(s, line)))
                    .toList());
        }

        @Override
        public void addGradient(double[] gradient) {
            apply(new double[gradient.length], 1, gradient);
        }

        @Override
        public void multiplyAdd(double[] x, double[] y) {
            apply(x, 0, y);
        }

        private void apply(double[] x, double residuals, double[] y) {
            double[] motions = motions(x);
            double[] sum = new double[motions.length];
            workers.map(PIECES, piece -> {
                        PlaneProduct product = new PlaneProduct(motions, firstBeam, residuals);
                        forEachBin(piece, product::add);
                        return product.gradient;
                    })
                    .forEach(part -> Vectors.addTo(sum, part, 1));
            addByUnknowns(sum, y);
        }

        private double[] motions(double[] step) {
            double[] motions = new double[firstBeam + beamColumns.length];
            for (int s = 0; s < slices.size(); s++) {
                slices.get(s).motionOf(step, sliceColumns.get(s), motions, Slice.MOTION * s);
            }
            for (int i = 0; i < beamColumns.length; i++) {
                motions[firstBeam + i] = step[beamColumns[i]];
            }
            return motions;
        }

        private void addByUnknowns(double[] byMotions, double[] gradient) {
            for (int s = 0; s < slices.size(); s++) {
                slices.get(s).addGradient(byMotions, Slice.MOTION * s, sliceColumns.get(s), gradient);
            }
            for (int i = 0; i < beamColumns.length; i++) {
                gradient[beamColumns[i]] += byMotions[firstBeam + i];
            }
        }

        @Override
        public void addHessian(Entries matrix) {
            workers.stream(
                    PIECES,
                    piece -> {
                        BandPreconditioner part =
                                new BandPreconditioner(slices, options.lines().length, piece * REACH / PIECES);
                        forEachBin(piece, part::add);
                        return part;
                    },
                    part -> part.addTo(matrix, sliceColumns));
            if (knowsLines()) {
                workers.stream(
                        PIECES,
                        piece -> {
                            BeamPreconditioner part = new BeamPreconditioner(options);
                            forEachBin(piece, part::add);
                            return part;
                        },
                        part -> part.addTo(matrix, beamColumns));
            }
        }

        /** The gradient that is left after a step, shared out among groups of residuals: once by blocks of ground, and once by bands of the scanners' beams. */
        public List<List<double[]>> gradientsByGroup(double[] step) {
            double[] motions = motions(step);
            double[][] sums = new double[2 * GroupGradients.GROUPS][motions.length];
            workers.stream(
                    PIECES,
                    piece -> {
                        GroupGradients part = new GroupGradients(slices, layout, motions);
                        forEachBin(piece, part::add);
                        return part.gradients;
                    },
                    part -> {
                        for (int group = 0; group < sums.length; group++) {
                            Vectors.addTo(sums[group], part[group], 1);
                        }
                    });
            List<double[]> gradients = workers.map(sums.length, group -> {
                double[] gradient = new double[step.length];
                addByUnknowns(sums[group], gradient);
                return gradient;
            });
            return List.of(
                    gradients.subList(0, GroupGradients.GROUPS),
                    gradients.subList(GroupGradients.GROUPS, gradients.size()));
        }
    }
}
