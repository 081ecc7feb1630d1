package org.plumbline.sim.internal;

import org.plumbline.core.internal.geometry.Vec3;

/**
 * A continuous random field of zero mean and unit variance, without end: hashed values on a cubic lattice, interpolated.
 *
 * @param cell the lattice's spacing, metres
 */
record ValueNoise(long seed, double cell) {
    double at(Vec3 point) {
        Vec3 p = point.times(1 / cell);
        long x = (long) Math.floor(p.x());
        long y = (long) Math.floor(p.y());
        long z = (long) Math.floor(p.z());
        double u = p.x() - (double) x;
        double v = p.y() - (double) y;
        double w = p.z() - (double) z;
        double sum = (1 - w) * layer(x, y, z, u, v) + w * layer(x, y, z + 1, u, v);
        return sum / Math.sqrt(variance(u) * variance(v) * variance(w));
    }

    private double layer(long x, long y, long z, double u, double v) {
        return (1 - v) * ((1 - u) * node(x, y, z) + u * node(x + 1, y, z))
                + v * ((1 - u) * node(x, y + 1, z) + u * node(x + 1, y + 1, z));
    }

    /** Of an interpolation between two independent unit values. */
    private static double variance(double share) {
        return share * share + (1 - share) * (1 - share);
    }

    private double node(long x, long y, long z) {
        return node(seed, x, y, z);
    }

    /** Uniform within ±√3. */
    static double node(long seed, long x, long y, long z) {
        return (double) (mix(seed + ((x * 1_000_003 + y) * 1_000_003 + z) * 0x9e3779b97f4a7c15L) >> 11)
                * 0x1p-52
                * Math.sqrt(3);
    }

    /** SplitMix64's mixing function. */
    static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        return (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    }
}
