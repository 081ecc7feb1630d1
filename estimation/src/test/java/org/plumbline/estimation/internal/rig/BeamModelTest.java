package org.plumbline.estimation.internal.rig;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.geometry.Draws;
import org.plumbline.estimation.internal.graph.FiniteDifferences;

class BeamModelTest {
    private static Vec3 spherical(double elevation, double azimuth, double range) {
        return new Vec3(
                        Math.cos(elevation) * Math.cos(azimuth),
                        Math.cos(elevation) * Math.sin(azimuth),
                        Math.sin(elevation))
                .times(range);
    }

    private static Vec3 corrected(Vec3 point, Intrinsics intrinsics, byte... line) {
        float[] xyz = {(float) point.x(), (float) point.y(), (float) point.z()};
        new BeamModel(intrinsics).correct(xyz, line, 0, 1);
        return new Vec3(xyz[0], xyz[1], xyz[2]);
    }

    @Test
    void addsItsLinesCorrectionsToAPointsAnglesAndRange() {
        Intrinsics intrinsics = Intrinsics.NONE
                .withElevationOffset(new Intrinsics.Value(0.01, 0))
                .withBeams(List.of(Intrinsics.Beam.ZERO, new Intrinsics.Beam(new Vec3(0.02, -0.03, 0.05), Vec3.ZERO)));
        Vec3 point = spherical(-0.3, 2, 12);
        Draws.assertNear(spherical(-0.27, 1.97, 12.05), corrected(point, intrinsics, (byte) 1), 1e-5);
        Draws.assertNear(spherical(-0.29, 2, 12), corrected(point, intrinsics, (byte) 200), 1e-5);
        Draws.assertNear(spherical(-0.29, 2, 12), corrected(point, intrinsics), 1e-5);
    }

    @Test
    void itsJacobianMatchesFiniteDifferencesInAnyFrame() {
        Mat3 turn = So3.exp(new Vec3(1, -2, 0.5));
        Vec3 direction = new Vec3(2, 1, -2).unit();
        double[] jacobian =
                Draws.numbers(BeamModel.jacobian(turn.times(spherical(0.4, -1, 7)), turn.column(2), direction));
        FiniteDifferences.assertJacobian(
                jacobian,
                step -> new double[] {
                    turn.times(spherical(0.4 + step[0], -1 + step[1], 7 + step[2]))
                            .dot(direction)
                },
                3,
                1e-5,
                j -> 1e-8);
    }
}
