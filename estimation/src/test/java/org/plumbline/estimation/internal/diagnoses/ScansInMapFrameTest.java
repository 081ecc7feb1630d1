package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;

class ScansInMapFrameTest {
    private static final RayCast STREET = RayCast.street(1.6);

    private static @Nullable String refusal(IntFunction<Scan> scans) {
        return ScansInMapFrame.refusal("/points", RayCast.excerpt(30, scans));
    }

    private static Pose walk(int scan) {
        return new Pose(So3.exp(new Vec3(0.1 * Math.sin(scan), 0, 0.05 * scan)), new Vec3(0.7 * scan, 0, 0));
    }

    private static Scan placed(Scan scan, Pose pose, double east) {
        float[] xyz = scan.xyz();
        for (int i = 0; i < xyz.length; i += 3) {
            Vec3 point = pose.times(new Vec3(xyz[i], xyz[i + 1], xyz[i + 2]));
            xyz[i] = (float) (point.x() + east);
            xyz[i + 1] = (float) point.y();
            xyz[i + 2] = (float) point.z();
        }
        return scan;
    }

    @ParameterizedTest
    @CsvSource({"6.283,0", "6.283,400", "6.283,500000", "1.2,0"})
    void registeredScansAreRefused(double width, double east) {
        String refusal = refusal(i -> placed(STREET.scan(i, walk(i), -width / 2, width), walk(i), east));
        assertTrue(String.valueOf(refusal).contains("map's frame already"));
    }

    @Test
    void scansInTheScannersFramePass() {
        assertNull(refusal(i -> STREET.scan(i, walk(i))));
        assertNull(refusal(i -> STREET.scan(i, walk(i), -0.6, 1.2)));
        assertNull(refusal(i -> STREET.scan(i, walk(0))));
    }

    @Test
    void partSweepsAtRestPass() {
        assertNull(refusal(i -> STREET.scan(i, walk(0), 4.0 * i, 4)));
    }

    @Test
    void scansInAVehiclesFramePass() {
        Pose mounting = new Pose(So3.exp(new Vec3(0, 0.2, 1)), new Vec3(1.5, 0, 1.6));
        assertNull(refusal(i -> placed(STREET.scan(i, walk(i)), mounting, 0)));
    }
}
