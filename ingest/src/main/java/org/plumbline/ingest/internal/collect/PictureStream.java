package org.plumbline.ingest.internal.collect;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.ingest.internal.clean.Order;
import org.plumbline.ingest.internal.clean.Series;
import org.plumbline.ingest.internal.read.Clock;

/** One stream of pictures: their times and sizes, and what the inputs state of their camera. */
public final class PictureStream {
    /** A lens as an input states it, and the topic or file that does. */
    public record StatedLens(
            String source, Lens lens, @Nullable PictureSize size) {}

    final Map<String, Pose> onImus = new TreeMap<>();
    final Map<String, Pose> onScanners = new TreeMap<>();

    @Nullable
    StatedLens lens;

    @Nullable
    String lensFault;

    /** Each picture's number as it came, its width and its height. */
    private final Series series;

    private final Map<PictureSize, Integer> sizes = new LinkedHashMap<>();
    private long damaged;
    private String firstDamage = "";

    PictureStream(String name) {
        series = new Series(name, Clock.UNIX, 3);
    }

    void add(double time, double recorded, PictureSize size) {
        series.add(time, recorded, series.size(), size.width(), size.height());
        sizes.merge(size, 1, Integer::sum);
    }

    void addDamaged(String placeAndCause) {
        firstDamage = damaged++ == 0 ? placeAndCause : firstDamage;
    }

    /** Leaves pictures of one size, at strictly rising times. */
    void finish(Consumer<String> warn) {
        if (damaged > 0) {
            warn.accept(name() + ": " + damaged + " of " + (damaged + series.size())
                    + " pictures are damaged and are left out. The first is " + firstDamage);
        }
        if (series.size() == 0) {
            return;
        }
        PictureSize usual = size();
        tell(
                series.keep(i -> series.value(i, 1) == usual.width() && series.value(i, 2) == usual.height()),
                "are not " + usual + " pixels like the others",
                warn);
        series.sort();
        double middle = series.middle();
        tell(series.keep(i -> Math.abs(series.time(i) - middle) < 30 * 86400), "have times that cannot be right", warn);
        tell(series.keep(i -> i == 0 || series.time(i) > series.time(i - 1)), "repeat another's time", warn);
    }

    private void tell(int count, String fault, Consumer<String> warn) {
        if (count > 0) {
            warn.accept(name() + ": " + count + " pictures " + fault + ", and are left out");
        }
    }

    public String name() {
        return series.name();
    }

    public Series series() {
        return series;
    }

    /** That of most pictures. There must be one. */
    public PictureSize size() {
        return Collections.max(sizes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** For each row of the series, how many pictures came before that one. */
    public int[] numbers() {
        return IntStream.range(0, series.size())
                .map(row -> (int) series.value(row, 0))
                .toArray();
    }

    public int[] gaps() {
        return Order.gaps(series, 4.5, 0.5);
    }

    public void tellGaps(Consumer<String> warn) {
        Order.tellGaps(series, gaps(), "The other sensors carry the track across", warn);
    }

    public @Nullable StatedLens lens() {
        return lens;
    }

    /** Why the lens that the inputs state is of no use; null if it is of use, or they state none. */
    public @Nullable String lensFault() {
        return lensFault;
    }

    /** The pose {@code imuFromCamera}, by the IMU's stream. */
    public Map<String, Pose> onImus() {
        return onImus;
    }

    /** The pose {@code lidarFromCamera}, by the stream or frame of scans. */
    public Map<String, Pose> onScanners() {
        return onScanners;
    }
}
