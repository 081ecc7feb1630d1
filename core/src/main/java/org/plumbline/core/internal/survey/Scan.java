package org.plumbline.core.internal.survey;

import java.util.Arrays;
import java.util.BitSet;
import org.plumbline.core.internal.Quantile;

/**
 * One sweep or frame: every echo that has a position, in the scanner's frame, not deskewed.
 *
 * @param time of its first point: Unix seconds on the scanner's clock
 * @param xyz three coordinates a point, metres
 * @param offset each point's seconds after {@code time}, in any order; all zero when the scan came deskewed
 * @param intensity unsigned, scaled to 16 bits
 * @param returns as in LAS: the return's number in the low four bits, the count of returns in the high four
 * @param line unsigned: which of the scanner's lasers measured each point; empty when that is not known
 * @param source each point's record in the LAS strip that it came from, so that export keeps its attributes; else empty
 * @param noise the points that are not the scene: the carrier's, and those that the scanner flags
 */
public record Scan(
        double time,
        float[] xyz,
        float[] offset,
        short[] intensity,
        byte[] returns,
        byte[] line,
        byte[] source,
        BitSet noise) {
    /** The first and only return. */
    public static final byte SINGLE_RETURN = 0x11;

    /** The most lines that a scanner may have. */
    public static final int MOST_LINES = 256;

    /** Metres: nearer returns are the operator or the vehicle. */
    private static final double NEAREST = 0.7;

    /** A scan with no noise marked. */
    public Scan(
            double time, float[] xyz, float[] offset, short[] intensity, byte[] returns, byte[] line, byte[] source) {
        this(time, xyz, offset, intensity, returns, line, source, new BitSet());
    }

    /** A scan of single returns. */
    public static Scan of(double time, float[] xyz, float[] offset, short[] intensity) {
        byte[] returns = new byte[offset.length];
        Arrays.fill(returns, SINGLE_RETURN);
        return new Scan(time, xyz, offset, intensity, returns, new byte[0], new byte[0]);
    }

    public Scan withLines(byte[] lines) {
        return new Scan(time, xyz, offset, intensity, returns, lines, source, noise);
    }

    /** The same points, stamped otherwise. */
    public Scan at(double start) {
        return new Scan(start, xyz, offset, intensity, returns, line, source, noise);
    }

    /** A copy of some points' positions, times, lines and noise marks. */
    public Scan select(int[] points) {
        Scan few = of(time, new float[3 * points.length], new float[points.length], new short[points.length])
                .withLines(new byte[line.length == 0 ? 0 : points.length]);
        for (int k = 0; k < points.length; k++) {
            int i = points[k];
            few.xyz[3 * k] = xyz[3 * i];
            few.xyz[3 * k + 1] = xyz[3 * i + 1];
            few.xyz[3 * k + 2] = xyz[3 * i + 2];
            few.offset[k] = offset[i];
            if (line.length > 0) {
                few.line[k] = line[i];
            }
            if (noise.get(i)) {
                few.noise.set(k);
            }
        }
        return few;
    }

    /** A point's line; zero when the lines are not known. */
    public int lineOf(int point) {
        return line.length == 0 ? 0 : line[point] & 0xff;
    }

    public int count() {
        return offset.length;
    }

    public double rangeSquared(int point) {
        return xyz[3 * point] * xyz[3 * point]
                + xyz[3 * point + 1] * xyz[3 * point + 1]
                + xyz[3 * point + 2] * xyz[3 * point + 2];
    }

    public boolean isNoise(int point) {
        return noise.get(point);
    }

    /** Whether a point is of the scene: not noise, not within the carrier's reach, and not beyond so many metres. */
    public boolean isScenery(int point, double farthest) {
        double square = rangeSquared(point);
        return square > NEAREST * NEAREST && square < farthest * farthest && !noise.get(point);
    }

    /** The points in an order that favours no line and no moment of the scan: by a prime stride. */
    public int shuffled(int rank) {
        return (int) (rank * 15_485_863L % count());
    }

    /** From a few hundred points other than noise, picked by the golden ratio so that no scan pattern favours them. */
    public double[] someRangesSquared() {
        double[] squares = new double[255];
        for (int k = 0, taken = 0; taken < squares.length; k++) {
            int point = (int) (k * 0.6180339887 % 1 * count());
            // A scan of nothing but noise still has ranges.
            if (!noise.get(point) || k > 20 * squares.length) {
                squares[taken++] = rangeSquared(point);
            }
        }
        return squares;
    }

    public double medianRange() {
        return Math.sqrt(Quantile.median(someRangesSquared()));
    }

    /** Seconds from the first point to the last. */
    public double duration() {
        float last = 0;
        for (float value : offset) {
            if (value > last) {
                last = value;
            }
        }
        return last;
    }
}
