package org.plumbline.core.internal.geometry;

import java.io.Serializable;

/** A 3 by 3 matrix, row by row. {@link So3} makes and reads the ones that are rotations. */
public record Mat3(double xx, double xy, double xz, double yx, double yy, double yz, double zx, double zy, double zz)
        implements Serializable {
    public static final Mat3 ZERO = diagonal(Vec3.ZERO);
    public static final Mat3 IDENTITY = diagonal(Vec3.all(1));

    public static Mat3 diagonal(Vec3 d) {
        return new Mat3(d.x(), 0, 0, 0, d.y(), 0, 0, 0, d.z());
    }

    public static Mat3 ofColumns(Vec3 a, Vec3 b, Vec3 c) {
        return new Mat3(a.x(), b.x(), c.x(), a.y(), b.y(), c.y(), a.z(), b.z(), c.z());
    }
    /** The matrix that takes w to v × w. */
    public static Mat3 skew(Vec3 v) {
        return new Mat3(0, -v.z(), v.y(), v.z(), 0, -v.x(), -v.y(), v.x(), 0);
    }
    /** The product a bᵀ. */
    public static Mat3 outer(Vec3 a, Vec3 b) {
        return ofColumns(a.times(b.x()), a.times(b.y()), a.times(b.z()));
    }

    public Vec3 row(int i) {
        return i == 0 ? new Vec3(xx, xy, xz) : i == 1 ? new Vec3(yx, yy, yz) : new Vec3(zx, zy, zz);
    }

    public Vec3 column(int i) {
        return i == 0 ? new Vec3(xx, yx, zx) : i == 1 ? new Vec3(xy, yy, zy) : new Vec3(xz, yz, zz);
    }

    public double get(int row, int column) {
        return row(row).get(column);
    }

    public Mat3 transpose() {
        return new Mat3(xx, yx, zx, xy, yy, zy, xz, yz, zz);
    }

    public Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                yx * v.x() + yy * v.y() + yz * v.z(),
                zx * v.x() + zy * v.y() + zz * v.z());
    }

    public Mat3 times(Mat3 o) {
        return new Mat3(
                xx * o.xx + xy * o.yx + xz * o.zx,
                xx * o.xy + xy * o.yy + xz * o.zy,
                xx * o.xz + xy * o.yz + xz * o.zz,
                yx * o.xx + yy * o.yx + yz * o.zx,
                yx * o.xy + yy * o.yy + yz * o.zy,
                yx * o.xz + yy * o.yz + yz * o.zz,
                zx * o.xx + zy * o.yx + zz * o.zx,
                zx * o.xy + zy * o.yy + zz * o.zy,
                zx * o.xz + zy * o.yz + zz * o.zz);
    }

    public Mat3 times(double f) {
        return ZERO.plus(this, f);
    }
    /** The transpose times a vector: for a rotation, its inverse applied. */
    public Vec3 transposeTimes(Vec3 v) {
        return new Vec3(
                xx * v.x() + yx * v.y() + zx * v.z(),
                xy * v.x() + yy * v.y() + zy * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    public Mat3 plus(Mat3 o) {
        return plus(o, 1);
    }
    /** This matrix plus a multiple of another. */
    public Mat3 plus(Mat3 o, double f) {
        return new Mat3(
                xx + f * o.xx,
                xy + f * o.xy,
                xz + f * o.xz,
                yx + f * o.yx,
                yy + f * o.yy,
                yz + f * o.yz,
                zx + f * o.zx,
                zy + f * o.zy,
                zz + f * o.zz);
    }

    public boolean isZero() {
        return xx == 0 && xy == 0 && xz == 0 && yx == 0 && yy == 0 && yz == 0 && zx == 0 && zy == 0 && zz == 0;
    }

    public double determinant() {
        return row(0).dot(row(1).cross(row(2)));
    }

    public Mat3 inverse() {
        return ofColumns(row(1).cross(row(2)), row(2).cross(row(0)), row(0).cross(row(1)))
                .times(1 / determinant());
    }
    /** Writes this as a block of a larger row-major matrix that has {@code stride} columns. */
    public void into(double[] matrix, int stride, int row, int column) {
        for (int i = 0; i < 3; i++) {
            row(i).into(matrix, (row + i) * stride + column);
        }
    }
}
