package org.plumbline.report.internal.measure;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.BeamModel;
import org.plumbline.estimation.internal.rig.ScanConvention;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** Places one scanner's scans, by its intrinsics, its extrinsics and a trajectory. */
public final class ScannerPlacement {
    /** Seconds. Poses further apart than this say nothing of the time between them. */
    static final double GAP = 5;
    /** Seconds. The last scan may outlast the last pose by its own length. */
    private static final double MARGIN = 0.2;

    private final Scans recorded;
    private final Scans corrected;
    private final Scanner scanner;
    private final BeamModel beams;
    private final Trajectory trajectory;

    /** The scans are in the usual convention already. */
    ScannerPlacement(Scans recorded, Scanner scanner, Trajectory trajectory) {
        this.recorded = recorded;
        this.scanner = scanner;
        this.trajectory = trajectory;
        corrected = scanner.intrinsics().withConvention(ScanConvention.USUAL).correct(recorded);
        beams = new BeamModel(scanner.intrinsics());
    }

    /** With no correction. */
    Scans recorded() {
        return recorded;
    }

    /** When a scan starts, on the IMU's clock. */
    double time(int scan) {
        return corrected.time(scan) + scanner.extrinsics().timeOffset();
    }

    /** Whether there are poses around a scan's start. */
    boolean covers(int scan) {
        double time = time(scan);
        int i = trajectory.indexAt(time);
        double before = trajectory.time(i);
        double after = trajectory.time(Math.min(i + 1, trajectory.size() - 1));
        return Math.min(Math.abs(time - before), Math.abs(time - after)) <= MARGIN
                || (time > before && time < after && after - before <= GAP);
    }

    /** The numbers of the scans that can be placed. */
    public int[] covered() {
        return IntStream.range(0, recorded.size()).filter(this::covers).toArray();
    }

    /** The scans that can be placed and whose middles lie within so many seconds of a time, the nearest first. */
    List<Integer> around(double time, double within) {
        ToDoubleFunction<Integer> apart = scan -> Math.abs(time(scan) + recorded.duration(scan) / 2 - time);
        return IntStream.range(0, recorded.size())
                .boxed()
                .filter(scan -> apart.applyAsDouble(scan) <= within && covers(scan))
                .sorted(Comparator.comparingDouble(apart))
                .toList();
    }

    /** Three coordinates for each point of a scan that is not noise. */
    public double[] place(int scan) {
        Scan all = recorded.read(scan);
        return place(
                scan,
                all.noise().isEmpty()
                        ? all
                        : all.select(IntStream.range(0, all.count())
                                .filter(i -> !all.isNoise(i))
                                .toArray()));
    }

    /** The same for some of a scan's points as they were recorded, which this overwrites. */
    double[] place(int scan, Scan points) {
        Scan steady = beams.correct(points).at(corrected.time(scan));
        return Deskew.of(steady, trajectory, scanner.extrinsics()).place(steady);
    }

    /** Where the body is at a scan's start. */
    Vec3 body(int scan) {
        return trajectory.at(time(scan)).position();
    }
}
