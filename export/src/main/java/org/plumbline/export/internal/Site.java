package org.plumbline.export.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Store;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Where a survey lies: a sample of its track, and its start in Unix seconds. */
record Site(List<Geodetic> places, double time) {
    private static final int SAMPLES = 200;

    /** Null when the trajectory is not georeferenced. */
    static @Nullable Site of(Trajectory trajectory) {
        LocalFrame frame = trajectory.frame();
        return frame == null
                ? null
                : sample(trajectory.size(), i -> frame.geodetic(trajectory.position(i)), trajectory.start());
    }

    static Site sample(int count, IntFunction<Geodetic> place, double time) {
        int step = count / SAMPLES + 1;
        return new Site(
                IntStream.iterate(0, i -> i < count, i -> i + step)
                        .mapToObj(place)
                        .toList(),
                time);
    }

    /** The place of median latitude, which no stray fix can move. */
    Geodetic middle() {
        return ranked(Geodetic::latitude, 0.5);
    }

    /** The survey's CRS, after checking that its grids reach all but the track's outermost places. */
    Crs crs(Store store, ExportSettings request) {
        Crs crs = CloudCrs.of(store, request, middle(), time);
        for (double share : new double[] {0.02, 0.98}) {
            crs.fromGeodetic(ranked(Geodetic::latitude, share));
            crs.fromGeodetic(ranked(Geodetic::longitude, share));
        }
        return crs;
    }

    private Geodetic ranked(ToDoubleFunction<Geodetic> key, double share) {
        return places.stream().sorted(Comparator.comparingDouble(key)).toList().get((int) (share * places.size()));
    }
}
