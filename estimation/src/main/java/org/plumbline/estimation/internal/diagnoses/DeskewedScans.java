package org.plumbline.estimation.internal.diagnoses;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.checks.ScanPlanes;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/**
 * Scans that were deskewed already and kept their points' times. Deskewing them again bends each by its own motion, so they
 * agree better with each other when they are placed as rigid wholes.
 *
 * @param bent the mean gap between scans that are deskewed, metres
 * @param rigid the same when they are not
 * @param instant to which they seem to have been deskewed
 */
public record DeskewedScans(double bent, double rigid, ScanConvention.Instant instant) {
    private static final int MOMENTS = 12;

    /** After so many moments, the rest are tried only if deskewing has not halved the gap. */
    private static final int DECISIVE = 3;

    /** Seconds to the scans that a scan is compared with. */
    private static final double[] LATER = {0.25, 1.2};

    /** The share of the gap, and the metres, below which rigid scans are suspect even on a track that was fitted to bent ones. */
    private static final double SUSPECT = 0.9;

    private static final double LEAST_GAIN = 0.001;

    /** The share that proves it, on a track that was not. */
    private static final double PROVEN = 0.7;

    /**
     * The evidence, if it raises a suspicion.
     *
     * @param scans with their points' times
     * @param fitted the extrinsics that go with the path. Their time offset has absorbed the instant of the deskewing
     */
    public static Optional<DeskewedScans> suspect(
            Scans scans, Trajectory path, Extrinsics fitted, double statedOffset) {
        int first = scans.firstFrom(path.start() - fitted.timeOffset());
        int end = scans.firstFrom(path.end() - fitted.timeOffset() - LATER[1] - 0.3);
        if (end - first < MOMENTS || scans.duration(first) == 0) {
            return Optional.empty();
        }
        List<Scans> ways = List.of(
                scans,
                new ScanConvention(false, ScanConvention.Instant.START).apply(scans),
                new ScanConvention(false, ScanConvention.Instant.MIDDLE).apply(scans));
        Vec3 sum = Vec3.ZERO;
        int count = 0;
        for (int k = 0; k < MOMENTS && (count < DECISIVE || 2 * sum.x() > Math.min(sum.y(), sum.z())); k++) {
            int scan = first + (int) ((k * 5 % MOMENTS + 0.5) * (end - first) / MOMENTS);
            Vec3 gaps = Vec3.at(
                    ways.stream()
                            .mapToDouble(way -> gap(way, scan, path, fitted))
                            .toArray(),
                    0);
            if (Double.isFinite(gaps.norm())) {
                sum = sum.plus(gaps);
                count++;
            }
        }
        double share = (sum.y() < sum.z() ? 0 : 0.5) + (fitted.timeOffset() - statedOffset) / scans.duration(first);
        DeskewedScans found = new DeskewedScans(
                sum.x() / count, Math.min(sum.y(), sum.z()) / count, ScanConvention.Instant.nearest(share));
        return count >= DECISIVE && found.rigid < Math.min(SUSPECT * found.bent, found.bent - LEAST_GAIN)
                ? Optional.of(found)
                : Optional.empty();
    }

    /** How far later scans lie from one scan's planes; NaN when they share too few. */
    private static double gap(Scans scans, int scan, Trajectory path, Extrinsics extrinsics) {
        ScanPlanes planes = new ScanPlanes(scans.read(scan), path, extrinsics);
        return Arrays.stream(LATER)
                .map(seconds -> planes.gapTo(
                        scans.read(Math.min(scans.size() - 1, scans.firstFrom(scans.time(scan) + seconds))), false))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    public boolean isProven() {
        return rigid < PROVEN * bent;
    }

    public Scanner mend(Scanner scanner) {
        return scanner.deskewedTo(instant);
    }

    public String warning() {
        return Text.format(
                "The scans were deskewed already, to the %s of each, although their points have times: they lie %.3f m apart as they are, and %.3f m when deskewed again. They are placed as they are; to state that, give --deskewed %s.",
                instant.word(), rigid, bent, instant.word());
    }
}
