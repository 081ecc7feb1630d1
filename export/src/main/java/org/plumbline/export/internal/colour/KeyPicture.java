package org.plumbline.export.internal.colour;

import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.export.internal.place.ThinnedScans;

/**
 * A view's picture, decoded and reduced, with its depth map.
 *
 * @param limits the {@link DepthMap}
 * @param brightness each block's mean, from 0 to 255
 * @param ties some points that the picture sees, by which its exposure is compared with other pictures'
 */
record KeyPicture(View view, Picture picture, float[] limits, float[] brightness, double[] ties) {
    /** Brightness below this, or as near to full, is clipped or mere noise. */
    static final int DARK = 12;

    private static final int TIES = 400;

    static KeyPicture of(View view, Picture recorded, List<ThinnedScans> scanners) {
        Picture picture = recorded.reduced(view.sensor().reduction());
        float[] limits = DepthMap.of(view, scanners);
        DoubleStream.Builder ties = DoubleStream.builder();
        Sight sight = new Sight();
        for (ThinnedScans scans : scanners) {
            double[] xyz = scans.points(scans.nearest(view.time()));
            for (int at = 0, found = 0; at < xyz.length && found < TIES; at += 3) {
                if (sees(view, limits, xyz, at, sight)) {
                    ties.add(xyz[at]).add(xyz[at + 1]).add(xyz[at + 2]);
                    found++;
                }
            }
        }
        return new KeyPicture(
                view,
                picture,
                limits,
                brightness(picture.reduced(Sensor.BLOCK)),
                ties.build().toArray());
    }

    /** False for a picture that is nearly all black or all white. */
    boolean showsAnything() {
        int lit = 0;
        for (float value : brightness) {
            lit += isMeasurable(value) ? 1 : 0;
        }
        return lit > brightness.length / 10;
    }

    /** Aims at a point, and returns the brightness there; NaN when the point is not seen, or the picture is clipped. */
    double brightnessOf(double[] xyz, int at, Sight sight) {
        float value =
                sees(view, limits, xyz, at, sight) ? brightness[view.sensor().blockOf(sight.pixel)] : 0;
        return isMeasurable(value) ? value : Double.NaN;
    }

    private static boolean sees(View view, float[] limits, double[] xyz, int at, Sight sight) {
        return sight.aim(view, xyz, at)
                && sight.range <= limits[view.sensor().grid().cell(sight)]
                && sight.project(view.sensor());
    }

    private static boolean isMeasurable(float value) {
        return value > DARK && value < 255 - DARK;
    }

    private static float[] brightness(Picture blocks) {
        float[] means = new float[blocks.width() * blocks.height()];
        for (int block = 0, at = 0; block < means.length; block++) {
            int sum = 0;
            for (int channel = 0; channel < blocks.channels(); channel++) {
                sum += blocks.samples()[at++] & 0xff;
            }
            means[block] = (float) sum / blocks.channels();
        }
        return means;
    }
}
