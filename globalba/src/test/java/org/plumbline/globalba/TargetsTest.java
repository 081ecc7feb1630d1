package org.plumbline.globalba;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.trajectory.Deskew;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.points.Target;
import org.plumbline.geodesy.internal.points.TargetList;
import org.plumbline.geodesy.internal.points.TargetOutcome;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.Truth;

/** Discs are painted on the yard's ground. The list leaves one out, has one 30 cm off, one far away, and one as a check. */
class TargetsTest {
    private static final double RADIUS = 0.45;
    private static final Scenario WALK = Scenario.handheld().withSeconds(8).withPoints(6000);
    private static final Truth TRUTH = WALK.simulate().truth();
    private static final List<Vec3> DISCS = discs();
    private static final List<Scan> SCANS =
            WALK.simulate().scans().stream().map(TargetsTest::painted).toList();

    @TempDir
    Path folder;

    /** Spots of open ground that the walk sees well, at least 2 m apart. */
    private static List<Vec3> discs() {
        Map<List<Long>, List<Vec3>> cells = new TreeMap<>(Comparator.comparing(List::toString));
        List<Scan> scans = WALK.simulate().scans();
        for (int i = 0; i < scans.size(); i += 2) {
            double[] xyz = placed(scans.get(i));
            for (int at = 0; at < xyz.length; at += 3) {
                cells.computeIfAbsent(List.of(Math.round(xyz[at]), Math.round(xyz[at + 1])), key -> new ArrayList<>())
                        .add(Vec3.at(xyz, at));
            }
        }
        List<Vec3> discs = new ArrayList<>();
        cells.values().stream()
                .filter(cell -> cell.stream()
                        .allMatch(point -> Math.abs(point.z() - cell.get(0).z()) < 0.1))
                .sorted(Comparator.comparingInt(cell -> -cell.size()))
                .map(Vec3::mean)
                .filter(place -> discs.stream().allMatch(other -> other.distance(place) > 2.5))
                .limit(7)
                .forEach(discs::add);
        return discs;
    }

    private static double[] placed(Scan scan) {
        return new Deskew(
                        scan.duration(),
                        offset -> TRUTH.pose(scan.time() + offset)
                                .times(TRUTH.extrinsics().bodyFromSensor()))
                .place(scan);
    }

    private static Scan painted(Scan scan) {
        double[] xyz = placed(scan);
        short[] intensity = new short[scan.count()];
        for (int i = 0; i < intensity.length; i++) {
            Vec3 point = Vec3.at(xyz, 3 * i);
            intensity[i] = (short)
                    (DISCS.stream().anyMatch(disc -> disc.distance(point) < RADIUS) ? 9000 : 2000 + 31 * i % 1000);
        }
        return Scan.of(scan.time(), scan.xyz(), scan.offset(), intensity);
    }

    private static List<Target> listed(Vec3 shift) {
        return List.of(
                new Target("A", DISCS.get(0).plus(shift), false),
                new Target("B", DISCS.get(1).plus(shift).plus(new Vec3(0.3, 0, 0)), false),
                new Target("C", DISCS.get(2).plus(shift), true),
                new Target("D", DISCS.get(4).plus(shift), false),
                new Target("E", DISCS.get(5).plus(shift), false),
                new Target("F", DISCS.get(6).plus(shift), false),
                new Target("far", new Vec3(200, 100, 0).plus(shift), false));
    }

    private Adjusted adjust(Scenario scenario, TargetList list) {
        return Adjusted.afterOdometry(
                scenario.simulate().withScans(SCANS),
                folder,
                store -> list.write(store.file(Stage.INGEST, TargetList.FILE)));
    }

    @Test
    void aLocalGridPlacesTheSurveyAndEachFlawIsNamed() {
        Vec3 origin = new Vec3(10_000, 50_000, 100);
        Adjusted result = adjust(WALK, new TargetList(listed(origin), null));
        Trajectory path = result.path();
        assertTrue(result.summary().trusted(), result.summary().warnings()::toString);
        for (int i = 0; i < path.size(); i += 50) {
            result.assertWithin(
                    0,
                    0.025,
                    path.position(i)
                            .minus(origin)
                            .distance(TRUTH.pose(path.time(i)).position()),
                    "error");
        }
        assertTrue(result.warning("Check their coordinates").contains("B (its disc is -0."));
        assertTrue(result.warning("were not seen").endsWith(": far."));
        assertTrue(result.warning("not in the list").contains("one of 0."));
        assertEquals(
                List.of("control", "rejected", "check", "control", "control", "control", "unseen", "unlisted"),
                TargetOutcome.in(result.summary().figures()).stream()
                        .map(each -> each.role().word())
                        .toList());
    }

    @Test
    void besideFixesALoneWrongTargetDoesNoHarm() {
        Adjusted result =
                adjust(WALK.withGnss(Gnss.RTK), new TargetList(listed(Vec3.ZERO).subList(1, 3), TRUTH.frame()));
        assertTrue(result.warning("Check their coordinates").contains("B (its disc is -0."));
        result.assertWithin(0, 0.03, result.worstError(), "error");
    }

    @Test
    void targetsOverruleFixesThatAreOffAsAWhole() {
        Vec3 shift = new Vec3(0.9, -0.6, 0.4);
        Adjusted result = adjust(WALK.withGnss(Gnss.RTK), new TargetList(listed(shift), TRUTH.frame()));
        result.warning("The GNSS positions were not used");
        result.assertWithin(
                shift.norm() - 0.02, shift.norm() + 0.03, result.worstError(), "distance from the fixes' frame");
    }
}
