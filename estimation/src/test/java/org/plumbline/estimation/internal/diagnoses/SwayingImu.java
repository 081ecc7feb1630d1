package org.plumbline.estimation.internal.diagnoses;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.plumbline.core.internal.survey.ImuLog;

/** The samples of an IMU that sways and shakes. */
final class SwayingImu {
    private SwayingImu() {}

    /**
     * @param time when it is taken
     * @param side 1, or -1 for a unit that faces backwards
     * @param bias of every axis, m/s², and a tenth of that in rad/s
     */
    record Sample(double time, double stamp, double side, double bias) {
        Sample(double time, double stamp) {
            this(time, stamp, 1, 0);
        }
    }

    /** In the order of the stamps, with a vibration of so many hertz; none at zero. */
    static ImuLog log(List<Sample> samples, double hertz) {
        List<Sample> sorted = samples.stream()
                .sorted(Comparator.comparingDouble(Sample::stamp))
                .toList();
        Random random = new Random(3);
        double[] gyro = new double[3 * sorted.size()];
        double[] accel = new double[gyro.length];
        for (int i = 0; i < gyro.length; i++) {
            Sample sample = sorted.get(i / 3);
            int axis = i % 3;
            double side = axis == 2 ? 1 : sample.side;
            double shake = Math.sin(2 * Math.PI * hertz * sample.time);
            double rate = 0.5 * Math.sin((4 + axis) * sample.time) + 0.02 * shake;
            double force = (axis == 2 ? 9.8 : 0.3) + Math.sin((9 + axis) * sample.time) + 0.6 * shake;
            gyro[i] = side * rate + 0.1 * sample.bias + 0.002 * random.nextGaussian();
            accel[i] = side * force + sample.bias + 0.02 * random.nextGaussian();
        }
        return new ImuLog(sorted.stream().mapToDouble(Sample::stamp).toArray(), gyro, accel);
    }
}
