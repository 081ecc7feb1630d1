package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.Rig;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.GroundPoint;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

class ControlTest {
    private static final Scenario WALK =
            Scenario.handheld().withSeconds(16).withPoints(2000).withGnss(Gnss.RTK);

    @TempDir
    Path folder;

    /** The walk with four points on the ground along its route, which is kept clear. */
    private static Recording controlled() {
        Recording recording = WALK.simulate();
        return recording.withControl(IntStream.range(0, 4)
                .mapToObj(i -> {
                    Vec3 body = recording.truth().pose(Truth.START + 3 + 4 * i).position();
                    return new GroundPoint(
                            "P" + i, recording.truth().frame().geodetic(new Vec3(body.x(), body.y(), 0)));
                })
                .toList());
    }

    private static Recording withOneMore(Recording recording, String name, Vec3 place) {
        return recording.withControl(Stream.concat(
                        recording.control().stream(),
                        Stream.of(
                                new GroundPoint(name, recording.truth().frame().geodetic(place))))
                .toList());
    }

    @Test
    void goodPointsAndATrueAntennaRaiseNoWarning() {
        Adjusted result = Adjusted.afterOdometry(controlled(), folder);
        result.assertClean();
        assertEquals(4, result.figure("control_used"));
        result.assertWithin(0, 0.015, result.figure("control_rms"), "control RMS");
        result.assertWithin(0, 0.03, result.worstError(), "worst error");
    }

    @Test
    void exposesAWrongAntennaHeightAndPullsTheSurveyRight() {
        Recording recording = controlled();
        Rig rig = recording.rig();
        Rig wrong = rig.withAntenna(Gnss.RTK.antenna().plus(Vec3.UP, 0.2));
        Adjusted result = Adjusted.afterOdometry(recording.withRig(wrong), folder);
        assertTrue(result.warning("antenna").contains("m off"));
        result.assertWithin(
                0, 0.03, Objects.requireNonNull(result.rig().antenna()).distance(Gnss.RTK.antenna()), "antenna error");
        result.assertWithin(0, 0.04, result.worstError(), "worst error");
    }

    @Test
    void refusesHeightsInFeetAndAnOffsetThatOnlyAGeoidExplains() {
        Recording recording = controlled();
        Map<String, DoubleUnaryOperator> faults =
                Map.of("in feet", height -> height / 0.3048, "sea level", height -> height + 31);
        faults.forEach((cause, read) -> {
            Recording misread = recording.withControl(recording.control().stream()
                    .map(point -> new GroundPoint(
                            point.name(),
                            new Geodetic(
                                    point.place().latitude(),
                                    point.place().longitude(),
                                    read.applyAsDouble(point.place().height()))))
                    .toList());
            String message = assertThrows(
                            InputException.class, () -> Adjusted.afterOdometry(misread, folder.resolve(cause)))
                    .getMessage();
            assertTrue(message.contains(cause), message);
        });
    }

    @Test
    void namesAPointWithNoGroundAndOneWithAMistypedHeight() {
        Recording recording =
                withOneMore(withOneMore(controlled(), "far", new Vec3(900, 0, 0)), "typo", new Vec3(0, 0, 0.3));
        Adjusted result = Adjusted.afterOdometry(recording, folder);
        assertTrue(result.warning("No scanned ground").contains(": far ("));
        assertTrue(result.warning("check their heights").matches(".*: typo \\(\\+0\\.(29|30|31) m\\)\\."));
        result.assertWithin(0, 0.03, result.worstError(), "worst error");
    }

    @Test
    void saysByHowMuchControlMissesTheSurvey() {
        Adjusted result = Adjusted.afterOdometry(
                withOneMore(WALK.withSeconds(6).simulate(), "far", new Vec3(0, -900, 0)), folder);
        assertEquals(0, result.figure("control_used"));
        result.assertWithin(0, 0.05, result.worstError(), "worst error");
        String warning = result.warning("far");
        assertTrue(warning.matches(".*\\b((8[4-9]\\d|90\\d)(\\.\\d+)? m|0\\.9\\d* km).*"), warning);
    }

    @Test
    void saysThatControlNeedsAPlaceOnTheEarth() {
        Adjusted result = Adjusted.afterOdometry(
                withOneMore(WALK.withSeconds(3).withGnss(null).simulate(), "P", Vec3.ZERO), folder);
        assertTrue(result.warning("control points were not used").contains("GNSS"));
        assertNull(result.path().frame());
    }
}
