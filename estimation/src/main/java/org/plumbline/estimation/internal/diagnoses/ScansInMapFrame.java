package org.plumbline.estimation.internal.diagnoses;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.diagnoses.ScanExcerpt.Thinned;
import org.plumbline.estimation.internal.geometry.VoxelIndex;

/**
 * Scans that another program has placed in its map. A scanner's beams are fixed in its own frame, so two of its scans
 * that have a surface in the same place hit it with as many returns, whether it rests or moves. In a map's frame the
 * surfaces stay while the returns crowd wherever the scanner has gone.
 */
public final class ScansInMapFrame {
    private static final int POINTS = 1500;
    private static final int FEWEST_POINTS = 500;
    private static final int PROBES = 8;
    private static final int FEWEST_SHOWING = 3;
    /** At most so many scans of the excerpt lie between the two of a pair. */
    private static final int[] LAGS = {8, 20, 40};
    /** The share of a scan that has to lie on the other's surfaces, yet not on its beams. */
    private static final double EXCESS = 0.12;
    /** The factor by which chance, and a pattern that does not repeat, change the returns in one direction. */
    private static final double UNEVEN = 1.5;

    /** Radians. No scanner's view is so narrow: such a scan is seen from a far origin, as in a projected grid. */
    private static final double NARROWEST = 0.05;

    private ScansInMapFrame() {}

    /** Why the stream is refused; null when nothing shows. */
    public static @Nullable String refusal(String stream, ScanExcerpt excerpt) {
        List<Thinned> scans = excerpt.scans().stream()
                .filter(scan -> scan.points().count() >= FEWEST_POINTS)
                .toList();
        if (scans.size() <= PROBES) {
            return null;
        }
        int showing = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            int at = (2 * probe + 1) * scans.size() / (2 * PROBES);
            Thinned scan = scans.get(at);
            double spread = spread(scan.points());
            boolean shows = spread < NARROWEST;
            for (int lag : LAGS) {
                int other = 2 * at >= scans.size() ? Math.max(0, at - lag) : Math.min(scans.size() - 1, at + lag);
                shows = shows || excess(scan, scans.get(other), 4 / spread) > EXCESS;
            }
            showing += shows ? 1 : 0;
        }
        return showing < FEWEST_SHOWING
                ? null
                : Text.format(
                        "%s: its scans stand in a map's frame already, not in the scanner's: in %d of %d scans tried from its first %.0f s, the viewpoint is not at the origin. That is another program's registered output. Record the scanner's raw topic, and choose it with --lidar-topic",
                        stream,
                        showing,
                        PROBES,
                        scans.get(scans.size() - 1).points().time()
                                - scans.get(0).points().time());
    }

    /** The usual chord between a point's direction and the mean direction: how wide the scan looks from the origin. */
    private static double spread(Scan scan) {
        Vec3[] directions = new Vec3[101];
        Vec3 sum = Vec3.ZERO;
        for (int i = 0; i < directions.length; i++) {
            Vec3 point = new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2]);
            directions[i] = point.times(1 / point.norm());
            sum = sum.plus(directions[i]);
        }
        double[] chords = new double[directions.length];
        for (int i = 0; i < chords.length; i++) {
            chords[i] = directions[i].distance(sum.times(1.0 / chords.length));
        }
        return Quantile.of(chords, 0.75);
    }

    /** The share of a scan that lies where the other has points too, but beyond what the other's beams in that direction explain. */
    private static double excess(Thinned scan, Thinned other, double cellsPerRadian) {
        VoxelIndex directions = new VoxelIndex(POINTS);
        VoxelIndex places = new VoxelIndex(POINTS);
        double[] otherShares = new double[2 * POINTS];
        double[] onSurfaces = new double[2 * POINTS];
        for (int side = 0; side < 2; side++) {
            Scan points = (side == 0 ? other : scan).points();
            int count = Math.min(POINTS, points.count());
            float[] xyz = points.xyz();
            for (int i = 0; i < count; i++) {
                double x = xyz[3 * i];
                double y = xyz[3 * i + 1];
                double z = xyz[3 * i + 2];
                double range = Math.sqrt(x * x + y * y + z * z);
                int direction = directions.add(VoxelIndex.key(x, y, z, cellsPerRadian / range));
                long place = VoxelIndex.key(direction, (int) (long) (Math.log(range) * cellsPerRadian), 0);
                if (side == 0) {
                    places.add(place);
                    otherShares[direction] += 1.0 / count;
                } else if (places.find(place) >= 0) {
                    onSurfaces[direction] += 1.0 / count;
                }
            }
        }
        // A thinned scan has fewer returns everywhere, and one that meets more sky has larger shares: neither counts.
        double counts = other.weight()
                * other.points().count()
                / (scan.weight() * scan.points().count());
        double excess = 0;
        for (int direction = 0; direction < directions.size(); direction++) {
            excess += Math.max(0, onSurfaces[direction] - UNEVEN * Math.max(1, counts) * otherShares[direction]);
        }
        return excess;
    }
}
