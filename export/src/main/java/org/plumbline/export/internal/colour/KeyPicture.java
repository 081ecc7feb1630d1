package org.plumbline.export.internal.colour;

import java.util.List;
import java.util.stream.DoubleStream;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.export.internal.place.ThinnedScans;

/**
 * A view's picture, decoded and reduced, with what is known of each of its blocks.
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
        double[] pixel = new double[2];
        for (ThinnedScans scans : scanners) {
            double[] xyz = scans.points(scans.nearest(view.time()));
            for (int at = 0, found = 0; at < xyz.length && found < TIES; at += 3) {
                double range = view.project(xyz, at, pixel);
                if (range > 0 && range <= limits[view.sensor().blockOf(pixel)]) {
                    ties.add(xyz[at]).add(xyz[at + 1]).add(xyz[at + 2]);
                    found++;
                }
            }
        }
        return new KeyPicture(
                view,
                picture,
                limits,
                brightness(picture, view.sensor()),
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

    /** Writes a point's pixel, and returns the brightness there; NaN when the point is not seen, or the picture is clipped. */
    double brightnessOf(double[] xyz, int at, double[] pixel) {
        double range = view.project(xyz, at, pixel);
        if (range < 0) {
            return Double.NaN;
        }
        int block = view.sensor().blockOf(pixel);
        return range <= limits[block] && isMeasurable(brightness[block]) ? brightness[block] : Double.NaN;
    }

    private static boolean isMeasurable(float value) {
        return value > DARK && value < 255 - DARK;
    }

    private static float[] brightness(Picture picture, Sensor sensor) {
        int side = sensor.block();
        int columns = sensor.columns();
        int channels = picture.channels();
        byte[] samples = picture.samples();
        float[] means = new float[columns * sensor.rows()];
        for (int block = 0; block < means.length; block++) {
            int left = block % columns * side;
            int top = block / columns * side;
            int length = Math.min(side, picture.width() - left) * channels;
            int lines = Math.min(side, picture.height() - top);
            int sum = 0;
            for (int line = top; line < top + lines; line++) {
                for (int at = (line * picture.width() + left) * channels, end = at + length; at < end; at++) {
                    sum += samples[at] & 0xff;
                }
            }
            means[block] = (float) sum / (length * lines);
        }
        return means;
    }
}
