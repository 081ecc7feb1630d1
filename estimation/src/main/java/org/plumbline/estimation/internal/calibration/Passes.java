package org.plumbline.estimation.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Moments;

/**
 * A cell's returns, parted by the pass that saw them.
 *
 * @param members of each pass, as indices into the cloud
 */
public record Passes(List<int[]> members) {
    /** A pass ends when the cell is out of sight for so many seconds, or has been in sight for the longest time. */
    private static final double BREAK = 3;

    private static final double LONGEST = 15;
    private static final int FEWEST = 4;

    public static Passes of(Cell cell, Returns returns) {
        double[] time = returns.time();
        int[] all = cell.members();
        List<int[]> passes = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= all.length; end++) {
            if (end == all.length
                    || time[all[end]] - time[all[end - 1]] > BREAK
                    || time[all[end]] - time[all[first]] > LONGEST) {
                if (end - first >= FEWEST) {
                    passes.add(Arrays.copyOfRange(all, first, end));
                }
                first = end;
            }
        }
        return new Passes(passes);
    }

    public boolean several() {
        return members.size() > 1;
    }

    public static Vec3 centroid(int[] pass, SampleCloud cloud) {
        double[] xyz = cloud.xyz();
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i : pass) {
            x += xyz[3 * i];
            y += xyz[3 * i + 1];
            z += xyz[3 * i + 2];
        }
        return new Vec3(x, y, z).times(1.0 / pass.length);
    }

    /** The cell with the normal and thickness that the passes show each by itself, however far apart they lie. */
    public Optional<Cell> overlaid(Cell cell, SampleCloud cloud) {
        double[] moments = new double[Moments.SIZE];
        for (int[] pass : members) {
            Vec3 centre = centroid(pass, cloud);
            for (int i : pass) {
                Vec3 offset = Vec3.at(cloud.xyz(), 3 * i).minus(centre);
                Moments.add(moments, 0, offset.x(), offset.y(), offset.z());
            }
        }
        return Optional.ofNullable(Cell.of(cell.key(), cell.members(), moments, cell.centre()));
    }

    /** The median over cells of the RMS distance between two passes, along the normal; NaN when none was seen twice. */
    public static double disagreement(List<Cell> cells, SampleCloud cloud, Workers workers) {
        double[] gaps = new double[cells.size()];
        workers.forEach(
                gaps.length,
                c -> gaps[c] =
                        of(cells.get(c), cloud.returns()).gap(cells.get(c).normal(), cloud));
        return Quantile.median(Arrays.stream(gaps).filter(Double::isFinite).toArray());
    }

    private double gap(Vec3 normal, SampleCloud cloud) {
        if (!several()) {
            return Double.NaN;
        }
        double[] heights = new double[members.size()];
        double mean = 0;
        for (int k = 0; k < heights.length; k++) {
            heights[k] = centroid(members.get(k), cloud).dot(normal);
            mean += heights[k] / heights.length;
        }
        double squares = 0;
        for (double height : heights) {
            squares += (height - mean) * (height - mean);
        }
        return Math.sqrt(2 * squares / (heights.length - 1));
    }
}
