package org.plumbline.export.internal.las;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The counts and bounds of records, in their stored steps. All are zero while there is none. */
public final class LasBounds {
    private final long[] byReturn = new long[16];
    private final int[] least = new int[3];
    private final int[] most = new int[3];
    private double earliest;
    private double latest;
    private long count;

    public void add(PointRecords records) {
        ByteBuffer in = records.buffer();
        if (count == 0 && records.count() > 0) {
            start(in);
        }
        widen(records);
        count += records.count();
    }

    private void widen(PointRecords records) {
        ByteBuffer in = records.buffer();
        for (int at = 0, size = records.size(), length = records.length(); at < size; at += length) {
            widen(0, in.getInt(at));
            widen(1, in.getInt(at + 4));
            widen(2, in.getInt(at + 8));
            double time = in.getDouble(at + LasField.TIME);
            if (time < earliest) {
                earliest = time;
            }
            if (time > latest) {
                latest = time;
            }
            byReturn[in.get(at + LasField.RETURNS) & 15]++;
        }
    }

    private void start(ByteBuffer first) {
        Arrays.setAll(least, axis -> first.getInt(4 * axis));
        Arrays.setAll(most, axis -> least[axis]);
        earliest = first.getDouble(LasField.TIME);
        latest = earliest;
    }

    private void widen(int axis, int value) {
        if (value < least[axis]) {
            least[axis] = value;
        }
        if (value > most[axis]) {
            most[axis] = value;
        }
    }

    public long count() {
        return count;
    }

    long countOfReturn(int number) {
        return byReturn[number];
    }

    public int least(int axis) {
        return least[axis];
    }

    public int most(int axis) {
        return most[axis];
    }

    public double earliest() {
        return earliest;
    }

    public double latest() {
        return latest;
    }
}
