package org.plumbline.report.internal.accuracy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsprsTest {
    @ParameterizedTest
    @CsvSource({"0.026, 0, 2.6", "0.0261, 0, 2.7", "0.026, 0.02, 4", "0.1, 0, 10", "4.2, 0, 420", "0, 0, 0.1"})
    void aClassIsAnyNumberOfCentimetres(double rmse, double surveyRmse, String name) {
        String statement = Asprs.statement(30, rmse, Asprs.accuracyClass(rmse, surveyRmse));
        assertTrue(statement.contains("for a " + name + " (cm)"), statement);
    }
}
