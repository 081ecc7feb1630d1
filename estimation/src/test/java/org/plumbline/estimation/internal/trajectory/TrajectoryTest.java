package org.plumbline.estimation.internal.trajectory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.rig.Extrinsics;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.LocalFrame;

/** Trajectories and sweeps, against a body that turns at two radians a second while it moves along a line. */
class TrajectoryTest {
    private static final double START = 1000;

    private static Pose truth(double t) {
        double cosine = Math.cos(2 * (t - START));
        double sine = Math.sin(2 * (t - START));
        return new Pose(new Mat3(cosine, -sine, 0, sine, cosine, 0, 0, 0, 1), new Vec3(3, 4, 0).times(t - START));
    }

    private static Trajectory sampled(LocalFrame frame) {
        Trajectory.Builder poses = new Trajectory.Builder();
        for (int i = 0; i <= 100; i++) {
            poses.add(START + i / 20.0, truth(START + i / 20.0), Vec3.all(i), Vec3.all(Double.NaN));
        }
        poses.add(START + 2, Pose.IDENTITY);
        return poses.build(frame);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.2, 0, 0.013, 1.57, 1.6, 5, 5.3})
    void interpolatesAndCarriesOn(double seconds) {
        Vec3 point = new Vec3(7, -2, 1);
        assertEquals(
                0,
                sampled(null)
                        .at(START + seconds)
                        .times(point)
                        .distance(truth(START + seconds).times(point)),
                1e-9);
    }

    @Test
    void survivesItsFiles(@TempDir Path folder) throws IOException {
        Geodetic origin = new Geodetic(-33.45, -70.66, 560.125);
        sampled(new LocalFrame(origin)).write(folder.resolve("table"));
        Trajectory read = Trajectory.read(folder.resolve("table"));
        assertEquals(101, read.size());
        assertEquals(25, read.length(), 1e-9);
        assertEquals(origin, read.frame().origin());
        assertEquals(List.of(Vec3.all(7), Vec3.all(Double.NaN)), List.of(read.positionSigma(7), read.attitudeSigma(7)));
        read.writeTum(folder.resolve("tum"));
        assertEquals(
                "1001.000000 3.00000 4.00000 0.00000 0.000000000 0.000000000 0.841470985 0.540302306",
                Files.readAllLines(folder.resolve("tum")).get(20));
    }

    @Test
    void sigmasAreUnknownUntilSomeAreGiven(@TempDir Path folder) {
        Trajectory.Builder poses = new Trajectory.Builder();
        poses.add(START, truth(START));
        Trajectory first = poses.build(null);
        poses.add(START + 1, truth(START + 1), new Vec3(1, 2, 3), new Vec3(4, 5, 6));
        Trajectory both = poses.build(null);
        first.write(folder.resolve("table"));

        for (Trajectory each : List.of(first, both, Trajectory.read(folder.resolve("table")))) {
            assertEquals(Vec3.all(Double.NaN), each.positionSigma(0));
            assertEquals(Vec3.all(Double.NaN), each.attitudeSigma(0));
        }
        assertEquals(List.of(1, 2), List.of(first.size(), both.size()));
        assertEquals(new Vec3(1, 2, 3), both.positionSigma(1));
        assertEquals(new Vec3(4, 5, 6), both.attitudeSigma(1));
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 0.001f, 0.1f, 0.73f})
    void aSweepPlacesEachPointByItsOwnInstant(float duration) {
        Extrinsics extrinsics =
                new Extrinsics(new Pose(So3.ofEuler(new Vec3(0.1, 0.2, 0.3)), new Vec3(0.5, 0, 0.2)), 0.02);
        Random random = new Random(1);
        Scan scan = Scan.of(START + 1, new float[600], new float[200], new short[200]);
        for (int i = 0; i < 200; i++) {
            scan.xyz()[3 * i + i % 3] = 100;
            scan.offset()[i] = i == 50 ? duration : duration * random.nextFloat();
        }
        double[] placed = Deskew.of(scan, sampled(null), extrinsics).place(scan);
        for (int i = 0; i < 200; i++) {
            Vec3 expected = truth(START + 1.02 + scan.offset()[i])
                    .times(extrinsics
                            .bodyFromSensor()
                            .times(Mat3.IDENTITY.row(i % 3).times(100)));
            assertEquals(0, expected.distance(Vec3.at(placed, 3 * i)), 3.2e-4);
        }
    }
}
