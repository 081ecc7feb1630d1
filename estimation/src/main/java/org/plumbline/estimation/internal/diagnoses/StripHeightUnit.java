package org.plumbline.estimation.internal.diagnoses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * Strips whose heights are in another unit than they were read in, such as feet. That moves all points up or down, and
 * the scanner could not have seen them so: they lie all above it, or in a needle's cone below it, or its field of view
 * swings about in its own frame whenever it tilts.
 */
public final class StripHeightUnit {
    /** The most moments that are kept. When there are more, every other one goes. */
    private static final int MOST_MOMENTS = 200;

    private static final int FEWEST_RAYS = 30;

    /** Radians from the vertical: no scanner keeps so close to it, and nearly every one reaches so far from it. */
    private static final double NEEDLE = Math.toRadians(3);

    private static final double FIELD = Math.toRadians(10);

    /** Metres above the scanner that no ceiling or bridge is, for a strip that states its unit. */
    private static final double SKY = 100;

    /** How many times steadier a field of view must be in another unit, and over how many moments, to decide. */
    private static final double CLEARLY = 2.5;

    private static final int FEWEST_MOMENTS = 30;

    /**
     * A return.
     *
     * @param ray from the scanner at its instant, in a frame whose z axis is up
     * @param height that the file gives it, in metres as it was read
     */
    public record Return(Vec3 ray, double height, Mat3 worldFromBody) {}

    /**
     * What the scanner saw in one moment, if the heights are in some unit.
     *
     * @param direction the mean of the unit rays, in the body's frame
     * @param slant the RMS angle of the rays from the vertical
     * @param lowest metres above the scanner, of the points but for strays; likewise the others
     */
    private record View(Vec3 direction, double slant, double lowest, double middle, double highest) {}

    /** The views are as read, and then in each wrong unit. */
    private record Moment(Vec3 downInBody, List<View> views) {}

    private final List<Moment> moments = new ArrayList<>();
    private long offered;
    private long stride = 1;

    /** Whether the next moment of the strips, about a tenth of a second, is one to {@link #add}. */
    public boolean wantsNext() {
        return offered++ % stride == 0;
    }

    /** A fair sample of one moment's returns. */
    public void add(List<Return> returns) {
        if (returns.size() < FEWEST_RAYS) {
            return;
        }
        List<View> views = new ArrayList<>(List.of(view(returns, 1)));
        Arrays.stream(WrongHeightUnit.values()).forEach(unit -> views.add(view(returns, unit.factor)));
        moments.add(new Moment(returns.get(0).worldFromBody.row(2).times(-1), views));
        if (moments.size() == MOST_MOMENTS) {
            List<Moment> kept = IntStream.range(0, MOST_MOMENTS / 2)
                    .mapToObj(i -> moments.get(2 * i))
                    .toList();
            moments.clear();
            moments.addAll(kept);
            stride *= 2;
        }
    }

    private static View view(List<Return> returns, double factor) {
        Vec3 sum = Vec3.ZERO;
        double squares = 0;
        double[] rises = new double[returns.size()];
        for (int i = 0; i < rises.length; i++) {
            Return one = returns.get(i);
            Vec3 ray = one.ray.plus(Vec3.UP, (factor - 1) * one.height);
            rises[i] = ray.z();
            squares += (ray.x() * ray.x() + ray.y() * ray.y()) / Math.max(1e-6, ray.dot(ray));
            sum = sum.plus(one.worldFromBody.transposeTimes(ray), 1 / Math.max(1e-3, ray.norm()));
        }
        Arrays.sort(rises);
        int strays = rises.length / 100;
        return new View(
                sum.times(1.0 / rises.length),
                Math.asin(Math.sqrt(Math.min(1, squares / rises.length))),
                rises[strays],
                rises[rises.length / 2],
                rises[rises.length - 1 - strays]);
    }

    /**
     * The refusal, to follow a strip's name, if the moments so far show this fault.
     *
     * @param stated whether the strip states its unit. A cropped strip can be as narrow as a needle, and one of a ceiling
     *     all overhead, so such a strip is believed where nothing more speaks against it
     */
    public Optional<String> refusal(boolean stated) {
        if (moments.isEmpty()) {
            return Optional.empty();
        }
        List<View> asRead = views(0);
        boolean impossible = stated ? lowest(asRead) > SKY : lowest(asRead) > 0 || widest(asRead) < NEEDLE;
        return Arrays.stream(WrongHeightUnit.values())
                .filter(unit -> lowest(views(unit)) < 0 && widest(views(unit)) > (lowest(asRead) > 0 ? NEEDLE : FIELD))
                .filter(unit -> impossible || isSteadier(views(unit), asRead))
                .min(Comparator.comparingDouble(unit -> swing(views(unit)) / widest(views(unit))))
                .map(
                        unit -> "the strips' heights " + unit.cause + ". As read, " + evidence(asRead)
                                + Text.format(
                                        "; converted, they lie %.0f m below it",
                                        Math.max(0, -usual(views(unit), View::middle)))
                                + ". Export the strips with the unit of their heights in the header (a vertical CRS, or GeoTIFF key 4099), or in the unit that it now implies");
    }

    private static double lowest(List<View> views) {
        return Quantile.of(views.stream().mapToDouble(View::lowest).toArray(), 0.1);
    }

    private static double widest(List<View> views) {
        return Quantile.of(views.stream().mapToDouble(View::slant).toArray(), 0.9);
    }

    /** Only from the air does a scanner get its whole field back, so that the field follows the body and not the scene. */
    private boolean isSteadier(List<View> views, List<View> asRead) {
        double tilting = scatter(moments.stream().map(Moment::downInBody).toList());
        return moments.size() >= FEWEST_MOMENTS
                && usual(views, View::highest) < 0
                && CLEARLY * swing(views) < Math.min(swing(asRead), tilting);
    }

    private static double swing(List<View> views) {
        return scatter(views.stream()
                .map(view -> view.direction.times(1 / view.direction.norm()))
                .toList());
    }

    private static double scatter(List<Vec3> directions) {
        Vec3 mean = Vec3.mean(directions);
        return Quantile.of(directions.stream().mapToDouble(mean::distance).toArray(), 0.75);
    }

    private static String evidence(List<View> asRead) {
        double rise = usual(asRead, View::middle);
        return Text.format("the points lie %.0f m %s the scanner", Math.abs(rise), rise > 0 ? "above" : "below")
                + (lowest(asRead) > 0
                        ? ""
                        : widest(asRead) > NEEDLE
                                ? ", and do not follow its tilts"
                                : ", in a cone narrower than any scanner's field");
    }

    private List<View> views(WrongHeightUnit unit) {
        return views(1 + Arrays.asList(WrongHeightUnit.values()).indexOf(unit));
    }

    private List<View> views(int index) {
        return moments.stream().map(moment -> moment.views.get(index)).toList();
    }

    private static double usual(List<View> views, ToDoubleFunction<View> value) {
        return Quantile.median(views.stream().mapToDouble(value).toArray());
    }
}
