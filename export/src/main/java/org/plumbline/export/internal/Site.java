package org.plumbline.export.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Where a survey lies: a sample of its track. */
record Site(List<Geodetic> places) {
    private static final int SAMPLES = 200;

    /** Null when the trajectory is not georeferenced. */
    static @Nullable Site of(Trajectory trajectory) {
        LocalFrame frame = trajectory.frame();
        return frame == null ? null : sample(trajectory.size(), i -> frame.geodetic(trajectory.position(i)));
    }

    static Site sample(int count, IntFunction<Geodetic> place) {
        int step = count / SAMPLES + 1;
        return new Site(IntStream.iterate(0, i -> i < count, i -> i + step)
                .mapToObj(place)
                .toList());
    }

    /** The place of median latitude, which no stray fix can move. */
    Geodetic middle() {
        return ranked(Geodetic::latitude, 0.5);
    }

    /** The survey's CRS, after checking that a geoid's grid reaches all but the track's outermost places. */
    Crs crs(Survey survey, ExportSettings request) {
        if (request.geoid() != null && "sea level".equals(survey.facts().get("heights"))) {
            throw new UsageException(
                    "--geoid: this survey was ingested without it, so its heights are above sea level already and would be converted twice. Give --geoid to 'plumbline run' or 'plumbline ingest'");
        }
        Crs crs = Crs.forSite(request.crs(), survey.facts().get("crs"), request.geoid(), middle());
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
