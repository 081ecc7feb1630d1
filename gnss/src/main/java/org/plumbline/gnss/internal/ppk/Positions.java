package org.plumbline.gnss.internal.ppk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.solver.Dense;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.gnss.internal.smoother.BackwardSweep;
import org.plumbline.gnss.internal.smoother.Row;

/** Reads the epochs' positions off a final model. An epoch is fixed when its own fixed phases place it to centimetres. */
final class Positions {
    /** Sigmas beyond which a phase is not used. */
    static final double OUTLIER = 4;

    /** The weight of the float position, where the fixed phases leave a direction open. */
    private static final double OPEN = 0.01;

    private Positions() {}

    /** The model runs forwards and has found its residuals.  */
    static List<SolvedEpoch> of(Model model, int from, int to) {
        BackwardSweep sweep = new BackwardSweep(model.solver);
        SolvedEpoch[] solved = new SolvedEpoch[to - from];
        for (int k = to - 1; k >= from; k--) {
            sweep.returnTo(model.marks[k]);
            solved[k - from] = epoch(model, sweep, k);
        }
        return List.of(solved);
    }

    private static SolvedEpoch epoch(Model model, BackwardSweep sweep, int k) {
        List<Measurement> all = model.window.measurements.get(k);
        int at = Model.position(k);
        Vec3 smoothed = model.window.rough(k).plus(new Vec3(sweep.mean(at), sweep.mean(at + 1), sweep.mean(at + 2)));
        List<Measurement> fixed = all.stream()
                .filter(each -> each.isFixed() && fits(each, model.noise))
                .toList();
        SolvedEpoch.Phases phases = phases(model, sweep, k, fixed, smoothed);
        Mat3 covariance = phases.information().plus(Mat3.IDENTITY, OPEN).inverse();
        Vec3 sigma = roots(covariance.xx(), covariance.yy(), covariance.zz());
        if (phases.differences() >= 3 && sigma.norm() <= SolvedEpoch.CENTIMETRES) {

            return new SolvedEpoch(
                    model.window.time(k), phases.position(), sigma, Fix.Quality.FIXED, satellites(all), phases);
        }
        boolean floats =
                satellites(all.stream().filter(each -> each.arc != null).toList()) >= 2;
        return new SolvedEpoch(
                model.window.time(k),
                smoothed,
                roots(sweep.variance(at), sweep.variance(at + 1), sweep.variance(at + 2)),
                floats ? Fix.Quality.FLOAT : Fix.Quality.CODE,
                satellites(all),
                phases);
    }

    static boolean fits(Measurement each, Noise noise) {
        return Math.abs(each.phaseResidual)
                < Math.min(OUTLIER * Math.sqrt(noise.phaseVariance(each)), each.difference.wavelength() / 4);
    }

    /** Least squares on one epoch's phases. The doubt in their ambiguities, slow errors and clocks counts as noise. */
    private static SolvedEpoch.Phases phases(
            Model model, BackwardSweep sweep, int k, List<Measurement> fixed, Vec3 smoothed) {
        int differences = differences(fixed);
        if (differences == 0) {
            return new SolvedEpoch.Phases(0, 0, smoothed, Mat3.ZERO);
        }
        DMatrixRMaj noise = sweep.covariance(fixed.stream()
                .map(each -> model.lastingPart(new Row(), k, each))
                .toList());
        DMatrixRMaj design = new DMatrixRMaj(fixed.size(), 4);
        for (int i = 0; i < fixed.size(); i++) {
            Measurement each = fixed.get(i);
            for (int j = 0; j < fixed.size(); j++) {
                noise.add(
                        i,
                        j,
                        1
                                + Model.WIND_UP
                                        * Model.WIND_UP
                                        * each.difference.wavelength()
                                        * fixed.get(j).difference.wavelength());
            }
            noise.add(i, i, model.noise.phaseVariance(each));
            each.gradient.times(-1).into(design.data, 4 * i);
            design.set(i, 3, each.phaseResidual);
        }
        double[] normal = Dense.times(Dense.transpose(design), Dense.solve(Dense.cholesky(noise), design)).data;
        Mat3 information = Mat3.ofColumns(Vec3.at(normal, 0), Vec3.at(normal, 4), Vec3.at(normal, 8));
        Vec3 step = information.plus(Mat3.IDENTITY, OPEN).inverse().times(Vec3.at(normal, 12));
        return new SolvedEpoch.Phases(satellites(fixed), differences, smoothed.plus(step), information);
    }

    /** How many satellites it takes to link all that share an ambiguity: the edges of a spanning forest. */
    private static int differences(List<Measurement> fixed) {
        Map<Ambiguity, Integer> firstSatellites = new HashMap<>();
        int[] trees = Dense.range(
                0, 1 + fixed.stream().mapToInt(each -> each.satellite).max().orElse(0));
        int edges = 0;
        for (Measurement each : fixed) {
            int one = trees[
                    firstSatellites.computeIfAbsent(
                            Objects.requireNonNull(each.arc).ambiguity, first -> each.satellite)];
            int other = trees[each.satellite];
            if (one != other) {
                Arrays.setAll(trees, i -> trees[i] == other ? one : trees[i]);
                edges++;
            }
        }
        return edges;
    }

    private static int satellites(List<Measurement> measurements) {
        BitSet seen = new BitSet();
        measurements.forEach(each -> seen.set(each.satellite));
        return seen.cardinality();
    }

    private static Vec3 roots(double x, double y, double z) {
        return new Vec3(Math.sqrt(x), Math.sqrt(y), Math.sqrt(z));
    }
}
