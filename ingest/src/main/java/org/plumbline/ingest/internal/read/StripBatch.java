package org.plumbline.ingest.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * Points of a georeferenced strip.
 *
 * @param xyz three coordinates a point, in the CRS's own units, with the file's scale and offset applied
 * @param time each point's GPS time as stored; NaN when the point format has none
 * @param returns as in {@link Scan}
 * @param records each point's whole record, uncompressed, as a plain LAS file has it
 */
public record StripBatch(
        Layout layout, double[] xyz, double[] time, short[] intensity, byte[] returns, byte[] records) {
    /**
     * What the file's header says.
     *
     * @param crs {@code EPSG:n}, {@code EPSG:n+m} or WKT; null when it has none
     * @param adjustedStandardTime the header's flag; else the times are seconds of the week. Ingest checks it
     * @param extraBytes the body of the record that describes the extra bytes; empty when there is none
     */
    public record Layout(
            @Nullable String crs,
            boolean statesHeightUnit,
            int pointFormat,
            int recordLength,
            boolean adjustedStandardTime,
            byte[] extraBytes) {}

    public int count() {
        return time.length;
    }
}
