package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.plumbline.core.internal.survey.Scan;

/** Some of a scan's points. Far ones are favoured, or nearly all would lie beside the track; each one's weight undoes that. */
final class ScanSample {
    /** Metres. Beyond this a point is favoured no further. */
    private static final float FAR = 40;

    private final Scan scan;
    private final int[] points;
    /** How many pulses of the whole survey each point stands for. */
    final float[] weight;

    final int size;

    /** Draws about a share of the points of a scan, which stands for so many scans. */
    ScanSample(Scan scan, double share, double scansEach) {
        this.scan = scan;
        points = new int[(int) (share * scan.count()) + 2];
        weight = new float[points.length];
        float[] favour = new float[scan.count()];
        double sum = favour(favour);
        size = draw(favour, share < 1 ? share * favour.length / sum : 1, scansEach);
    }

    /** Gives each point its favour, and returns their sum. Noise, or a point with no position, gets none. */
    private double favour(float[] favour) {
        double sum = 0;
        for (int i = 0; i < favour.length; i++) {
            float range = (float) Math.sqrt(scan.rangeSquared(i));
            favour[i] = scan.isNoise(i) ? 0 : range < FAR ? range + 1 : range < Float.POSITIVE_INFINITY ? FAR + 1 : 0;
            sum += favour[i];
        }
        return sum;
    }

    /** Systematic sampling: the points' chances are laid end to end, and one is drawn from each unit of that line. */
    private int draw(float[] favour, double scale, double scansEach) {
        SplittableRandom random = new SplittableRandom(Double.doubleToLongBits(scan.time()));
        int count = 0;
        double next = random.nextDouble();
        double line = 0;
        for (int i = 0; i < favour.length && count < points.length; i++) {
            double chance = scale * favour[i] < 1 ? scale * favour[i] : 1;
            line += chance;
            if (line > next && chance > 0) {
                // Density counts pulses, so a later return weighs nothing.
                weight[count] = (scan.returns()[i] & 0xF) > 1 ? 0 : (float) (scansEach / chance);
                points[count++] = i;
                next = count + random.nextDouble();
            }
        }
        return count;
    }

    /** Each point's, in eight bits. */
    byte[] intensities() {
        byte[] values = new byte[size];
        for (int i = 0; i < size; i++) {
            values[i] = (byte) (scan.intensity()[points[i]] >> 8);
        }
        return values;
    }

    /** Three coordinates a point; NaN when the placement has no poses for this scan, whose number is given. */
    double[] placedBy(ScannerPlacement placement, int number) {
        if (placement.covers(number)) {
            return placement.place(number, scan.select(Arrays.copyOf(points, size)));
        }
        double[] xyz = new double[3 * size];
        Arrays.fill(xyz, Double.NaN);
        return xyz;
    }
}
