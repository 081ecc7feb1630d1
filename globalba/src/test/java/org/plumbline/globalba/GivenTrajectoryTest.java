package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Scans with poses from elsewhere: another SLAM's guess, or an INS. */
class GivenTrajectoryTest {
    private static final Scenario WALK =
            Scenario.handheld().withImu(null).withSeconds(12).withPoints(2000);

    @TempDir
    Path folder;

    private static Recording guessed(Recording recording) {
        return recording.withTrajectory(Adjusted.drifted(recording.truth()), Survey.Poses.GUESS);
    }

    @Test
    void refinesAGuessWithNoImu() {
        Adjusted result = Adjusted.afterIngest(guessed(WALK.simulate()), folder);
        result.assertClean();
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        assertArrayEquals(
                new double[Extrinsics.SIZE],
                result.rig().extrinsics().minus(result.truth().extrinsics()),
                1e-6);
    }

    @Test
    void refinesAnOdometryThatHadNoImu() {
        Adjusted result =
                Adjusted.afterOdometry(WALK.withSeconds(8).withGnss(Gnss.RTK).simulate(), folder);
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
    }

    @Test
    void refinesOneShakyPoseForEachDeskewedScan() {
        Recording recording = WALK.simulate();
        Trajectory exact = recording.truth().trajectory();
        Trajectory drifted = Adjusted.drifted(recording.truth());
        List<Scan> scans = recording.scans().stream()
                .map(scan -> deskewed(scan, exact, recording.truth().extrinsics()))
                .toList();
        Random random = new Random(1);
        Trajectory.Builder guess = new Trajectory.Builder();
        scans.forEach(scan -> guess.add(
                scan.time(),
                drifted.at(scan.time())
                        .moved(gaussian(random).times(0.002), gaussian(random).times(0.01))));
        Adjusted result = Adjusted.afterIngest(
                recording.withScans(scans).withTrajectory(guess.build(null), Survey.Poses.GUESS), folder);
        result.assertClean();
        assertEquals(scans.size(), result.path().size());
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        result.assertWithin(0, 0.011, result.figure("thickness_after"), "thickness with 1 cm of range noise");
    }

    private static Vec3 gaussian(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private static Scan deskewed(Scan scan, Trajectory exact, Extrinsics extrinsics) {
        double[] placed = Deskew.of(
                        scan,
                        exact,
                        extrinsics,
                        exact.at(scan.time()).times(extrinsics.bodyFromSensor()).inverse())
                .place(scan);
        float[] xyz = new float[placed.length];
        for (int i = 0; i < xyz.length; i++) {
            xyz[i] = (float) placed[i];
        }
        return Scan.of(scan.time(), xyz, new float[scan.count()], scan.intensity());
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void bringsTheStripsOfAnInsToAgree(long seed) {
        Ins ins = new Ins(new Vec3(0.04, 0.04, 0.08), new Vec3(0.03, 0.03, 0.08).times(Math.PI / 180), 10);
        Recording flight =
                Scenario.drone().withSeed(seed).withPoints(1500).withIns(ins).simulate();
        Trajectory given = Objects.requireNonNull(flight.trajectory());
        Adjusted result = Adjusted.afterIngest(flight, folder);
        result.assertClean();
        double before = groundScatter(flight, given);
        assertTrue(before > 0.02, "the strips disagree at first: " + before);
        result.assertWithin(0, 0.012, groundScatter(flight, result.path()), "ground scatter with 1 cm of range noise");
        result.assertWithin(
                0,
                flight.truth().absoluteError(given),
                flight.truth().absoluteError(result.path()),
                "error, at most the INS's");
        result.assertWithin(0.3, 2, result.errorInSigmas(0, 30), "error in sigmas");
    }

    /** The standard deviation of the heights given to the true ground where all strips cross. */
    private static double groundScatter(Recording flight, Trajectory path) {
        Trajectory exact = flight.truth().trajectory();
        List<Double> heights = new ArrayList<>();
        for (int k = 0; k < flight.scans().size(); k += 5) {
            Scan scan = flight.scans().get(k);
            double[] actual =
                    Deskew.of(scan, exact, flight.truth().extrinsics()).place(scan);
            double[] placed = Deskew.of(scan, path, flight.truth().extrinsics()).place(scan);
            for (int at = 0; at < actual.length; at += 3) {
                if (Math.abs(actual[at + 2]) < 0.04 && Vec3.at(actual, at).norm() < 10) {
                    heights.add(placed[at + 2]);
                }
            }
        }
        double mean = heights.stream().mapToDouble(height -> height).average().orElseThrow();
        return Math.sqrt(heights.stream()
                .mapToDouble(height -> Math.pow(height - mean, 2))
                .average()
                .orElseThrow());
    }

    @Test
    void doesNotSilentlyStretchAGoodMapOntoBadFixes() {
        Recording recording =
                WALK.withSeconds(20).withPoints(1000).withGnss(Gnss.RTK).simulate();
        LocalFrame frame = recording.truth().frame();
        List<Fix> stretched = recording.fixes().stream()
                .map(fix -> new Fix(
                        fix.time(), frame.geodetic(frame.local(fix.place()).times(1.04)), fix.sigma(), fix.quality()))
                .toList();
        Adjusted result = Adjusted.afterIngest(
                recording.withFixes(stretched).withTrajectory(recording.truth().trajectory(), Survey.Poses.GUESS),
                folder);
        assertFalse(result.summary().trusted(), result.summary()::toString);
        result.assertWithin(0, 0.01, result.shapeError(), "shape error");
    }
}
