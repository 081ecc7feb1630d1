package org.plumbline.calib.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.calibration.Drift;
import org.plumbline.estimation.internal.calibration.Returns;
import org.plumbline.estimation.internal.calibration.SampleCloud;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class SampleCloudTest {
    @Test
    void slopesMatchFiniteDifferences() {
        Truth truth = Scenario.handheld().withSeconds(3).simulate().truth();
        Returns returns = new Returns(
                new double[] {Truth.START + 0.3021, Truth.START + 0.7524},
                new float[] {12, -5, 2, -3, 20, -1},
                new byte[2],
                Truth.START);
        SampleCloud cloud = new SampleCloud(returns, truth.trajectory());
        Drift drift = Drift.over(returns);
        Vec3 direction = new Vec3(1, -2, 2).unit();
        try (Workers workers = new Workers(1)) {
            double[] slopes = new double[Extrinsics.SIZE + 2 * Drift.SIZE];
            cloud.place(truth.extrinsics(), drift, workers).extrinsicsSlopes(1, direction, slopes);
            assertEquals(0, cloud.driftSlopes(1, direction, slopes, Extrinsics.SIZE));
            Vec3 expected = truth.pose(returns.time()[1])
                    .times(truth.extrinsics().bodyFromSensor())
                    .times(new Vec3(-3, 20, -1));
            assertEquals(0, expected.distance(Vec3.at(cloud.xyz(), 3)), 1e-4);
            // A power of two, which a Unix time holds exactly.
            double h = 1.0 / 1024;
            for (int unknown = 0; unknown < slopes.length; unknown++) {
                double difference = 0;
                for (int sign = -1; sign <= 1; sign += 2) {
                    double[] step = new double[slopes.length];
                    step[unknown] = sign * h;
                    cloud.place(
                            truth.extrinsics().moved(step, 0),
                            new Drift(drift.knots(), Arrays.copyOfRange(step, Extrinsics.SIZE, step.length)),
                            workers);
                    difference += sign * Vec3.at(cloud.xyz(), 3).dot(direction);
                }
                assertEquals(difference / (2 * h), slopes[unknown], 1e-4, "unknown " + unknown);
            }
        }
    }
}
