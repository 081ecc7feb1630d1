package org.plumbline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.geodesy.internal.frames.Geodetic;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;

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
                .simulate();
        walk.writeFiles(survey);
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
}
