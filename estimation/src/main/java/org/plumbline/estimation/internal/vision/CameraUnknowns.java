package org.plumbline.estimation.internal.vision;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.estimation.internal.features.TrackedCamera;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Key;
import org.plumbline.estimation.internal.graph.Kind;
import org.plumbline.estimation.internal.graph.Values;
import org.plumbline.estimation.internal.rig.CalibrationPart;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ExtrinsicsPrior;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.solver.Marginals;
import org.plumbline.estimation.internal.solver.Vectors;

/** One camera's extrinsics and lens as unknowns, with their priors. A value that the survey does not determine is held as stated. */
public final class CameraUnknowns {
    /** The seven of the extrinsics, and then the lens's nine. */
    public static final int SIZE = Extrinsics.SIZE + Lens.SIZE;

    private static final Kind<Extrinsics> EXTRINSICS =
            new Kind<>("camera extrinsics", Extrinsics.SIZE, Kind.Ties.ALL, Extrinsics::moved);
    private static final Kind<Lens> LENS = new Kind<>("lens", Lens.SIZE, Kind.Ties.ALL, Lens::moved);
    private static final Kind<Double> READOUT = Kind.scalar("readout time");

    /** Shares of the focal length by which it and the centre may be off, and by which the pixels may be other than stated in shape. */
    private static final double FOCAL = 0.02;

    private static final double ASPECT = 0.002;

    /** The share by which the first radial coefficient may move a corner of the picture. Each further one may move it half as far. */
    private static final double RADIAL = 0.04;

    private static final double TANGENTIAL = 0.001;

    private static final double LONGEST_READOUT = 0.1;

    /** A value is undetermined with a sigma above this share of its prior. */
    private static final double UNDETERMINED = 0.35;

    /** No sigma is stated below this share of its prior. A tracker's slight biases reach the lever arm most. */
    private static final double LEAST = 0.003;

    private static final double LEAST_LEVER_ARM = 0.03;

    public final TrackedCamera camera;
    public final int index;
    public final int width;
    public final int height;
    public final Camera stated;
    private final Values values;
    private final Key<Extrinsics> extrinsics;
    private final Key<Lens> lens;
    private final double[] priors;
    private final BitSet undetermined = new BitSet();

    /** How far each unknown lay from here with a free lens, if the stated lens has been kept instead. */
    private double @Nullable [] declined;

    /** Starts from what earlier stages found, with the priors centred on what was stated. */
    public CameraUnknowns(TrackedCamera camera, Camera start, Values values) {
        this.camera = camera;
        index = camera.index();
        stated = camera.stated();
        width = camera.width();
        height = camera.height();
        this.values = values;
        extrinsics = new Key<>(EXTRINSICS, index, 0);
        lens = new Key<>(LENS, index, 0);
        values.put(extrinsics, start.extrinsics());
        values.put(lens, start.lens());
        priors = IntStream.range(0, SIZE)
                .mapToDouble(i -> i < Extrinsics.SIZE ? ExtrinsicsPrior.sigma(i) : lensPrior(i - Extrinsics.SIZE))
                .toArray();
    }

    /** The same camera as it now stands, among other values. */
    public CameraUnknowns in(Values other) {
        CameraUnknowns copy = new CameraUnknowns(camera, current(), other);
        copy.declined = declined;
        return copy;
    }

    private double lensPrior(int unknown) {
        Lens given = stated.lens();
        int coefficient = unknown - 4;
        boolean pinhole = given.model() == Lens.Model.PINHOLE;
        if (coefficient < 0) {
            return FOCAL * given.fx();
        } else if (pinhole && (coefficient == 2 || coefficient == 3)) {
            return TANGENTIAL;
        }
        int order = coefficient == 4 ? 3 : coefficient + 1;
        double corner = Math.min(1.6, Math.hypot(width / given.fx(), height / given.fy()) / 2);
        return 2 * RADIAL / Math.pow(2 * corner * corner, order);
    }

    public List<Key<?>> keys() {
        return List.of(extrinsics, lens);
    }

    /** The seconds from a rolling shutter's first row to its last. It is only ever tested, and has no value. */
    public Key<Double> readout() {
        return new Key<>(READOUT, index, 0);
    }

    public Factor readoutPrior() {
        return Factor.prior(readout(), 0, LONGEST_READOUT);
    }

    /** With the readout time. */
    public List<Key<?>> allKeys() {
        return List.of(extrinsics, lens, readout());
    }

    public Lens lens() {
        return values.get(lens);
    }

    public Extrinsics extrinsics() {
        return values.get(extrinsics);
    }

    public Camera current() {
        return stated.calibrated(lens(), extrinsics(), null);
    }

    /** From what was stated, in each unknown. */
    private double[] change() {
        return DoubleStream.concat(
                        Arrays.stream(extrinsics().minus(stated.extrinsics())),
                        Arrays.stream(lens().minus(stated.lens())))
                .toArray();
    }

    /** Whether the user holds an unknown, or the lens's model has no such coefficient. */
    private boolean isGiven(int unknown) {
        return stated.hold().contains(unknown < Extrinsics.SIZE ? CalibrationPart.of(unknown) : CalibrationPart.LENS)
                || unknown >= Extrinsics.SIZE + 4 + stated.lens().model().coefficients;
    }

    /** The priors. For the final sigmas, undetermined values are let go again, so that their uncertainty reaches the rest. */
    public void linearise(boolean holdUndetermined, Consumer<Factor> factors) {
        double[] change = change();
        Factor prior = new Factor(SIZE + 1, extrinsics, lens);
        for (int i = 0; i < SIZE; i++) {
            prior.residual()[i] = change[i];
            prior.set(i, i, 1);
            prior.scale(
                    i,
                    (isGiven(i) || (holdUndetermined && (undetermined.get(i) || isDeclined(i))) ? 1e5 : 1) / priors[i]);
        }
        prior.residual()[SIZE] = change[Extrinsics.SIZE] - change[Extrinsics.SIZE + 1];
        prior.set(SIZE, Extrinsics.SIZE, 1);
        prior.set(SIZE, Extrinsics.SIZE + 1, -1);
        prior.scale(SIZE, 1 / (ASPECT * stated.lens().fx()));
        factors.accept(prior);
    }

    /** A solution with a free lens that was declined still lies within two of them. */
    private double sigma(Marginals marginals, int unknown) {
        return Math.hypot(
                unknown < Extrinsics.SIZE
                        ? marginals.sigma(extrinsics, unknown)
                        : marginals.sigma(lens, unknown - Extrinsics.SIZE),
                declined == null ? 0 : declined[unknown] / 2);
    }

    /** Goes back to the stated lens, with the extrinsics that suit it, and holds that from now on. */
    void declineLens(Extrinsics suiting) {
        double[] free = change();
        values.put(extrinsics, suiting);
        values.put(lens, stated.lens());
        Vectors.addTo(free, change(), -1);
        declined = free;
    }

    /** Decides, from a first solution, what is held from now on. */
    public void testObservability(Marginals marginals) {
        double[] change = change();
        for (int i = 0; i < SIZE; i++) {
            double sigma = sigma(marginals, i);
            undetermined.set(i, !isDeclined(i) && sigma > UNDETERMINED * priors[i] && Math.abs(change[i]) < 3 * sigma);
        }
    }

    public boolean holdsAny() {
        return !undetermined.isEmpty() || declined != null;
    }

    private boolean isDeclined(int unknown) {
        return declined != null && unknown >= Extrinsics.SIZE;
    }

    /** The parts of the extrinsics, and the focal lengths and the centre, of which some value is undetermined. */
    public List<CalibrationPart> undeterminedParts() {
        return undetermined.stream()
                .filter(i -> i < Extrinsics.SIZE + 4)
                .mapToObj(i -> i < Extrinsics.SIZE ? CalibrationPart.of(i) : CalibrationPart.LENS)
                .distinct()
                .toList();
    }

    /** The most that the focal lengths, the centre or the extrinsics have moved, in sigmas of their priors. */
    public double largestChange() {
        double[] change = change();
        // A lever arm of zero was more likely left out than measured, and says nothing.
        boolean noLeverArm = stated.extrinsics().bodyFromSensor().position().norm() == 0;
        return IntStream.range(0, Extrinsics.SIZE + 4)
                .filter(i -> !(noLeverArm && i / 3 == 1))
                .mapToDouble(i -> Math.abs(change[i]) / priors[i])
                .max()
                .orElseThrow();
    }

    /** Pixels keep their shape, so a change in that shows by how many pixels errors that all tracks share have bent the lens. */
    double bending() {
        double[] change = change();
        return Math.abs(change[Extrinsics.SIZE] - change[Extrinsics.SIZE + 1]) / 2;
    }

    /** With its sigmas.  */
    public Camera result(Marginals marginals) {
        double bent = bending();
        List<Double> given = stated.sigmas();
        return stated.calibrated(
                lens(),
                extrinsics(),
                IntStream.range(0, SIZE)
                        .mapToObj(i -> isGiven(i)
                                ? (given == null ? 0 : given.get(i))
                                : undetermined.get(i)
                                        ? priors[i]
                                        : Math.hypot(
                                                sigma(marginals, i),
                                                (i / 3 == 1 ? LEAST_LEVER_ARM : LEAST) * priors[i]
                                                        + (i >= Extrinsics.SIZE && i < Extrinsics.SIZE + 4 ? bent : 0)))
                        .toList());
    }

    /** A message about this camera. */
    public String about(String message) {
        return "Camera " + stated.name() + ": " + message;
    }
}
