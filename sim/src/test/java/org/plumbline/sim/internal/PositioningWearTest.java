package org.plumbline.sim.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Fix;

class PositioningWearTest {
    private static final Scenario WALK = Scenario.handheld().worn().withImu(null);

    @Test
    void gnssErrorsLastAMinuteAreLargerThanStatedAndHaveHeavyTails() {
        Sample error = new Sample();
        Sample step = new Sample();
        Sample overAMinute = new Sample();
        for (int seed = 0; seed < 60; seed++) {
            Recording recording =
                    WALK.withSeed(seed).withSeconds(120).withGnss(Gnss.RTK).simulate();
            List<Vec3> errors = recording.fixes().stream()
                    .map(fix -> inSigmas(recording.truth(), fix))
                    .toList();
            for (int i = 300; i < errors.size(); i++) {
                error.add(errors.get(i));
                step.add(errors.get(i).minus(errors.get(i - 1)));
                overAMinute.add(errors.get(i).dot(errors.get(i - 300)) / 3);
            }
        }
        assertEquals(1.3, error.rms(), 0.12);
        assertEquals(0.7, step.rms() / Math.sqrt(2), 0.04);
        // The white part's kurtosis is 20, and a difference of two has half the excess.
        assertEquals(11.5, step.kurtosis(), 2);
        assertEquals(0.5, overAMinute.mean(), 0.2);
    }

    private static Vec3 inSigmas(Truth truth, Fix fix) {
        assertEquals(new Vec3(0.01, 0.01, 0.02), fix.sigma());
        return truth.frame()
                .local(fix.place())
                .minus(truth.pose(fix.time()).times(Gnss.RTK.antenna()))
                .times(new Vec3(100, 100, 50));
    }

    @Test
    void insErrorsKeepTheirSizeAndLastForMinutes() {
        Sample error = new Sample();
        Sample change = new Sample();
        for (int seed = 0; seed < 100; seed++) {
            Recording recording =
                    WALK.withSeed(seed).withSeconds(1).withIns(Ins.SURVEY_GRADE).simulate();
            error.add(insError(recording, 0));
            change.add(insError(recording, 100).minus(insError(recording, 0)));
        }
        assertEquals(1, error.rms(), 0.12);
        // With a correlation of exp(-t² / 2τ²), a unit error changes by 1 / τ a second.
        assertEquals(130, 1 / change.rms(), 16);
    }

    /** In stated sigmas. */
    private static Vec3 insError(Recording recording, int index) {
        Trajectory ins = Objects.requireNonNull(recording.trajectory());
        return ins.position(index)
                .minus(recording.truth().pose(ins.time(index)).position())
                .times(new Vec3(100, 100, 1 / 0.015));
    }
}
