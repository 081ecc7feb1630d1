package org.plumbline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.geodesy.internal.frames.GpsTime;
import org.plumbline.geodesy.internal.frames.LocalFrame;
import org.plumbline.gnss.internal.observations.Band;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.RinexFiles;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedCamera;
import org.plumbline.sim.internal.Sky;
import org.plumbline.sim.internal.Truth;

/** Writes the small workspace and rig file that a release leaves for {@code ReleasedFormatsTest}. See cli/keep-release. */
final class KeepRelease {
    private KeepRelease() {}

    /** The arguments are an empty scratch folder, and the folder to make. */
    public static void main(String[] args) throws IOException {
        Path survey = Path.of(args[0]).toAbsolutePath();
        Path kept = Path.of(args[1]).toAbsolutePath();
        Recording walk = Scenario.handheld()
                .withSeconds(4)
                .withPoints(700)
                .withGnss(Gnss.RTK)
                .withCamera(SimulatedCamera.pinhole().withWidth(160).withRate(4))
                .simulate()
                .withFixes(List.of());
        walk.writeFiles(survey);
        writeRawGnss(walk, survey);
        Geodetic mark = walk.truth().frame().geodetic(new Vec3(3, 6, 0));
        Files.writeString(
                survey.resolve("control.csv"),
                Text.format(
                        "name,latitude,longitude,height\nA,%.9f,%.9f,%.4f\n",
                        mark.latitude(), mark.longitude(), mark.height()));
        List<String> command = List.of(
                "run",
                Recording.BAG,
                "--rig",
                RigFile.NAME,
                "--control",
                "control.csv",
                "--rover",
                "rover.obs",
                "--base",
                "base.obs",
                "--nav",
                "orbits.nav",
                "--until",
                "calib",
                "--out",
                kept.toString());
        if (Main.run(command, survey, System.out, System.err) != 0) {
            throw new IllegalStateException("the walk did not run");
        }
        Files.copy(kept.resolve("workspace/calib/rig.yaml"), kept.resolve(RigFile.NAME));
        Files.delete(kept.resolve("workspace/lock"));
        Path record = kept.resolve("workspace/ingest/stage.json");
        Files.writeString(record, Files.readString(record).replace(survey.toString(), "/survey"));
        Trajectory.Builder truth = new Trajectory.Builder();
        walk.scans().forEach(scan -> truth.add(scan.time(), walk.truth().pose(scan.time()), Vec3.ZERO, Vec3.ZERO));
        truth.build(walk.truth().frame()).writeTum(kept.resolve("truth.tum"));
    }

    private static void writeRawGnss(Recording walk, Path survey) throws IOException {
        LocalFrame frame = walk.truth().frame();
        double start = GpsTime.fromUnix(Truth.START);
        Vec3 base = new Vec3(500, 0, 0);
        Sky sky = new Sky(
                frame,
                16 * Math.rint(start / 16),
                List.of(Band.GPS_L1, Band.GPS_L2, Band.GALILEO_E1, Band.GALILEO_E5B));
        DoubleFunction<Vec3> antenna = time ->
                walk.truth().pose(time - start + Truth.START).times(walk.rig().antennaOrOrigin());
        RinexFiles.orbits(survey.resolve("orbits.nav"), sky.orbits());
        RinexFiles.observations(
                survey.resolve("rover.obs"),
                frame.origin().ecef(),
                sky.observe(new Sky.Receiver(antenna, 0.2, 0, 0, 1), start, 4));
        RinexFiles.observations(
                survey.resolve("base.obs"),
                frame.geodetic(base).ecef(),
                sky.observe(new Sky.Receiver(time -> base, 1, 0, 0, 2), start - 2, 8));
    }
}
