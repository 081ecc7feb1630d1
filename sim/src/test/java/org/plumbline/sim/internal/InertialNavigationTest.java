package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.graph.Factor;
import org.plumbline.estimation.internal.inertial.Gravity;
import org.plumbline.estimation.internal.inertial.ImuIntrinsics;
import org.plumbline.estimation.internal.inertial.ImuSignal;
import org.plumbline.estimation.internal.inertial.NavState;
import org.plumbline.estimation.internal.inertial.Preintegration;
import org.plumbline.estimation.internal.inertial.Strapdown;
import org.plumbline.estimation.internal.rig.ImuNoise;

/** Core's inertial navigation against exact motion on the turning Earth. It lives here because core cannot see the simulator. */
class InertialNavigationTest {
    private static final Vec3 GYRO_SCALE = new Vec3(2e-3, -1e-3, 3e-3);
    private static final Vec3 ACCEL_SCALE = new Vec3(-1e-3, 2e-3, 1e-3);
    private static final Imu FAULTY = Imu.MEMS.withNoise(Imu.PERFECT.noise()).withScaleErrors(GYRO_SCALE, ACCEL_SCALE);

    /** A navigation-grade unit, against whose noise the Earth's turn is large. */
    private static final ImuNoise FINE = new ImuNoise(5e-6, 1e-4, 1e-8, 1e-6);

    /** A noiseless recording, with the errors of its IMU known. */
    private record Flight(Truth truth, ImuSignal signal, ImuIntrinsics model) {
        static Flight of(Motion motion) {
            Recording recording = Scenario.handheld()
                    .withMotion(motion)
                    .withSeconds(21)
                    .withBodyTurned(new Vec3(20, -50, 100))
                    .withImu(FAULTY)
                    .simulate();
            Vec3 gyro = undoing(GYRO_SCALE);
            Vec3 accel = undoing(ACCEL_SCALE);
            return new Flight(
                    recording.truth(),
                    ImuSignal.of(recording.imu(), FINE).withNoise(FINE),
                    new ImuIntrinsics(
                            gyro,
                            accel,
                            FAULTY.gyroBias().times(gyro.plus(Vec3.all(1))),
                            FAULTY.accelBias().times(accel.plus(Vec3.all(1))),
                            recording.truth().frame().earthRate(),
                            0,
                            Vec3.ZERO,
                            Vec3.ZERO));
        }

        private static Vec3 undoing(Vec3 scale) {
            return new Vec3(1 / (1 + scale.x()) - 1, 1 / (1 + scale.y()) - 1, 1 / (1 + scale.z()) - 1);
        }

        NavState state(double time) {
            Kinematics now = truth.kinematics(time);
            return new NavState(time, now.worldFromBody(), now.velocity(), model.gyroTurnOn(), model.accelTurnOn());
        }

        Strapdown path(NavState from, double span) {
            return new Strapdown(signal, from, model, Gravity.in(truth.frame()), from.time() + span);
        }

        void assertOnPath(double time, Pose pose, double metres, double radians) {
            assertEquals(0, pose.position().distance(truth.pose(time).position()), metres, "position");
            assertEquals(
                    0, So3.between(pose.rotation(), truth.pose(time).rotation()).norm(), radians, "attitude");
        }
    }

    /** Left out, the Earth's turn would cost 1.5 mrad and most of a metre in this time. */
    @ParameterizedTest
    @EnumSource(Motion.class)
    void strapdownFollowsTwentySecondsToMillimetres(Motion motion) {
        Flight flight = Flight.of(motion);
        NavState state = flight.state(Truth.START + 0.0013);
        for (int i = 0; i < 20; i++) {
            Strapdown path = flight.path(state, 0.9987);
            path.forEach(each -> flight.assertOnPath(each.time(), each.pose(), 0.005, 1e-5));
            state = path.end();
        }
        assertEquals(0, state.velocity().distance(flight.state(state.time()).velocity()), 5e-4);
    }

    @ParameterizedTest
    @EnumSource(Motion.class)
    void theTrueStatesSatisfyThePreintegrationFactor(Motion motion) {
        Flight flight = Flight.of(motion);
        for (double span : new double[] {0.003, 0.1, 1}) {
            NavState from = flight.state(Truth.START + 3.0021);
            Factor factor = new Preintegration(flight.path(from, span))
                    .factor(0, from, flight.state(from.time() + span), flight.model);
            assertEquals(0, factor.square(), 1, "over " + span + " s");
        }
    }

    @Test
    void aBridgeTakesOutWhatAWrongBiasPutIn() {
        Flight flight = Flight.of(Motion.LEVEL_LINE);
        double[] error = new double[NavState.SIZE];
        Vec3.all(1e-3).into(error, NavState.GYRO_BIAS);
        Vec3.all(0.05).into(error, NavState.ACCEL_BIAS);
        Strapdown path = flight.path(flight.state(Truth.START).moved(error, 0), 1);
        NavState end = flight.state(Truth.START + 1);
        assertTrue(path.end().pose().position().distance(end.pose().position()) > 0.03);
        List<Double> times = new ArrayList<>();
        path.bridge(end, (pose, time) -> {
            flight.assertOnPath(time, pose, 1e-4, 1e-6);
            times.add(time);
        });
        assertEquals(201, times.size());
    }
}
