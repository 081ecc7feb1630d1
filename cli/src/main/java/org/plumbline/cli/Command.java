package org.plumbline.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.plumbline.core.Stage;
import org.plumbline.core.UsageException;

/** Every command, with what its help says. */
enum Command {
    RUN(
            "[INPUT...] --out DIR",
            0,
            Integer.MAX_VALUE,
            "every stage that the inputs allow; run it again to resume",
            "survey.bag --rig rig.yaml --gnss rover.pos --out result"),
    INGEST(
            "[INPUT...] --out DIR",
            0,
            Integer.MAX_VALUE,
            "reads logs into a workspace",
            "part1.bag part2.bag --rig rig.yaml --out result"),
    ODOMETRY("DIR", 1, 1, "tracks the scanner from scan to scan", "result --odometry msc-lio"),
    GLOBALBA("DIR", 1, 1, "adjusts the whole trajectory on planes, IMU, GNSS and control", "result"),
    CALIB("DIR", 1, 1, "finds boresight, lever arm and time offset", "result"),
    EXPORT("DIR", 1, 1, "writes the cloud, the trajectory and the rig", "result --crs EPSG:25832 --format laz"),
    REPORT("DIR", 1, 1, "writes the quality report", "result --checkpoints points.csv"),
    MERGE(
            "RESULT RESULT... --out DIR",
            2,
            Integer.MAX_VALUE,
            "joins finished results into one cloud and one report; run it again to resume",
            "monday tuesday --format laz --out site"),
    INFO("FILE...", 1, Integer.MAX_VALUE, "what a log holds, and what is wrong with it", "survey.bag"),
    EVALUATE("ESTIMATE REFERENCE", 2, 2, "a trajectory's errors against another", "result/trajectory.tum truth.tum"),
    DEMO(
            "[--out DIR]",
            0,
            0,
            "simulates a short survey, runs it, and compares the result with the truth",
            "--out plumbline-demo");

    final String operands;
    final int fewest;
    final int most;
    final String purpose;
    private final String example;

    Command(String operands, int fewest, int most, String purpose, String example) {
        this.operands = operands;
        this.fewest = fewest;
        this.most = most;
        this.purpose = purpose;
        this.example = example;
    }

    static Command named(String name) {
        return Arrays.stream(values())
                .filter(command -> command.label().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("'" + name + "' is not a command. The commands are "
                        + Arrays.stream(values()).map(Command::label).collect(Collectors.joining(", "))));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isStage() {
        return Arrays.stream(Stage.values()).anyMatch(stage -> stage.name().equals(name()));
    }

    String usage() {
        return "plumbline " + label() + " " + operands;
    }

    String example() {
        return "plumbline " + label() + " " + example;
    }
}
