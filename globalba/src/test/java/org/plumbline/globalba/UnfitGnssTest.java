package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.InputException;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.points.Fix;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

/** Fixes that cannot place the survey get a warning that says why, and leave its shape alone. */
class UnfitGnssTest {
    private static final Scenario WALK =
            Scenario.handheld().withSeconds(8).withPoints(1000).withGnss(Gnss.RTK);

    @TempDir
    Path folder;

    private static Recording changed(Recording recording, UnaryOperator<Fix> change) {
        return recording.withFixes(recording.fixes().stream().map(change).toList());
    }

    private static Fix late(Fix fix, double seconds) {
        return new Fix(fix.time() + seconds, fix.place(), fix.sigma(), fix.quality());
    }

    private String refusal(Recording recording) {
        Adjusted result = Adjusted.afterOdometry(recording, folder);
        String warning = result.warning("not georeferenced");
        assertNull(result.path().frame());
        result.assertWithin(0, 0.005, result.shapeError(), "shape error");
        return warning;
    }

    @Test
    void saysByHowMuchTheFixesMissTheLogInTime() {
        String warning = refusal(changed(WALK.simulate(), fix -> late(fix, 3600)));
        assertTrue(warning.contains("+3600.0 s"), warning);
    }

    @Test
    void saysThatTheTrackOfAnotherSurveyHasAnotherShape() {
        String warning = refusal(
                WALK.simulate().withFixes(WALK.withMotion(Motion.CAR).simulate().fixes()));
        assertTrue(warning.contains("another shape") && warning.contains("m apart"), warning);
    }

    @Test
    void noticesSwappedLatitudeAndLongitude() {
        String warning = refusal(changed(
                WALK.withSeconds(20).simulate(),
                fix -> new Fix(
                        fix.time(),
                        new Geodetic(
                                fix.place().longitude(),
                                fix.place().latitude(),
                                fix.place().height()),
                        fix.sigma(),
                        fix.quality())));
        assertTrue(warning.contains("swapped"), warning);
    }

    @Test
    void twoFixesGiveNoHeading() {
        Recording recording = WALK.simulate();
        String warning = refusal(recording.withFixes(recording.fixes().subList(10, 12)));
        assertTrue(warning.contains("heading") && warning.contains("2 of them"), warning);
    }

    @Test
    void fixesFromOneSpotGiveNoHeading() {
        String warning =
                refusal(WALK.withHalt(0, 3).withGnss(Gnss.RTK.withOutage(3, 99)).simulate());
        assertTrue(warning.contains("heading") && warning.contains("spread over only 0.0"), warning);
    }

    /** The leap seconds between GPS time and UTC, on a log that is longer than they are. */
    @Test
    void fixesEighteenSecondsLateAreNotTakenSilently() {
        Recording recording = WALK.withMotion(Motion.HANDHELD_LINE)
                .withSeconds(36)
                .withPoints(500)
                .simulate();
        Adjusted result = Adjusted.afterOdometry(changed(recording, fix -> late(fix, 18)), folder);
        assertTrue(
                result.path().frame() == null || !result.summary().trusted() || result.worstError() < 0.1,
                result.summary()::toString);
        result.assertWithin(0, 0.02, result.shapeError(), "shape error");
    }

    @Test
    void withNoScansFixesThatMissTheImuAreRefused() {
        Recording recording = changed(WALK.simulate().withScans(List.of()), fix -> late(fix, 3600));
        String message = assertThrows(InputException.class, () -> Adjusted.afterIngest(recording, folder))
                .toString();
        assertTrue(message.contains("+3600.0 s"), message);
    }
}
