package org.plumbline.report.internal.measure;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.plumbline.estimation.internal.geometry.VoxelIndex;
import org.plumbline.estimation.internal.vision.ColourSample;

/** Values on square cells over an extent, row by row from its south-west corner. Zero stands for nothing. */
public final class Raster {
    private final PlanBounds extent;
    private final double cell;
    private final int columns;
    private final int rows;
    private final double[] values;

    private Raster(PlanBounds extent, double cell) {
        this.extent = extent;
        this.cell = cell;
        columns = (int) Math.ceil(extent.width() / cell);
        rows = (int) Math.ceil(extent.height() / cell);
        values = new double[columns * rows];
    }

    /**
     * How tall each column is, in half-metre layers that hold a point: walls stand out, indoors as well as out. Sloping
     * ground straddles two layers here and there, so two count as one.
     */
    public static Raster plan(CloudSample sample, PlanBounds extent) {
        Raster raster =
                new Raster(extent, extent.longest() / Math.max(100, Math.min(900, 0.7 * Math.sqrt(sample.size()))));
        long[] layers = raster.layers(sample);
        for (int at = 0; at < layers.length; at++) {
            raster.values[at] = layers[at] == 0 ? 0 : Math.max(1, Long.bitCount(layers[at]) - 1);
        }
        return raster;
    }

    /** For each cell, a bit for each layer that holds a point. */
    private long[] layers(CloudSample sample) {
        long[] layers = new long[values.length];
        double[] xyz = sample.after();
        for (int i = 0; i < sample.size(); i++) {
            int at = index(xyz[3 * i], xyz[3 * i + 1]);
            if (at >= 0) {
                layers[at] |= 1L << VoxelIndex.floor(2 * xyz[3 * i + 2]);
            }
        }
        return layers;
    }

    /**
     * Pulses per square metre. A cell that the sample missed looks empty, which would flatter the rest, so cells span the
     * way between sampled scans, and grow until the median one holds ten sampled points.
     */
    public static Raster density(CloudSample sample, PlanBounds extent) {
        double stride = sample.stride();
        for (double cell = Math.ceil(Math.max(extent.longest() / 400, stride > 1 ? stride : 1)); ; cell *= 2) {
            Raster raster = new Raster(extent, cell);
            int[] hits = raster.addPulses(sample);
            if (cell > extent.longest() / 20
                    || Statistics.of(hits.length, at -> hits[at] > 0 ? hits[at] : Double.NaN)
                                    .median()
                            >= 10) {
                return raster;
            }
        }
    }

    /** Returns how many of the sample's points fell in each cell. */
    private int[] addPulses(CloudSample sample) {
        int[] hits = new int[values.length];
        double[] xyz = sample.after();
        for (int i = 0; i < sample.size(); i++) {
            int at = index(xyz[3 * i], xyz[3 * i + 1]);
            if (at >= 0) {
                values[at] += sample.weight(i) / (cell * cell);
                hits[at]++;
            }
        }
        return hits;
    }

    /** The RMS of a figure over the patches in each cell. */
    public static Raster rms(Surfaces surfaces, ToDoubleFunction<PlanarPatch> figure, PlanBounds extent) {
        Raster raster = new Raster(extent, Math.max(surfaces.cell(), extent.longest() / 150));
        int[] counts = new int[raster.values.length];
        for (PlanarPatch patch : surfaces.patches()) {
            int at = raster.index(patch.centre().x(), patch.centre().y());
            double value = figure.applyAsDouble(patch);
            if (at >= 0 && Double.isFinite(value)) {
                raster.values[at] += value * value;
                counts[at]++;
            }
        }
        Arrays.setAll(
                raster.values, at -> counts[at] == 0 ? 0 : Math.max(1e-9, Math.sqrt(raster.values[at] / counts[at])));
        return raster;
    }

    /** The mean colour of the points in each cell, as 1 more than 0xRRGGBB. */
    public static Raster colours(ColourSample sample, PlanBounds extent) {
        double[] points = sample.values();
        Raster raster = new Raster(
                extent,
                extent.longest()
                        / Math.max(100, Math.min(600, Math.sqrt((double) points.length / ColourSample.STRIDE))));
        int[] counts = new int[raster.values.length];
        int[][] sums = new int[3][counts.length];
        for (int i = 0; i < points.length; i += ColourSample.STRIDE) {
            int at = raster.index(points[i], points[i + 1]);
            if (at >= 0) {
                counts[at]++;
                for (int channel = 0; channel < 3; channel++) {
                    sums[channel][at] += ((int) points[i + 3] >> (8 * channel)) & 0xff;
                }
            }
        }
        Arrays.setAll(
                raster.values,
                at -> counts[at] == 0
                        ? 0
                        : 1
                                + ((sums[2][at] / counts[at]) << 16
                                        | (sums[1][at] / counts[at]) << 8
                                        | (sums[0][at] / counts[at])));
        return raster;
    }

    private int index(double x, double y) {
        double column = (x - extent.west()) / cell;
        double row = (y - extent.south()) / cell;
        return column >= 0 && column < columns && row >= 0 && row < rows ? ((int) row) * columns + (int) column : -1;
    }

    public double cell() {
        return cell;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public double value(int column, int row) {
        return values[row * columns + column];
    }

    /** Over the cells that hold something. */
    public Statistics statistics() {
        return Statistics.of(values.length, at -> values[at] > 0 ? values[at] : Double.NaN);
    }
}
