package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.rig.Scanner;
import org.plumbline.estimation.internal.trajectory.Trajectory;

/** A trajectory and a rig: all that it takes to turn a survey's scans into a cloud. */
public record CloudPlacement(Trajectory trajectory, List<ScannerPlacement> scanners) {
    /** The tables are as recorded, in the scanners' order. */
    public static CloudPlacement of(Trajectory trajectory, List<? extends Scans> tables, List<Scanner> scanners) {
        return new CloudPlacement(
                trajectory,
                IntStream.range(0, tables.size())
                        .mapToObj(i -> new ScannerPlacement(tables.get(i), scanners.get(i), trajectory))
                        .toList());
    }

    /** In all scans. */
    long points() {
        return scanners.stream()
                .mapToLong(scanner -> scanner.recorded().points())
                .sum();
    }

    /** In the scans that have poses. */
    long pointsWithPoses() {
        return scanners.stream()
                .flatMapToLong(scanner -> Arrays.stream(scanner.covered()).mapToLong(scanner.recorded()::count))
                .sum();
    }
}
