package org.plumbline.export.internal.place;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.terrain.Terrain;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.geodesy.internal.crs.Crs;
import org.plumbline.geodesy.internal.crs.SmoothMap;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Turns a scan into LAS records: select, place, mark, class, colour, project, pack. A scan's records depend on no other call. */
public final class Georeferencer {
    /** Metres from the frame's origin beyond which a point is a fault, and is not even projected. */
    private static final double REACH = 3e6;

    private final ScanSequence sequence;
    private final @Nullable SmoothMap projection;
    private final LasLayout layout;
    private final Attributes attributes;
    private final Selection selection;
    private final @Nullable DynamicPoints dynamicPoints;
    private final @Nullable Palette palette;
    private final @Nullable Terrain terrain;
    private final int[] passes;

    /** A scan's records, and what became of its returns. */
    public record Placed(PointRecords records, ReturnCounts counts) {}

    /** With no CRS the points stay in the trajectory's frame. With no palette they get no colour, and with no terrain no class. */
    public Georeferencer(
            ScanSequence sequence,
            @Nullable Crs crs,
            LasLayout layout,
            Attributes attributes,
            Selection selection,
            @Nullable Palette palette,
            @Nullable Terrain terrain) {
        this.sequence = sequence;
        this.palette = palette;
        this.terrain = terrain;
        this.layout = layout;
        this.attributes = attributes;
        this.selection = selection;
        LocalFrame frame = sequence.trajectory.frame();
        projection =
                crs == null || frame == null ? null : new SmoothMap(local -> crs.fromGeodetic(frame.geodetic(local)));
        dynamicPoints = selection.markMoved() ? new DynamicPoints(sequence) : null;
        passes = PassNumbers.of(sequence);
    }

    public int passCount() {
        return passes.length == 0 ? 0 : passes[passes.length - 1];
    }

    /** By the scan's number in the sequence. */
    public Placed place(int index) {
        ScanPoses poses = sequence.poses(index);
        int number = sequence.scan(index);
        double start = poses.start(number);
        double first = sequence.trajectory.start();
        if (!selection.keepsAny(start - first, poses.end(number) - first)) {
            return new Placed(
                    new PointRecords(layout.recordLength(), 0),
                    new ReturnCounts(sequence.count(index), 0, 0, 0, 0, 0, 0, 0));
        }
        Scan scan = poses.scans.read(number);
        int[] points = new int[scan.count()];
        int wanted = select(scan, start - first, points);
        int covered = poses.coversWhole(number) ? wanted : keepCovered(scan, start, points, wanted);
        double[] xyz = new double[3 * covered];
        int count = locate(scan, poses.deskew(number), points, covered, xyz);
        BitSet moved =
                dynamicPoints == null ? new BitSet() : dynamicPoints.among(sequence.scanner(index), start, xyz, count);
        // The carrier moves through the scene too, but has its class already.
        for (int i = moved.nextSetBit(0); i >= 0; i = moved.nextSetBit(i + 1)) {
            moved.set(i, !scan.isNoise(points[i]));
        }
        TerrainClasses classes = new TerrainClasses(terrain, xyz, count);
        long[] colours = palette == null ? new long[0] : palette.colours(xyz, count);
        if (projection != null) {
            projection.apply(xyz, count);
        }
        PointRecords records = new PointRecords(layout.recordLength(), count);
        double gpsStart = GpsTime.fromUnix(start) - GpsTime.ADJUSTMENT;
        int coloured = pack(
                scan,
                gpsStart,
                (short) ((passes[index] - 1) % 0xffff + 1),
                points,
                count,
                xyz,
                moved,
                classes,
                colours,
                records);
        // A lone scanner's points keep the channel that their LAS strip gave them.
        if (sequence.scanners.size() > 1) {
            setChannel(records, sequence.scanner(index));
        }
        return new Placed(
                records,
                new ReturnCounts(
                        scan.count(),
                        wanted - covered,
                        covered - records.count(),
                        records.count(),
                        moved.cardinality(),
                        coloured,
                        classes.ground,
                        classes.isolated));
    }

    /** The start is the scan's, in seconds after the first pose. */
    private int select(Scan scan, double start, int[] points) {
        boolean all = !selection.limitsRange() && !selection.limitsTime();
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            double time = start + scan.offset()[i];
            if (all || (selection.keepsAny(time, time) && selection.keepsRange(scan.xyz(), i))) {
                points[count++] = i;
            }
        }
        return count;
    }

    private int keepCovered(Scan scan, double start, int[] points, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double time = start + scan.offset()[points[i]];
            if (sequence.spans.covers(time, time)) {
                points[kept++] = points[i];
            }
        }
        return kept;
    }

    private static void setChannel(PointRecords records, int channel) {
        ByteBuffer out = records.buffer();
        for (int at = LasField.FLAGS; at < records.size(); at += records.length()) {
            out.put(at, (byte) ((out.get(at) & ~(3 << LasField.CHANNEL_SHIFT)) | channel << LasField.CHANNEL_SHIFT));
        }
    }

    private static int locate(Scan scan, Deskew deskew, int[] points, int count, double[] xyz) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int at = 3 * kept;
            deskew.place(scan, points[i], xyz, at);
            if (Math.abs(xyz[at]) + Math.abs(xyz[at + 1]) + Math.abs(xyz[at + 2]) < REACH) {
                points[kept++] = points[i];
            }
        }
        return kept;
    }

    /** The start is the scan's, in adjusted GPS time. Returns how many records got a colour. */
    private int pack(
            Scan scan,
            double start,
            short pass,
            int[] points,
            int count,
            double[] xyz,
            BitSet moved,
            TerrainClasses classes,
            long[] colours,
            PointRecords records) {
        int coloured = 0;
        ByteBuffer out = records.buffer();
        for (int i = 0; i < count; i++) {
            int at = records.size();
            if (layout.putPosition(out, at, xyz, 3 * i)) {
                out.putDouble(at + LasField.TIME, start + scan.offset()[points[i]]);
                attributes.put(out, at, scan, points[i], pass);
                if (scan.isNoise(points[i])) {
                    out.put(at + LasField.CLASS, Terrain.LOW_NOISE);
                } else if (moved.get(i)) {
                    out.put(at + LasField.CLASS, Terrain.HIGH_NOISE);
                }
                classes.put(out, at, i);
                // What a picture shows where the carrier once was is something else.
                if (i < colours.length && colours[i] != 0 && !scan.isNoise(points[i])) {
                    out.putInt(at + LasField.COLOUR, (int) colours[i])
                            .putShort(at + LasField.COLOUR + 4, (short) (colours[i] >> 32));
                    coloured++;
                }
                records.advance();
            }
        }
        return coloured;
    }
}
