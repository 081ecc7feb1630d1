package org.plumbline.globalba.internal.planes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.planes.PlaneSchur;

class SurveySplitTest {
    /** A plane that slices 0 to 2 of one survey saw, and slices 3 to 5 of another so many metres off. */
    private static void addPlane(PlaneList planes, double gap) {
        double[] plane = new double[PlaneSchur.PLANE];
        double[] cluster = new double[PlaneSchur.CLUSTER];
        PlaneSchur.describe(Vec3.ZERO, Vec3.UP, plane, 0);
        planes.begin(Vec3.ZERO, plane);
        for (int slice = 0; slice < 6; slice++) {
            PlaneSchur.point(1, slice % 2, slice % 3, slice < 3 ? 0 : gap, cluster);
            planes.add(slice, cluster, 1e5, 0);
        }
        planes.end();
    }

    @Test
    void aSurfaceThatMovedBetweenVisitsDoesNotTieThem() {
        PlaneList planes = new PlaneList();
        DoubleStream.of(0.001, -0.002, 0.03, 0.002, -0.003).forEach(gap -> addPlane(planes, gap));
        SurveySplit split = new SurveySplit(planes, new int[] {0, 3, 6}, 0);
        assertEquals(10, split.apart.planes);
        assertEquals(4 + 2, split.joint.planes);
        assertEquals(5, new SurveySplit(planes, new int[] {0, 3, 6}, 0.06).joint.planes);
        Overlaps overlaps = new Overlaps();
        split.gaps.forEach(overlaps::add);
        assertEquals(0.002, overlaps.gap(0, 1, 0.5), 3e-4);
    }
}
