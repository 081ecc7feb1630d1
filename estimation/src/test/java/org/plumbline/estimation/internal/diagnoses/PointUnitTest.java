package org.plumbline.estimation.internal.diagnoses;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.UsageException;
import org.plumbline.estimation.internal.diagnoses.RayCast.Box;

class PointUnitTest {
    private final List<String> warnings = new ArrayList<>();

    private PointUnit find(float[] metres, double unit) {
        float[] stored = new float[metres.length];
        for (int i = 0; i < stored.length; i++) {
            stored[i] = (float) (metres[i] / unit);
        }
        return PointUnit.find("/points", List.of(stored), warnings::add);
    }

    private static float[] room(double half) {
        return RayCast.street(1.2)
                .with(
                        new Box(half, 99, -99, 99, -9, 99),
                        new Box(-99, -half, -99, 99, -9, 99),
                        new Box(-99, 99, half, 99, -9, 99),
                        new Box(-99, 99, -99, -half, -9, 99))
                .scan(0, RayCast.along(0))
                .xyz();
    }

    /** Lines across ground that is so rough, from so high. */
    private static float[] fromTheAir(double height, double roughness) {
        Random random = new Random(2);
        float[] xyz = new float[3 * 5000];
        for (int i = 0; i < 5000; i++) {
            double z = height + roughness * random.nextGaussian();
            xyz[3 * i + 1] = (float) (z * Math.tan(0.001 * (i % 1000 - 500)));
            xyz[3 * i + 2] = (float) z;
        }
        return xyz;
    }

    @Test
    void aStreetAndASmallRoomShowTheirUnit() {
        for (float[] scene :
                List.of(RayCast.street(1.8).scan(0, RayCast.along(0)).xyz(), room(1.5), room(4))) {
            for (PointUnit unit : List.of(PointUnit.METRES, PointUnit.CENTIMETRES, PointUnit.MILLIMETRES)) {
                warnings.clear();
                assertEquals(unit, find(scene, unit.metres), warnings.toString());
                assertEquals(unit != PointUnit.METRES, warnings.toString().contains("points are in " + unit.words));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 120, 400, 2500})
    void longRangesFromTheAirAreMetres(double height) {
        assertEquals(PointUnit.METRES, find(fromTheAir(height, 0.05), 1));
        assertEquals(List.of(), warnings);
        assertEquals(PointUnit.MILLIMETRES, find(fromTheAir(height / 20, 0.02), 0.001));
    }

    @Test
    void aDoubtIsToldAndNothingIsConverted() {
        assertEquals(PointUnit.METRES, find(fromTheAir(300, 1.5), 1));
        assertTrue(warnings.toString().contains("--point-unit"));
    }

    @Test
    void feetMustBeStated() {
        assertEquals(PointUnit.METRES, find(room(4), 0.3048));
        float[] xyz = {10, 0, -100};
        PointUnit.of("ft").convert(xyz);
        assertArrayEquals(new float[] {3.048f, 0, -30.48f}, xyz, 1e-6f);
        assertThrows(UsageException.class, () -> PointUnit.of("yards"));
    }
}
