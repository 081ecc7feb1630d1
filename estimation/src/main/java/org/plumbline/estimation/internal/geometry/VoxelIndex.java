package org.plumbline.estimation.internal.geometry;

import java.util.Arrays;

/** Numbers the voxels that it meets 0, 1, 2 and on, so that their contents can live in primitive arrays. */
public final class VoxelIndex {
    private static final int BITS = 21;
    private static final long MASK = (1L << BITS) - 1;
    private long[] keys;
    /** Open addressing; a slot holds a voxel's number plus one. */
    private int[] slots;

    private int shift;
    private int size;

    public VoxelIndex(int expected) {
        int capacity = Integer.highestOneBit(Math.max(8, expected) * 2 - 1);
        keys = new long[capacity];
        slots = new int[2 * capacity];
        shift = Long.numberOfLeadingZeros(slots.length - 1L);
    }

    /** The key of a voxel by its whole coordinates, which wrap after about a million either way. */
    public static long key(int x, int y, int z) {
        return (x & MASK) | (y & MASK) << BITS | (z & MASK) << (2 * BITS);
    }

    /** The key of the voxel that holds a point, on a grid with so many voxels to the metre. */
    public static long key(double x, double y, double z, double perMetre) {
        return key(floor(x * perMetre), floor(y * perMetre), floor(z * perMetre));
    }

    /** Rounds down, without a branch, within the grid's range. */
    public static int floor(double value) {
        return (int) (value + (1 << 24)) - (1 << 24);
    }

    /** A key's whole coordinate along axis 0, 1 or 2. */
    public static int coordinate(long key, int axis) {
        return (int) (key << (64 - BITS * (axis + 1)) >> (64 - BITS));
    }

    /** The voxel's number, or -1. */
    public int find(long key) {
        return slots[slotOf(key)] - 1;
    }

    /** The voxel's number; a new voxel gets the next one. */
    public int add(long key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size == keys.length) {
            grow();
            slot = slotOf(key);
        }
        keys[size] = key;
        slots[slot] = size + 1;
        return size++;
    }

    private int slotOf(long key) {
        int slot = (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> shift);
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        slots = new int[4 * size];
        shift--;
        for (int i = 0; i < size; i++) {
            slots[slotOf(keys[i])] = i + 1;
        }
    }

    public long keyOf(int number) {
        return keys[number];
    }

    public int size() {
        return size;
    }

    public void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }
}
