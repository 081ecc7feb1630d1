package org.plumbline.globalba.internal.absolute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.estimation.internal.diagnoses.ControlHeightUnit;
import org.plumbline.estimation.internal.diagnoses.GroundHeights;
import org.plumbline.estimation.internal.diagnoses.SeaLevelHeights;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.graph.Keys;
import org.plumbline.estimation.internal.planes.Circles;
import org.plumbline.estimation.internal.planes.Ground;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.globalba.internal.state.Estimate;

/** Control points: each holds the height of the scanned ground at its place. */
public final class Control {
    /** Metres: the circle in which the ground is fitted, and the sigma of a point's height with the fit's own. */
    public static final double RADIUS = 1;

    private static final double SIGMA = 0.015;
    private static final int MOST_POINTS = 4000;
    private final List<GroundPoint> points;
    private final List<Vec3> places;
    private final Circles circles;
    private final List<List<Vec3>> columns = new ArrayList<>();
    /** When each place was first seen, and the scanned ground's height above it; NaN where there is no ground. */
    private final double[] seen;

    private final double[] heights;

    /** Metres to which the starting trajectory's heights are known. */
    private final double startSigma;

    /** The heights at the first fit, before control has pulled the ground. */
    private @Nullable GroundHeights atStart;

    /** A starting trajectory that is not trusted can show no fault in the points. */
    public Control(List<GroundPoint> points, LocalFrame frame, Trajectory start, boolean trusted) {
        this.points = points;
        double sigma = Quantile.median(IntStream.range(0, start.size())
                .mapToDouble(i -> start.positionSigma(i).z())
                .toArray());
        startSigma = !trusted ? Double.POSITIVE_INFINITY : Double.isNaN(sigma) ? 0 : sigma;
        places = points.stream().map(point -> frame.local(point.place())).toList();
        seen = new double[points.size()];
        heights = new double[points.size()];
        circles = new Circles(places, RADIUS);
        places.forEach(place -> columns.add(new ArrayList<>()));
    }

    /** Where the points lie, in the trajectory's frame. */
    public List<Vec3> places() {
        return places;
    }

    /** Looks through placed points, four numbers each, for those around the control points. */
    public void look(double[] placed) {
        for (Circles.Hit hit : circles.hits(placed, 4)) {
            List<Vec3> column = columns.get(hit.place());
            if (column.isEmpty()) {
                seen[hit.place()] = placed[hit.at() + 3];
            }
            if (column.size() < MOST_POINTS) {
                column.add(hit.offset());
            }
        }
    }

    /** Fits the ground to what has been seen since the last time. The first time, refuses heights of another unit or kind. */
    public void fit() {
        Arrays.setAll(
                heights, i -> Ground.under(columns.get(i)).map(Ground::height).orElse(Double.NaN));
        columns.forEach(List::clear);
        if (atStart == null) {
            atStart = diagnosed();
        }
    }

    private GroundHeights diagnosed() {
        GroundHeights seenFirst = new GroundHeights(
                Arrays.stream(found())
                        .mapToObj(i -> new GroundHeights.Pair(
                                points.get(i).place().height(),
                                points.get(i).place().height() + heights[i]))
                        .toList(),
                startSigma);
        Optional<String> fault = ControlHeightUnit.of(seenFirst).or(() -> SeaLevelHeights.of(seenFirst));
        if (fault.isPresent()) {
            throw new InputException(fault.get());
        }
        return seenFirst;
    }

    /** The ground moves with the body that saw it. A point that stands out from the others loses its weight. */
    public void linearise(Estimate estimate, Consumer<Factor> factors) {
        double common =
                Quantile.median(Arrays.stream(heights).filter(Double::isFinite).toArray());
        for (int i : found()) {
            int k = estimate.intervalAt(seen[i]);
            Factor factor = new Factor(3, Keys.pose(k), Keys.pose(k + 1));
            estimate.setPointJacobian(places.get(i), k, seen[i], factor, 0);
            factor.residual()[2] = heights[i];
            factor.whiten(
                    0,
                    new Vec3(
                            Double.POSITIVE_INFINITY,
                            Double.POSITIVE_INFINITY,
                            SIGMA * Math.hypot(1, (heights[i] - common) / (4 * SIGMA))));
            factors.accept(factor);
        }
    }

    private int[] found() {
        return IntStream.range(0, heights.length)
                .filter(i -> Double.isFinite(heights[i]))
                .toArray();
    }

    public void report(Trajectory path, StageOutput output) {
        double rms = Math.sqrt(Arrays.stream(found())
                .mapToDouble(i -> heights[i] * heights[i])
                .average()
                .orElse(Double.NaN));
        output.figure("control_used", found().length);
        output.figure("control_rms", rms);
        if (found().length > 0) {
            output.say(Text.format(
                    "Control: %d of %d points used; the ground lies %.3f m (RMS) from them.",
                    found().length, points.size(), rms));
        }
        Optional.ofNullable(atStart).flatMap(SeaLevelHeights::doubt).ifPresent(output::warn);
        warnOf(
                output,
                i -> Double.isNaN(heights[i]),
                i -> Text.format(
                        "%.0f m from the track",
                        IntStream.range(0, path.size())
                                .mapToDouble(k -> path.position(k).distance(places.get(i)))
                                .min()
                                .orElseThrow()),
                "No scanned ground lies at these control points, so they were not used. If they are far off, check their CRS and the order of their coordinates: ");
        warnOf(
                output,
                i -> Math.abs(heights[i]) > 6 * SIGMA,
                i -> Text.format("%+.2f m", -heights[i]),
                "These control points lie off the adjusted ground; check their heights and their datum: ");
    }

    private void warnOf(StageOutput output, IntPredicate which, IntFunction<String> detail, String what) {
        List<String> names = IntStream.range(0, heights.length)
                .filter(which)
                .mapToObj(i -> points.get(i).name() + " (" + detail.apply(i) + ")")
                .toList();
        if (!names.isEmpty()) {
            output.warn(what + String.join(", ", names) + ".");
        }
    }
}
