package org.plumbline.calib.internal;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.plumbline.estimation.internal.calibration.CalibrationPrior;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.rig.Scanner;

/**
 * A mounting as it is published.
 *
 * @param sigmas of the seven unknowns: radians, metres, seconds
 * @param correlation seven rows of seven
 * @param undetermined the unknowns that stayed put for want of information
 */
record CalibrationResult(
        Scanner scanner, List<Double> sigmas, List<List<Double>> correlation, List<Integer> undetermined) {
    /** A held value keeps the sigma that the rig gave it, or none; an undetermined one gets a wide one. */
    static CalibrationResult of(Scanner given, Extrinsics extrinsics, DMatrixRMaj errors, List<Integer> undetermined) {
        List<Double> stated = Objects.requireNonNullElse(given.sigmas(), Collections.nCopies(Extrinsics.SIZE, 0.0));
        List<Double> sigmas = each(i -> given.holds(i)
                ? stated.get(i)
                : undetermined.contains(i) ? CalibrationPrior.wide(i) : Math.sqrt(errors.get(i, i)));
        List<List<Double>> correlation =
                each(a -> each(b -> a == b ? 1 : errors.get(a, b) / Math.sqrt(errors.get(a, a) * errors.get(b, b))));
        return new CalibrationResult(given.withExtrinsics(extrinsics, sigmas), sigmas, correlation, undetermined);
    }

    /** When nothing was determined. */
    static CalibrationResult unchanged(Scanner given) {
        DMatrixRMaj errors = CommonOps_DDRM.diag(IntStream.range(0, Extrinsics.SIZE)
                .mapToDouble(i -> Math.pow(CalibrationPrior.wide(i), 2))
                .toArray());
        return of(
                given,
                given.extrinsics(),
                errors,
                IntStream.range(0, Extrinsics.SIZE)
                        .filter(i -> !given.holds(i))
                        .boxed()
                        .toList());
    }

    private static <T> List<T> each(IntFunction<T> value) {
        return IntStream.range(0, Extrinsics.SIZE).mapToObj(value).toList();
    }
}
