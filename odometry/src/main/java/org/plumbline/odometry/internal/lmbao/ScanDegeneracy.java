package org.plumbline.odometry.internal.lmbao;

import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Spectrum;

/**
 * How firmly a scan's tracked points hold it, for each of six independent rigid motions, the weakest first. A motion
 * is a turn, scaled by the points' mean range, and a shift.
 *
 * @param free the count of motions that nothing resists, as along a bare corridor
 */
record ScanDegeneracy(Spectrum motions, double range, int free) {
    /** For a scan that has not been examined. */
    static final ScanDegeneracy NONE_FREE = new ScanDegeneracy(new Spectrum(new double[6], new double[6][6]), 1, 0);
    /** A motion is free when fewer points than this resist it. */
    private static final double FEWEST = 3;
    /** A normal's tilt below this is its own noise, and says nothing about motion along the surface. */
    private static final double TILT = 0.15;
    /** One plane leaves three motions free. */
    private static final int MOST_FREE = 3;

    static ScanDegeneracy of(WindowScan scan) {
        double[] rows = new double[12 * scan.count];
        int end = 0;
        double ranges = 1;
        for (int i = 0; i < scan.count; i++) {
            Landmark landmark = scan.landmark(i);
            for (int axis = 0; landmark != null && axis < landmark.across(); axis++, end += 6) {
                Vec3 arm = scan.arm(i);
                arm.cross(landmark.axis(axis)).into(rows, end);
                landmark.axis(axis).into(rows, end + 3);
                ranges += arm.norm();
            }
        }
        double range = ranges / (1 + end / 6.0);
        double[] information = new double[36];
        for (int at = 0; at < end; at += 6) {
            Vec3.at(rows, at).times(1 / range).into(rows, at);
            for (int a = 0; a < 6; a++)
                for (int b = 0; b < 6; b++) information[6 * a + b] += rows[at + a] * rows[at + b];
        }
        Spectrum motions = Spectrum.of(information, 6);
        int free = 0;
        while (free < MOST_FREE && resistance(rows, end, motions.vectors()[free]) < FEWEST) free++;
        return new ScanDegeneracy(motions, range, free);
    }

    private static double resistance(double[] rows, int end, double[] motion) {
        double sum = 0;
        for (int at = 0; at < end; at += 6) {
            double slope = 0;
            for (int a = 0; a < 6; a++) slope += rows[at + a] * motion[a];
            if (Math.abs(slope) > TILT) sum += slope * slope;
        }
        return sum;
    }

    /** Takes the free motions out of a point's derivatives by turn and shift, so that noise does not steer them. */
    void ignoreFree(double[] row) {
        for (int k = 0; k < free; k++) {
            double[] motion = motions.vectors()[k];
            double slope = 0;
            for (int a = 0; a < 6; a++) slope += row[a] * motion[a] / (a < 3 ? range : 1);
            for (int a = 0; a < 6; a++) row[a] -= slope * motion[a] * (a < 3 ? range : 1);
        }
    }
}
