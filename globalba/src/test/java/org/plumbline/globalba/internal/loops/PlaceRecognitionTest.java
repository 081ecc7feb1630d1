package org.plumbline.globalba.internal.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Scans;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Scene;
import org.plumbline.sim.internal.Truth;

class PlaceRecognitionTest {
    private static final Scenario WALK = Scenario.handheld()
            .withMotion(Motion.LEVEL_LINE)
            .withSeconds(16)
            .withPoints(2000)
            .withImu(null);
    private static final Workers ONE = new Workers(1);

    /** Every fifth scan, each cast once. */
    private static Scans scans(Recording recording) {
        Map<Integer, Scan> cast = new HashMap<>();
        return new Scans() {
            @Override
            public int size() {
                return recording.scans().size() / 5;
            }

            @Override
            public double time(int scan) {
                return read(scan).time();
            }

            @Override
            public double duration(int scan) {
                return read(scan).duration();
            }

            @Override
            public int count(int scan) {
                return read(scan).count();
            }

            @Override
            public Scan read(int scan) {
                return cast.computeIfAbsent(scan, k -> recording.scans().get(5 * k));
            }
        };
    }

    private static Trajectory moved(Truth truth, DoubleFunction<Pose> motionAt) {
        Trajectory exact = truth.trajectory();
        Trajectory.Builder path = new Trajectory.Builder();
        for (int i = 0; i < exact.size(); i += 4) {
            Pose pose = motionAt.apply(exact.time(i) - exact.start()).times(exact.pose(i));
            path.add(exact.time(i), pose, Vec3.all(0.01), Vec3.all(1e-4));
        }
        return path.build(null);
    }

    private static Places places(Scenario scenario, Pose ownFromWorld, boolean level) {
        Recording recording = scenario.simulate();
        Trajectory path = moved(recording.truth(), time -> ownFromWorld);
        return Places.of(scans(recording), path, recording.truth().extrinsics(), level, ONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsAnotherScannersSurveyInAnyFrame(boolean level) {
        Pose secondFromFirst =
                new Pose(So3.ofEuler(new Vec3(level ? 0 : 2, level ? 0 : 0.4, 2.7)), new Vec3(310, -75, 12));
        Scenario other = WALK.withMotion(Motion.HANDHELD_LINE)
                .withSeconds(20)
                .withLidar(Lidar.spinning(32).withPoints(2000));
        Tie tie = PlaceRecognition.tie(places(WALK, Pose.IDENTITY, true), places(other, secondFromFirst, level), ONE);
        assertTrue(tie.holds(), tie.refusal());
        for (Tie.Link link : tie.links()) {
            Pose here = new Pose(Mat3.IDENTITY, new Vec3(15, 0, 0));
            assertEquals(
                    0,
                    Loop.gap(here, link.firstFromSecond().times(secondFromFirst).times(here), false),
                    0.1);
        }
    }

    @Test
    void anotherSiteOfTheSameKindIsNotJoined() {
        Tie tie = PlaceRecognition.tie(
                places(WALK, Pose.IDENTITY, true), places(WALK.withSeed(2), Pose.IDENTITY, true), ONE);
        assertFalse(tie.holds());
    }

    @Test
    void aBuildingThatRepeatsItselfIsNotJoined() {
        Places hall = places(WALK.withScene(Scene.BUILDING).withSeconds(10), Pose.IDENTITY, true);
        Tie tie = PlaceRecognition.tie(hall, hall, ONE);
        assertTrue(!tie.holds() && tie.refusal().contains("repeats itself"), tie.toString());
    }

    @Test
    void closesALoopFarBeyondTheStatedDrift() {
        Recording lap = WALK.withMotion(Motion.LEVEL_LOOP)
                .withLoopLength(150)
                .withSeconds(88)
                .simulate();
        Scans scans = scans(lap);
        Function<Vec3, Trajectory> drifted =
                metres -> moved(lap.truth(), time -> new Pose(Mat3.IDENTITY, metres.times(time / 75)));
        Trajectory sideways = drifted.apply(new Vec3(4, -3, 0));
        Trajectory closed = LoopClosure.close(scans, sideways, lap.truth().extrinsics(), true, ONE, Progress.SILENT)
                .trajectory();
        assertTrue(lap.truth().ate(sideways) > 1);
        assertEquals(0, lap.truth().ate(closed), 0.3);
    }

    @Test
    void noSearchIsMadeOnAStraightRouteOrInsideAKnownLoop() {
        Scenario walk = WALK.withSeconds(88).withLoopLength(150);
        Route lap =
                new Route(walk.withMotion(Motion.LEVEL_LOOP).simulate().truth().trajectory());
        assertTrue(DistantLoops.mayHaveAny(lap, List.of()));
        assertFalse(DistantLoops.mayHaveAny(lap, List.of(new Loop(0, 30, Pose.IDENTITY))));
        assertFalse(DistantLoops.mayHaveAny(new Route(walk.simulate().truth().trajectory()), List.of()));
    }
}
