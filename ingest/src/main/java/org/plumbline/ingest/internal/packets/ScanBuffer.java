package org.plumbline.ingest.internal.packets;

import java.util.Arrays;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.Sink;

/** Collects echoes into a scan. */
public final class ScanBuffer {
    /** Seconds. The slowest scanners turn five times a second, so a longer scan spans a gap or a jump of the clock. */
    private static final double LONGEST = 0.3;

    private float[] xyz = new float[3 << 12];
    private float[] offset = new float[1 << 12];
    private short[] intensity = new short[1 << 12];
    private byte[] returns = new byte[1 << 12];
    private byte[] lines = new byte[1 << 12];
    private int size;
    private int repeats;
    private double start;

    /** Whether echoes of this time can still join. */
    public boolean takes(double time) {
        return size == 0 || (Math.abs(time - start) < LONGEST && size < Limits.SCAN_POINTS - 4096);
    }

    /**
     * Numbers a firing's echoes from the nearest, as {@link Scan#returns} does. A range of zero is no echo. A scanner that
     * must send two returns repeats a single echo: such a repeat is counted, and set to zero.
     */
    public void number(int[] ranges, int count, byte[] codes) {
        int echoes = 0;
        for (int i = 0; i < count; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                if (ranges[i] > 0 && ranges[i] == ranges[earlier]) {
                    ranges[i] = 0;
                    repeats++;
                }
            }
            echoes += ranges[i] > 0 ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            int nearer = 0;
            for (int other = 0; other < count; other++) {
                nearer += ranges[other] > 0 && ranges[other] < ranges[i] ? 1 : 0;
            }
            codes[i] = (byte) ((echoes << 4) | (nearer + 1));
        }
    }

    /** The reflectivity is from 0 to 255. */
    public void add(double time, double x, double y, double z, int reflectivity, byte returnCode, int line) {
        if (size == offset.length) {
            xyz = Arrays.copyOf(xyz, 6 * size);
            offset = Arrays.copyOf(offset, 2 * size);
            intensity = Arrays.copyOf(intensity, 2 * size);
            returns = Arrays.copyOf(returns, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
        }
        start = size == 0 ? time : start;
        xyz[3 * size] = (float) x;
        xyz[3 * size + 1] = (float) y;
        xyz[3 * size + 2] = (float) z;
        offset[size] = (float) (time - start);
        intensity[size] = (short) (reflectivity * 257);
        lines[size] = (byte) line;
        returns[size++] = returnCode;
    }

    /** Pushes the scan, if it has any point, with a shift added to its time, and starts the next. */
    public void push(Sink sink, String stream, double shift) {
        if (size == 0) {
            return;
        }
        float[] offsets = Arrays.copyOf(offset, size);
        float earliest = 0;
        for (float value : offsets) {
            earliest = Math.min(earliest, value);
        }
        for (int i = 0; i < size; i++) {
            offsets[i] -= earliest;
        }
        sink.scan(
                stream,
                new Scan(
                        start + earliest + shift,
                        Arrays.copyOf(xyz, 3 * size),
                        offsets,
                        Arrays.copyOf(intensity, size),
                        Arrays.copyOf(returns, size),
                        Arrays.copyOf(lines, size),
                        new byte[0]));
        sink.repeatedEchoes(stream, repeats);
        size = 0;
        repeats = 0;
    }
}
