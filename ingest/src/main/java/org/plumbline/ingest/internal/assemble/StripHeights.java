package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.diagnoses.StripHeightUnit;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.ingest.internal.read.StripBatch;

/** Shows each strip's returns to {@link StripHeightUnit} while the strip is read, and refuses the one that it finds at fault. */
final class StripHeights {
    /** Of a slice. Their mean direction is then good to half a degree. */
    private static final int MOST_RETURNS = 1500;

    private final Trajectory trajectory;
    private final Vec3 leverArm;
    private final StripHeightUnit all = new StripHeightUnit();
    private StripHeightUnit own = new StripHeightUnit();
    private @Nullable Path file;
    private @Nullable InputException fault;
    private double unit;
    private boolean stated;
    private double[] heights = new double[0];

    StripHeights(Trajectory trajectory, Extrinsics extrinsics) {
        this.trajectory = trajectory;
        leverArm = extrinsics.bodyFromSensor().position();
    }

    /** Starts a georeferenced strip, whose heights are read in a unit of so many metres. */
    void begin(Path strip, double heightUnit, boolean isStated) {
        judge(own);
        own = new StripHeightUnit();
        file = strip;
        unit = heightUnit;
        stated = isStated;
    }

    /** Takes a batch's heights, before its coordinates are made local. */
    void keep(StripBatch batch) {
        heights = new double[batch.count()];
        Arrays.setAll(heights, i -> unit * batch.xyz()[3 * i + 2]);
    }

    /** At the points of one slice of that batch. */
    void look(int[] points, double[] time, double[] local) {
        if (file == null) {
            return;
        }
        boolean forOwn = own.wantsNext();
        boolean forAll = all.wantsNext();
        if (!forOwn && !forAll) {
            return;
        }
        // Every nth point would beat with the scanner's own pattern.
        IntStream sample = points.length <= MOST_RETURNS
                ? Arrays.stream(points)
                : new SplittableRandom(points.length)
                        .ints(MOST_RETURNS, 0, points.length)
                        .map(i -> points[i]);
        List<StripHeightUnit.Return> returns = sample.mapToObj(i -> {
                    Pose body = trajectory.at(time[i]);
                    return new StripHeightUnit.Return(
                            Vec3.at(local, 3 * i).minus(body.times(leverArm)), heights[i], body.rotation());
                })
                .toList();
        if (forOwn) {
            own.add(returns);
        }
        if (forAll) {
            all.add(returns);
        }
    }

    /** Called once the strips' times are known to be right, since wrong ones would mislead the diagnosis. */
    void finish() {
        judge(own);
        judge(all);
        if (fault != null) {
            throw fault;
        }
    }

    private void judge(StripHeightUnit diagnosis) {
        Optional<String> refusal = diagnosis.refusal(stated);
        if (fault == null && file != null && refusal.isPresent()) {
            fault = new InputException(file, refusal.get());
        }
    }
}
