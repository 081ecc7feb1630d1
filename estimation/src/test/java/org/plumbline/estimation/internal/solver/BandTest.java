package org.plumbline.estimation.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandTest {
    @ParameterizedTest
    @CsvSource({"12,6,1,4", "9,6,4,7", "3,7,20,2", "10,6,2,0", "1,6,1,1", "7,6,0,3", "8,9,3,2", "6,15,4,3"})
    void agreesWithDenseAlgebra(int nodes, int stride, int reach, int constants) {
        Chain chain = Chain.random(nodes, stride, reach, constants);
        Band band = chain.band();
        double[] x = chain.vector(1);
        double[] y = x.clone();
        band.multiplyAdd(x, y);
        Arrays.setAll(y, i -> y[i] - x[i]);
        assertArrayEquals(Chain.times(chain.dense(), x), y, 1e-10, "product");

        DMatrixRMaj inverse = chain.inverse();
        assertTrue(band.factor());
        assertArrayEquals(Chain.times(inverse, x), band.solve(x), 1e-9, "solution");
        assertEquals(Math.log(CommonOps_DDRM.det(chain.dense())), band.logDeterminant(), 1e-9);

        for (int i = 0; i < x.length; i++) {
            for (int j = i < nodes * stride ? Math.max(0, i / stride - (i % stride < 6 ? reach : 1)) * stride : 0;
                    j <= i;
                    j++) {
                assertEquals(inverse.get(i, j), band.inverse(j, i), 1e-9, "inverse at " + i + ", " + j);
            }
        }
    }

    @Test
    void addsANarrowerBand() {
        Chain wide = Chain.random(8, 6, 4, 2);
        Chain narrow = Chain.random(8, 6, 1, 2);
        wide.band().addMatrix(narrow.band());
        double[] x = wide.vector(1);
        double[] y = new double[x.length];
        wide.band().multiplyAdd(x, y);
        assertArrayEquals(Chain.times(CommonOps_DDRM.add(wide.dense(), narrow.dense(), null), x), y, 1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1000, Double.NaN})
    void refusesToFactorWhatIsNotPositiveDefinite(double spoiler) {
        Band band = Chain.random(5, 6, 1, 2).band();
        band.add(7, 7, spoiler);
        assertFalse(band.factor());
    }
}
