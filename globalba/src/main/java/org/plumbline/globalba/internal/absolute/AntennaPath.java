package org.plumbline.globalba.internal.absolute;

import java.util.Objects;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.globalba.internal.state.Estimate;
import org.plumbline.gnss.internal.ppk.Aid;
import org.plumbline.gnss.internal.ppk.Ppk;
import org.plumbline.gnss.internal.ppk.SolvedEpoch;

/** The antenna on the adjusted trajectory, in PPK's frame and time. */
public final class AntennaPath {
    /** The adjustment's sigmas are widened so much for PPK, and by so many metres: they rest on some of the same phases. */
    private static final double DOUBT = 2;

    private static final double LEAST_SIGMA = 0.02;
    /** The least seconds for which the trajectory's error lasts. */
    private static final double LEAST_MEMORY = 10;

    private final Trajectory path;
    private final Estimate estimate;
    private final Vec3 antenna;
    private final double timeOffset;
    private final Pose baseFromWorld;

    /** The path has sigmas. */
    AntennaPath(Trajectory path, Estimate estimate, LocalFrame base) {
        this.path = path;
        this.estimate = estimate;
        antenna = estimate.antenna();
        timeOffset = estimate.gnssTimeOffset();
        baseFromWorld = into(base, Objects.requireNonNull(path.frame()));
    }

    /** What takes points from one frame into another. */
    public static Pose into(LocalFrame to, LocalFrame from) {
        return new Pose(to.localFromLevel(from.origin()), to.local(from.origin()));
    }

    private double own(double gpsTime) {
        return GpsTime.toUnix(gpsTime) + timeOffset;
    }

    boolean covers(double gpsTime) {
        return estimate.covers(own(gpsTime));
    }

    Vec3 position(double gpsTime) {
        return baseFromWorld.times(path.at(own(gpsTime)).times(antenna));
    }

    Vec3 sigma(double gpsTime) {
        return path.positionSigma(path.indexAt(own(gpsTime)));
    }

    /** The path as an aid, given the solution that it was fitted to. Each gap between fixed epochs has one error. */
    Aid asAid(Ppk fitted) {
        double[] held = DoubleStream.concat(
                        DoubleStream.of(
                                GpsTime.fromUnix(path.start() - timeOffset), GpsTime.fromUnix(path.end() - timeOffset)),
                        fitted.epochs().stream()
                                .filter(each -> each.quality() == Fix.Quality.FIXED)
                                .mapToDouble(SolvedEpoch::time))
                .sorted()
                .toArray();
        return time -> {
            int before = Trajectory.intervalOf(held, time);
            return covers(time)
                    ? new Aid.Prior(
                            position(time),
                            sigma(time).times(DOUBT).plus(Vec3.all(LEAST_SIGMA)),
                            Math.max(LEAST_MEMORY, held[before + 1] - held[before]))
                    : null;
        };
    }
}
