package org.plumbline.odometry.internal.lmbao;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.estimation.internal.registration.Match;

/** Places a new scan on the landmarks, well enough for them to track its points, or finds that it does not fit. */
final class Locator {
    /** Seconds between scans beyond which a prediction is not trusted. */
    private static final double GAP = 0.35;

    private static final int FEWEST_PLANES = 8;

    /** A scan is aligned on so many of its points, while the error allowed it narrows through these metres. */
    private static final int ALIGNED_POINTS = 1500;

    private static final double[] SLACKS = {0.3, 0.15, 0.07, 0.03};
    /** Along a free direction any pose is as good as the expected one, so another must score so many times higher. */
    private static final double CLEARLY = 1.2;
    /** Seconds between searches. */
    private static final double SEARCH_PAUSE = 0.45;

    private final Workers workers;
    /** The recent scans' {@link Match#score}. */
    private double usualScore;

    private double searched = Double.NEGATIVE_INFINITY;

    private record Placed(WindowScan scan, Match match) {}

    Locator(Workers workers) {
        this.workers = workers;
    }

    /** The state of a first scan, or null if it shows too little or the second comes too late. */
    @Nullable
    ScanState start(Features first, Features second, BiFunction<Features, Features, Pose> firstMotion) {
        double seconds = second.scan().time() - first.scan().time();
        ScanState still = ScanState.atRest(first.scan());
        if (seconds <= 0
                || seconds > 3 * GAP
                || Relocation.planesOf(first, still).size() < FEWEST_PLANES) return null;
        ScanState moving = still.heading(firstMotion.apply(first, second), seconds);
        usualScore = align(LandmarkMap.of(new WindowScan(first, moving)), second, moving.predict(second.scan()), moving)
                .match
                .score();
        return moving;
    }

    /** Among many starts one will catch a few leaves or posts by chance. */
    private static boolean firm(Match match) {
        return match.support() > 10 && match.agreement() > 0.5;
    }

    /** The scan with its points tracked, or null if it does not fit the map. */
    @Nullable
    WindowScan locate(LandmarkMap map, Features features, ScanState last) {
        ScanState predicted = last.predict(features.scan());
        double seconds = predicted.time() - last.time();
        Placed best = align(map, features, predicted, last);
        if ((seconds > GAP || best.match.score() < 0.6 * usualScore) && predicted.time() > searched + SEARCH_PAUSE) {
            searched = predicted.time();
            double metres =
                    Math.min(30, 0.5 + seconds * (0.7 + 0.3 * last.velocity().norm()));
            double needed = CLEARLY * best.match.score();
            for (Pose pose : Relocation.search(
                    map.planes(),
                    Relocation.planesOf(features, predicted),
                    predicted.worldFromLidar(),
                    metres,
                    Math.min(Math.PI, 0.2 + 0.6 * seconds),
                    seconds > GAP ? 256 : 16,
                    workers)) {
                Placed found = align(map, features, predicted.startingAt(pose), last);
                if (found.match.score() > needed && firm(found.match)) {
                    best = found;
                    needed = found.match.score();
                }
            }
        }
        if (!fits(best.match, seconds > GAP)) return null;
        usualScore += (best.match.score() - usualScore) / 5;
        map.track(best.scan, best.scan.count, SLACKS[SLACKS.length - 1]);
        return best.scan;
    }

    /**
     * A narrow view that turns to a bare wall scores little, and a passing lorry disagrees much; a wrong pose does both.
     * After a gap either is reason to doubt.
     */
    private boolean fits(Match match, boolean afterGap) {
        double share = match.score() / usualScore;
        double agreement = match.agreement();
        return match.score() > 3 && (afterGap ? share > 0.2 && agreement > 0.5 : share > 0.4 || agreement > 0.3);
    }

    private static Placed align(LandmarkMap map, Features features, ScanState guess, ScanState last) {
        WindowScan scan = new WindowScan(features, guess);
        // Judged on loose tracking: a direction along which the guess is poor must not pass for a free one.
        map.track(scan, scan.count, SLACKS[0]);
        scan.constraints = ScanDegeneracy.of(scan);
        int count = Math.min(scan.count, ALIGNED_POINTS);
        for (double slack : SLACKS) {
            if (slack < SLACKS[0]) map.track(scan, count, slack);
            WindowAdjustment.alignStep(scan, count, slack, last);
        }
        map.track(scan, count, 0);
        return new Placed(scan, map.evidence(scan.state().worldFromLidar()));
    }
}
