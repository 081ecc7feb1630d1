package org.plumbline.export.internal.place;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.estimation.internal.vision.ColourSample;

/** Draws the sample of coloured points from which the report makes its plan. */
public final class PlanColours {
    private static final int SCANS = 120;
    private static final int POINTS_A_SCAN = 4000;

    private PlanColours() {}

    public static ColourSample sample(ScanSequence sequence, Palette palette, Workers workers) {
        List<ThinnedScans> scanners = sequence.thinned();
        DoubleStream.Builder values = DoubleStream.builder();
        for (ThinnedScans scans : scanners) {
            int count = Math.min(scans.size(), SCANS / scanners.size());
            workers.stream(
                    count,
                    i -> coloured(scans, (int) ((i + 0.5) * scans.size() / count), sequence.trajectory, palette),
                    some -> Arrays.stream(some).forEach(values));
        }
        return new ColourSample(values.build().toArray());
    }

    private static double[] coloured(ThinnedScans scans, int index, Trajectory trajectory, Palette palette) {
        double[] xyz =
                favourFar(scans.points(index), trajectory.at(scans.time(index)).position());
        long[] colours = palette.colours(xyz, xyz.length / 3);
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < colours.length; i++) {
            if (colours[i] != 0) {
                long rgb = (colours[i] & 0xff00) << 8 | ((colours[i] >> 16) & 0xff00) | colours[i] >> 40;
                values.add(xyz[3 * i]).add(xyz[3 * i + 1]).add(xyz[3 * i + 2]).add((double) rgb);
            }
        }
        return values.build().toArray();
    }

    /** Each point's chance goes with its range, or nearly all would lie beside the track. */
    private static double[] favourFar(double[] xyz, Vec3 body) {
        double[] ranges = new double[xyz.length / 3];
        Arrays.setAll(ranges, i -> Vec3.at(xyz, 3 * i).distance(body));
        double step = Arrays.stream(ranges).sum() / POINTS_A_SCAN;
        DoubleStream.Builder kept = DoubleStream.builder();
        double due = 0;
        for (int i = 0; i < ranges.length; i++) {
            due += Math.min(step, ranges[i]);
            if (due >= step) {
                due -= step;
                kept.add(xyz[3 * i]).add(xyz[3 * i + 1]).add(xyz[3 * i + 2]);
            }
        }
        return kept.build().toArray();
    }
}
