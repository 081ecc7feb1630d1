package org.plumbline.bench.runs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.plumbline.bench.runs.Launcher.Cost;
import org.plumbline.core.Stage;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.estimation.internal.merge.Member;
import org.plumbline.estimation.internal.merge.Members;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.estimation.internal.trajectory.Trajectory;
import org.plumbline.sim.internal.Gnss;
import org.plumbline.sim.internal.Ins;
import org.plumbline.sim.internal.Lidar;
import org.plumbline.sim.internal.Motion;
import org.plumbline.sim.internal.Recording;
import org.plumbline.sim.internal.Scenario;
import org.plumbline.sim.internal.SimulatedCamera;
import org.plumbline.sim.internal.SimulatedFeatures;
import org.plumbline.sim.internal.Truth;

/** The whole-run benchmarks. Worn surveys are simulated into the temporary folder, and removed after use. */
public final class WholeRuns {
    private static final List<String> SECTIONS =
            List.of("throughput", "colour", "cameras", "estimators", "growth", "ppk", "merging");
    private final Launcher launcher;
    private final Path survey;
    private final Path result;
    private final boolean tiny;

    private WholeRuns(Path program, Path scratch, boolean tiny) {
        launcher = new Launcher(program, scratch.resolve("log"));
        survey = scratch.resolve("survey");
        result = scratch.resolve("result");
        this.tiny = tiny;
    }

    /** Takes the launcher's path, then the sections to run (default: all), and {@code --tiny} for a check of the code. */
    public static void main(String[] args) throws IOException {
        List<String> asked = new ArrayList<>(List.of(args).subList(1, args.length));
        boolean tiny = asked.remove("--tiny");
        if (!SECTIONS.containsAll(asked)) {
            System.err.println("the sections are " + SECTIONS);
            System.exit(2);
        }
        Path scratch = Files.createTempDirectory("plumbline-bench");
        try {
            WholeRuns runs = new WholeRuns(Path.of(args[0]), scratch, tiny);
            System.out.println(Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.arch")
                    + ", Java " + Runtime.version());
            for (String section : asked.isEmpty() ? SECTIONS : asked) {
                switch (section) {
                    case "throughput" -> runs.throughput();
                    case "colour" -> runs.colour();
                    case "cameras" -> runs.cameras();
                    case "estimators" -> runs.estimators();
                    case "ppk" -> runs.ppk();
                    case "merging" -> runs.merging();
                    default -> runs.growth();
                }
            }
        } finally {
            Disk.delete(scratch);
        }
    }

    private void throughput() {
        Recording drive = Scenario.car()
                .worn()
                .withSeconds(tiny ? 2 : 60)
                .withPoints(tiny ? 2000 : 100_000)
                .withIns(Ins.SURVEY_GRADE)
                .simulate();
        Cost ingest = ingest(drive, "--trajectory", survey.resolve(Recording.SBET));
        double millions = millionPoints();
        head("step", "million points", "seconds", "million points/s", "peak MB");
        row(
                "ingest of a plain bag | %.1f | %.1f | %.1f | %.0f",
                millions, ingest.seconds(), millions / ingest.seconds(), ingest.peakMb());
        for (String way : List.of("las", "laz", "copc", "e57", "ply", "pcd", "las --classify")) {
            Workspace.at(result).discard(Stage.EXPORT);
            Cost cost =
                    launcher.run(Stream.concat(Stream.of("export", result, "--format"), Stream.of(way.split(" ", -1)))
                            .toArray());
            row(
                    "export to %s in UTM | %.1f | %.1f | %.1f | %.0f",
                    way, millions, cost.seconds(), millions / cost.seconds(), cost.peakMb());
        }
    }

    /** With the true poses, so that export is all that runs. */
    private void colour() {
        head("pictures", "million points", "seconds without colour", "seconds", "million points/s", "peak MB");
        for (int width : tiny ? List.of(160) : List.of(640, 1600)) {
            SimulatedCamera camera =
                    SimulatedCamera.fisheye().withWidth(width).withRate(2).withExposureSwing(0.2);
            Recording walk = Scenario.handheld()
                    .withLoopLength(80)
                    .withSeconds(tiny ? 2 : 60)
                    .withPoints(tiny ? 2000 : 60_000)
                    .withIns(Ins.PERFECT)
                    .withCamera(camera)
                    .simulate();
            Disk.delete(result);
            walk.ingest(result);
            Cost plain = launcher.run("export", result, "--no-colour");
            Workspace.at(result).discard(Stage.EXPORT);
            Cost cost = launcher.run("export", result);
            double millions = millionPoints();
            row(
                    "%d by %d | %.1f | %.1f | %.1f | %.1f | %.0f",
                    width,
                    camera.size().height(),
                    millions,
                    plain.seconds(),
                    cost.seconds(),
                    millions / cost.seconds(),
                    cost.peakMb());
        }
    }

    /** Casting pictures is slow, so the long walks come with their features tracked already. */
    private void cameras() {
        head("minutes", "input", "stage", "seconds", "peak MB", "position error, mm RMS");
        Scenario walk = Scenario.handheld()
                .worn()
                .withMotion(Motion.HANDHELD_LINE)
                .withCamera(
                        SimulatedCamera.fisheye().withWidth(tiny ? 160 : 640).uncalibrated());
        Recording pictured = walk.withSeconds(tiny ? 5 : 30).simulate().withoutScanners();
        Disk.delete(result);
        pictured.ingest(result);
        carry(pictured, "pictures");
        for (double minutes : tiny ? List.of(0.1) : List.of(4.0, 15.0, 60.0)) {
            Scenario longer = walk.withSeconds(60 * minutes);
            Recording recording = longer.simulate().withoutScanners();
            Disk.delete(result);
            SimulatedFeatures.of(longer).ingest(recording, result);
            carry(recording, "features");
        }
    }

    private void carry(Recording recording, String input) {
        for (Stage stage : List.of(Stage.ODOMETRY, Stage.GLOBALBA)) {
            Cost cost = launcher.run(stage.label(), result);
            row(
                    "%.1f | %s | %s | %.1f | %.0f | %.1f",
                    (recording.truth().end() - Truth.START) / 60,
                    input,
                    stage.label(),
                    cost.seconds(),
                    cost.peakMb(),
                    errorMm(recording, stage));
        }
    }

    private void estimators() {
        head("survey", "estimator", "seconds", "position error, mm RMS", "peak MB");
        compare("walk, 16 lines", Scenario.handheld().withLoopLength(80).withPoints(tiny ? 2000 : 28_000));
        if (!tiny) {
            compare(
                    "walk, narrow cone",
                    Scenario.handheld()
                            .withLoopLength(80)
                            .withLidar(Lidar.cone())
                            .withPoints(24_000));
            compare("car, 32 lines", Scenario.car().withPoints(60_000));
        }
    }

    private void compare(String name, Scenario scenario) {
        Recording recording = scenario.worn().withSeconds(tiny ? 5 : 60).simulate();
        ingest(recording);
        for (String estimator : List.of("ba-lins", "ff-lins", "msc-lio", "lmbao")) {
            Cost cost = launcher.run("odometry", result, "--odometry", estimator);
            row(
                    "%s | %s | %.1f | %.1f | %.0f",
                    name, estimator, cost.seconds(), errorMm(recording, Stage.ODOMETRY), cost.peakMb());
        }
    }

    /** A walk over new ground, which is the worst case: the map grows with the log. */
    private void growth() {
        head("minutes", "million points", "stage", "seconds", "peak MB", "position error, mm RMS", "disk so far, MB");
        for (double minutes : tiny ? List.of(0.1) : List.of(1.0, 4.0, 15.0, 60.0)) {
            Recording walk = Scenario.handheld()
                    .worn()
                    .withMotion(Motion.HANDHELD_LINE)
                    .withSeconds(60 * minutes)
                    .withGnss(Gnss.RTK)
                    .simulate();
            Disk.delete(result);
            walk.ingest(result);
            for (Stage stage : List.of(Stage.ODOMETRY, Stage.GLOBALBA, Stage.CALIB, Stage.EXPORT, Stage.REPORT)) {
                Cost cost = launcher.run(stage.label(), result);
                String error = stage.compareTo(Stage.GLOBALBA) > 0 ? "" : Text.format("%.1f", errorMm(walk, stage));
                row(
                        "%.1f | %.1f | %s | %.1f | %.0f | %s | %.0f",
                        minutes, millionPoints(), stage.label(), cost.seconds(), cost.peakMb(), error, diskMb());
            }
        }
    }

    private void ppk() throws IOException {
        head("minutes", "program", "seconds", "processor seconds", "peak MB", "fixed epochs", "their median error, mm");
        for (double minutes : tiny ? List.of(1.0) : List.of(15.0, 60.0)) {
            new PpkRun(launcher, survey, result)
                    .compare(minutes)
                    .forEach(figures -> row("%.0f | %s", minutes, figures));
        }
    }

    /** Walks round ever wider loops from one start, so that every two share ground. Only the first has GNSS. */
    private void merging() {
        head("surveys", "their runs, processor s", "merge, processor s", "peak MB", "worst position error, mm");
        List<Path> results = new ArrayList<>();
        List<Trajectory> truths = new ArrayList<>();
        double runs = 0;
        for (int count = 1; count <= (tiny ? 2 : 8); count++) {
            Recording walk = Scenario.handheld()
                    .worn()
                    .withSeconds(tiny ? 20 : 30)
                    .withLoopLength(40 + 10 * count)
                    .withGnss(count == 1 ? Gnss.RTK : null)
                    .simulate();
            Disk.delete(survey);
            results.add(result.resolveSibling("walk" + count));
            truths.add(walk.truth().trajectory());
            runs += launcher.run(
                            "run",
                            walk.writeFiles(survey),
                            "--rig",
                            survey.resolve(RigFile.NAME),
                            "--out",
                            results.get(count - 1))
                    .processorSeconds();
            if (count > 1 && Integer.bitCount(count) == 1) {
                Disk.delete(result);
                Cost cost = launcher.run(Stream.concat(Stream.of("merge", "--out", result), results.stream())
                        .toArray());
                row(
                        "%d | %.0f | %.0f | %.0f | %.1f",
                        count, runs, cost.processorSeconds(), cost.peakMb(), 1e3 * worstError(truths));
            }
        }
    }

    /** Of any merged pose, with no fit. */
    private double worstError(List<Trajectory> truths) {
        Store merged = Store.open(Workspace.at(result));
        double worst = 0;
        for (Member member : Members.of(merged)) {
            Trajectory found = member.trajectoryIn(merged);
            Trajectory truth = truths.get(member.number() - 1);
            for (int i = 0; i < found.size(); i += 20) {
                Vec3 place = Objects.requireNonNull(truth.frame())
                        .local(Objects.requireNonNull(found.frame()).geodetic(found.position(i)));
                worst = Math.max(worst, place.distance(truth.at(found.time(i)).position()));
            }
        }
        return worst;
    }

    private Cost ingest(Recording recording, Object... more) {
        Disk.delete(survey);
        Disk.delete(result);
        Path bag = recording.writeFiles(survey);
        return launcher.run(Stream.concat(
                        Stream.of("ingest", bag, "--rig", survey.resolve(RigFile.NAME), "--out", result),
                        Stream.of(more))
                .toArray());
    }

    private Path file(Stage stage, String name) {
        return Store.open(Workspace.at(result)).file(stage, name);
    }

    private double millionPoints() {
        try (ScanTable scans = new ScanTable(file(Stage.INGEST, ScanTable.FILE))) {
            return scans.points() / 1e6;
        }
    }

    private double errorMm(Recording recording, Stage stage) {
        return 1e3 * recording.truth().ate(Trajectory.read(file(stage, Trajectory.FILE)));
    }

    private double diskMb() {
        try (Stream<Path> all = Files.walk(result)) {
            return all.mapToLong(path -> path.toFile().length()).sum() / 1e6;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void head(String... names) {
        System.out.println("\n| " + String.join(" | ", names) + " |\n|" + " --- |".repeat(names.length));
    }

    private static void row(String pattern, Object... values) {
        System.out.println("| " + Text.format(pattern, values) + " |");
    }
}
