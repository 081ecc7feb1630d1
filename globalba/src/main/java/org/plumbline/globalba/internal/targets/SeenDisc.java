package org.plumbline.globalba.internal.targets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.RigScans;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A disc with the returns that show it, so that it can follow the estimate. */
final class SeenDisc {
    /** Spots whose surroundings are held in memory at once. */
    private static final int BATCH = 300;

    private final Surroundings surroundings;
    private Disc disc;

    /** Which return lies nearest the centre: a later fit starts from where that has gone. */
    private final int marker;

    private Vec3 markerPlace;

    private SeenDisc(Surroundings surroundings, Disc disc, List<DiscFit.Return> returns) {
        this.surroundings = surroundings;
        this.disc = disc;
        marker = IntStream.range(0, returns.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> returns.get(i).place().distance(disc.centre())))
                .orElseThrow();
        markerPlace = returns.get(marker).place();
    }

    /** Every disc in the cloud, in the order in which they were seen. */
    static List<SeenDisc> all(PlacedScans scans, Workers workers, Progress progress) {
        progress.update("targets", 0, 1);
        List<BrightSpots.Spot> spots = BrightSpots.of(scans, workers);
        List<SeenDisc> discs = new ArrayList<>();
        for (int first = 0; first < spots.size(); first += BATCH) {
            List<Surroundings> batch =
                    Surroundings.gather(spots.subList(first, Math.min(spots.size(), first + BATCH)), scans, workers);
            workers.stream(
                    batch.size(),
                    i -> fit(batch.get(i), scans),
                    found -> found.filter(each -> discs.stream().noneMatch(each::overlaps))
                            .ifPresent(discs::add));
            progress.update("targets", first + batch.size(), spots.size());
        }
        discs.sort(Comparator.comparingDouble(each -> each.disc.time()));
        return discs;
    }

    private static Optional<SeenDisc> fit(Surroundings surroundings, PlacedScans scans) {
        List<DiscFit.Return> returns = surroundings.placed(scans.rig, scans.path);
        return DiscFit.of(returns, surroundings.spot.centre(), surroundings.spot.radius())
                .map(disc -> new SeenDisc(surroundings, disc, returns));
    }

    private boolean overlaps(SeenDisc other) {
        return disc.centre().distance(other.disc.centre()) < Math.max(disc.radius(), other.disc.radius());
    }

    Disc disc() {
        return disc;
    }

    /** Fits it again with another path or rig. While passes disagree too much for that, it only moves with its returns. */
    void follow(RigScans rig, Trajectory path) {
        List<DiscFit.Return> returns = surroundings.placed(rig, path);
        Vec3 now = returns.get(marker).place();
        Disc moved = disc.moved(new Pose(Mat3.IDENTITY, now.minus(markerPlace)));
        disc = DiscFit.of(returns, moved.centre(), moved.radius()).orElse(moved);
        markerPlace = now;
    }
}
