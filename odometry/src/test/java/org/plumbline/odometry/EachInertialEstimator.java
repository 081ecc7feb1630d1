package org.plumbline.odometry;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A test that runs once for each estimator that uses the IMU. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(
        value = Estimator.class,
        names = {"LMBAO", "VIO"},
        mode = EnumSource.Mode.EXCLUDE)
@interface EachInertialEstimator {}
