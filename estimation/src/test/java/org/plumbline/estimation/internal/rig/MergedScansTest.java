package org.plumbline.estimation.internal.rig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;

class MergedScansTest {
    /** Scans of a tenth of a second that start at some times, each with ten points at one place. */
    private static Scans scans(Vec3 point, double... starts) {
        return new Scans() {
            @Override
            public int size() {
                return starts.length;
            }

            @Override
            public double time(int scan) {
                return starts[scan];
            }

            @Override
            public double duration(int scan) {
                return 0.09f;
            }

            @Override
            public int count(int scan) {
                return 10;
            }

            @Override
            public Scan read(int scan) {
                Scan result = Scan.of(starts[scan], new float[30], new float[10], new short[10]);
                for (int i = 0; i < 30; i++) {
                    result.xyz()[i] = (float) point.get(i % 3);
                }
                for (int i = 0; i < 10; i++) {
                    result.offset()[i] = 0.01f * i;
                }
                return result;
            }
        };
    }

    /** The second scanner faces back from a metre behind, and its clock is 100 s ahead. The first misses 0.2 to 0.6 s. */
    @Test
    void everyPointComesOnceAtItsOwnTimeAndPlace() {
        Scans merged = MergedScans.of(
                List.of(
                        scans(new Vec3(5, 0, 0), 0, 0.1, 0.6, 0.7),
                        scans(
                                new Vec3(3, 0, 1),
                                IntStream.range(0, 8)
                                        .mapToDouble(k -> 100.035 + k / 10.0)
                                        .toArray())),
                List.of(
                        Extrinsics.IDENTITY,
                        new Extrinsics(new Pose(So3.exp(Vec3.UP.times(Math.PI)), new Vec3(-1, 0, 0)), -100)));
        List<Double> second = new ArrayList<>();
        int first = 0;
        for (int k = 0; k < merged.size(); k++) {
            Scan scan = merged.read(k);
            assertTrue(scan.duration() <= merged.duration(k) + 1e-6 && merged.duration(k) < 0.16);
            for (int i = 0; i < scan.count(); i++) {
                if (scan.xyz()[3 * i] == 5) {
                    first++;
                } else {
                    assertEquals(-4, scan.xyz()[3 * i], 1e-6);
                    second.add(scan.time() + scan.offset()[i]);
                }
            }
        }
        assertEquals(40, first);
        assertArrayEquals(
                IntStream.range(0, 80).mapToDouble(i -> 0.035 + i / 100.0).toArray(),
                second.stream().mapToDouble(time -> time).toArray(),
                1e-6);
    }
}
