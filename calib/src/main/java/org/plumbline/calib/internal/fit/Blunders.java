package org.plumbline.calib.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.calibration.ExtrinsicsSearch;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.geodesy.internal.frames.GpsTime;

/** Mistakes too large for the fit to mend: axes mixed up, a rotation written backwards, a clock whole seconds off. */
public final class Blunders {
    /** A cloud with this share of its returns on planes has no blunder in it, or none that matters to its shape. */
    private static final double SOUND = 0.9;
    /** A suspect must put this many times more of the cloud on planes than the rig's own best does. */
    private static final double FLATTER = 1.15;
    /** It must also lower the entropy by so much. */
    private static final double SHARPER = 0.15;

    private static final int FOLLOWED = 3;
    private static final int TAI_AHEAD_OF_GPS = 19;

    private record Suspect(Extrinsics extrinsics, String cause) {}

    private Blunders() {}

    /** What is wrong and what to do, if some blunder explains the cloud far better than the best mounting near the rig's. */
    public static Optional<String> find(
            ExtrinsicsSearch search, ExtrinsicsSearch.Trial best, Scanner rig, double time, Workers workers) {
        if (best.flatShare() > SOUND) {
            return Optional.empty();
        }
        List<Suspect> suspects = suspects(rig.extrinsics(), GpsTime.leapSeconds(time));
        List<ExtrinsicsSearch.Trial> glances =
                search.glance(suspects.stream().map(Suspect::extrinsics).toList());
        List<Suspect> likely = IntStream.range(0, suspects.size())
                .boxed()
                .filter(k -> glances.get(k).placedShare() > 0.2)
                .sorted(Comparator.comparingDouble(k -> -glances.get(k).flatShare()))
                .limit(FOLLOWED)
                .map(suspects::get)
                .toList();
        List<ExtrinsicsSearch.Trial> trials = workers.map(
                likely.size(),
                k -> search.descend(
                        likely.get(k).extrinsics,
                        new CalibrationPrior(rig.withExtrinsics(likely.get(k).extrinsics, null))));
        return IntStream.range(0, likely.size())
                .boxed()
                .filter(k -> trials.get(k).flatShare() > FLATTER * best.flatShare() + 0.05
                        && trials.get(k).entropy() < best.entropy() - SHARPER)
                .min(Comparator.comparingDouble(k -> Math.ceil(trials.get(k).entropy() / SHARPER)))
                .map(k -> advice(likely.get(k).cause, trials.get(k), best));
    }

    private static String advice(String cause, ExtrinsicsSearch.Trial trial, ExtrinsicsSearch.Trial best) {
        Vec3 angles = So3.euler(trial.extrinsics().bodyFromSensor().rotation()).times(180 / Math.PI);
        return Text.format(
                "%s. With boresight [%.1f, %.1f, %.1f] and time_offset %s, %.0f%% of the points lie on planes, against %.0f%% near the rig's values. Check that, put it in the rig, and run again",
                cause,
                angles.x(),
                angles.y(),
                angles.z(),
                Text.fixed(new StringBuilder(), trial.extrinsics().timeOffset(), 2),
                100 * trial.flatShare(),
                100 * best.flatShare());
    }

    private static List<Suspect> suspects(Extrinsics rig, int leaps) {
        Mat3 boresight = rig.bodyFromSensor().rotation();
        List<Suspect> all = new ArrayList<>();
        BiConsumer<Mat3, String> turned = (rotation, cause) -> {
            Extrinsics extrinsics = rig.withBoresight(rotation);
            if (angle(extrinsics, rig) > 10
                    && all.stream().allMatch(other -> angle(extrinsics, other.extrinsics) > 1)) {
                all.add(new Suspect(extrinsics, cause));
            }
        };
        for (int k = 0; k < 64; k++) {
            Mat3 swap = So3.ofEuler(new Vec3(k & 3, k >> 2 & 3, k >> 4).times(Math.PI / 2));
            long degrees = Math.round(Math.toDegrees(So3.log(swap).norm()));
            String cause = "The rig's boresight is "
                    + (degrees == 90 ? "a quarter turn" : degrees == 180 ? "a half turn" : "two quarter turns")
                    + " off: axes are mixed up";
            turned.accept(boresight.times(swap), cause + " (the scanner's)");
            turned.accept(swap.times(boresight), cause + " (with an INS the body's are forward, right, down)");
        }
        turned.accept(
                boresight.transpose(),
                "The rig's boresight is written backwards: it must turn the scanner's axes into the body's");
        for (int degrees = 30; degrees < 360; degrees += 30) {
            turned.accept(
                    So3.exp(Vec3.UP.times(Math.toRadians(degrees))).times(boresight),
                    "The rig's boresight is far off about the body's z axis");
        }
        for (int seconds : new int[] {leaps, TAI_AHEAD_OF_GPS, leaps + TAI_AHEAD_OF_GPS, 1}) {
            String why =
                    seconds == 1 ? "a pulse was given the wrong second" : "leap seconds, between UTC, GPS time and TAI";
            for (int sign = -1; sign <= 1; sign += 2) {
                all.add(new Suspect(
                        rig.withTimeOffset(rig.timeOffset() + sign * seconds),
                        "The points' clock is " + seconds + " s off the trajectory's: " + why));
            }
        }
        return all;
    }

    private static double angle(Extrinsics a, Extrinsics b) {
        return Math.toDegrees(Vec3.at(a.minus(b), 0).norm());
    }
}
