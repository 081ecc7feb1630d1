package org.plumbline.odometry.internal.alignment;

import java.util.List;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.registration.Spectrum;

/**
 * The rotation that best turns the scanner's rates into the gyro's at one clock offset (Wahba's problem).
 *
 * @param correlation the sum of gyro times scanner rates, outer products
 * @param power the sum of both sensors' squared rates
 * @param count of samples that the IMU covers
 */
record RateFit(double offset, Mat3 correlation, double power, int count) {
    /** Rates are taken about their mean, which holds the gyro's bias; the mean itself counts as one sample. */
    static RateFit at(double offset, List<Sample> samples, ImuMeans imu) {
        Mat3 products = Mat3.ZERO;
        Vec3 gyroSum = Vec3.ZERO;
        Vec3 scannerSum = Vec3.ZERO;
        double squares = 0;
        int count = 0;
        for (Sample sample : samples) {
            if (imu.covers(sample.time() + offset)) {
                Vec3 gyro = imu.rate(sample.time() + offset);
                products = products.plus(Mat3.outer(gyro, sample.rate()));
                squares += gyro.dot(gyro) + sample.rate().dot(sample.rate());
                gyroSum = gyroSum.plus(gyro);
                scannerSum = scannerSum.plus(sample.rate());
                count++;
            }
        }
        double removed = count == 0 ? 0 : (count - 1.0) / count / count;
        return new RateFit(
                offset,
                products.plus(Mat3.outer(gyroSum, scannerSum), -removed),
                squares - removed * (gyroSum.dot(gyroSum) + scannerSum.dot(scannerSum)),
                count);
    }

    Mat3 bodyFromLidar() {
        return So3.bestFit(correlation);
    }

    /** The sum of squared differences that a rotation leaves. */
    double residual(Mat3 bodyFromLidar) {
        Mat3 product = bodyFromLidar.times(correlation.transpose());
        return Math.max(1e-12, power - 2 * (product.xx() + product.yy() + product.zz()));
    }

    /** The share of the rates' power that the best rotation leaves: near 0 for one motion, near 1 for unrelated ones. */
    double unexplained() {
        return power > 0 ? residual(bodyFromLidar()) / power : 1;
    }

    /** The axis that the body turned about most, and about which the rates say least of the boresight. */
    Vec3 mainAxis() {
        return Spectrum.of(correlation.times(correlation.transpose())).axis(2, 0);
    }
}
