package org.plumbline.export.internal.place;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.export.internal.las.Field;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.Records;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.SmoothMap;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Turns a scan into LAS records: select, place, mark, project, pack. A scan's records depend on no other call. */
public final class Georeferencer {
    /** Metres from the frame's origin beyond which a point is a fault, and is not even projected. */
    private static final double REACH = 3e6;

    private static final byte HIGH_NOISE = 18;
    private final Placement placement;
    private final @Nullable SmoothMap projection;
    private final LasLayout layout;
    private final Attributes attributes;
    private final Selection selection;
    private final @Nullable MovedThings movedThings;
    private final int[] passes;

    /** A scan's records, and what became of its returns. */
    public record Placed(Records records, Tally tally) {}

    /** With no CRS the points stay in the trajectory's frame. */
    public Georeferencer(
            Placement placement, @Nullable Crs crs, LasLayout layout, Attributes attributes, Selection selection) {
        this.placement = placement;
        this.layout = layout;
        this.attributes = attributes;
        this.selection = selection;
        LocalFrame frame = placement.trajectory.frame();
        projection =
                crs == null || frame == null ? null : new SmoothMap(local -> crs.fromGeodetic(frame.geodetic(local)));
        movedThings = selection.markMoved() ? new MovedThings(placement) : null;
        passes = Passes.of(placement);
    }

    public int passCount() {
        return passes.length == 0 ? 0 : passes[passes.length - 1];
    }

    public Placed place(int index) {
        double first = placement.trajectory.start();
        if (!selection.keepsAny(placement.start(index) - first, placement.end(index) - first)) {
            return new Placed(new Records(layout.recordLength(), 0), new Tally(placement.scans.count(index), 0, 0, 0));
        }
        Scan scan = placement.scans.read(index);
        int[] points = new int[scan.count()];
        int wanted = select(scan, index, points);
        int covered = placement.coversWhole(index) ? wanted : keepCovered(scan, index, points, wanted);
        double[] xyz = new double[3 * covered];
        int count = locate(scan, placement.sweep(index), points, covered, xyz);
        BitSet moved = movedThings == null ? new BitSet() : movedThings.among(index, xyz, count);
        if (projection != null) {
            projection.apply(xyz, count);
        }
        Records records = new Records(layout.recordLength(), count);
        double start = GpsTime.fromUnix(placement.start(index)) - GpsTime.ADJUSTMENT;
        pack(scan, start, (short) ((passes[index] - 1) % 0xffff + 1), points, count, xyz, moved, records);
        return new Placed(
                records, new Tally(scan.count(), wanted - covered, covered - records.count(), moved.cardinality()));
    }

    private int select(Scan scan, int index, int[] points) {
        boolean all = !selection.limitsRange() && !selection.limitsTime();
        double start = placement.start(index) - placement.trajectory.start();
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            double time = start + scan.offset()[i];
            if (all || (selection.keepsAny(time, time) && selection.keepsRange(scan.xyz(), i))) {
                points[count++] = i;
            }
        }
        return count;
    }

    private int keepCovered(Scan scan, int index, int[] points, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double time = placement.start(index) + scan.offset()[points[i]];
            if (placement.coverage.covers(time, time)) {
                points[kept++] = points[i];
            }
        }
        return kept;
    }

    private static int locate(Scan scan, Deskew sweep, int[] points, int count, double[] xyz) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int at = 3 * kept;
            sweep.place(scan, points[i], xyz, at);
            if (Math.abs(xyz[at]) + Math.abs(xyz[at + 1]) + Math.abs(xyz[at + 2]) < REACH) {
                points[kept++] = points[i];
            }
        }
        return kept;
    }

    /** The start is the scan's, in adjusted GPS time. */
    private void pack(
            Scan scan, double start, short pass, int[] points, int count, double[] xyz, BitSet moved, Records records) {
        ByteBuffer out = records.buffer();
        for (int i = 0; i < count; i++) {
            int at = records.size();
            if (layout.putPosition(out, at, xyz, 3 * i)) {
                out.putDouble(at + Field.TIME, start + scan.offset()[points[i]]);
                attributes.put(out, at, scan, points[i], pass);
                if (moved.get(i)) {
                    out.put(at + Field.CLASS, HIGH_NOISE);
                }
                records.advance();
            }
        }
    }
}
