package org.plumbline.cli;

import java.nio.file.Path;
import java.util.List;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.UsageException;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.FolderLock;
import org.plumbline.core.internal.store.Store;

/** Runs stages in order on one result folder, which no other run may touch meanwhile. */
final class Pipeline {

    private final Arguments arguments;
    private final Console console;
    private final Workspace workspace;
    private final Stages stages;
    private final Outcome outcome;

    Pipeline(Arguments arguments, Console console, Execution execution) {
        this.arguments = arguments;
        this.console = console;
        Path folder = Flag.OUT.suits(arguments.command())
                ? arguments
                        .path(Flag.OUT)
                        .orElseThrow(() ->
                                Arguments.wrong(arguments.command(), "--out is missing: name a folder for the result"))
                : arguments.operands().get(0);
        workspace = Workspace.at(folder);
        stages = new Stages(arguments, workspace, execution.withProgress(console.progress()));
        outcome = new Outcome(workspace, console);
        arguments.inputs().forEach(input -> Store.refuseOwn(workspace, input));
    }

    Exit runOne(Stage stage) {
        return FolderLock.keepDuring(() -> {
            run(stage);
            Store.open(workspace)
                    .before(stage)
                    .forEach(earlier -> workspace.summary(earlier).ifPresent(outcome::restOn));
            return outcome.close();
        });
    }

    Exit runAll() {
        List<Stage> skipped = arguments.stages(Flag.SKIP);
        List<Stage> until = arguments.stages(Flag.UNTIL);
        if (skipped.contains(Stage.INGEST)) {
            throw new UsageException(
                    "--skip ingest: every run starts with it, and reuses it while the inputs are unchanged");
        } else if (until.size() > 1) {
            throw new UsageException("--until takes one stage");
        }
        return FolderLock.keepDuring(() -> {
            run(Stage.INGEST);
            List<Stage> suited = workspace.stages();
            List<Stage> plan = until.isEmpty() ? suited : upTo(suited, until.get(0));
            if (arguments.has(Flag.ODOMETRY) && !suited.contains(Stage.ODOMETRY)) {
                outcome.warn(
                        "--odometry is not used: these inputs have a trajectory, or neither scans nor a camera with an IMU");
            }
            if (arguments.has(Flag.TARGETS) && skipped.contains(Stage.GLOBALBA)) {
                outcome.warn("--targets is not used: the adjustment finds them, and it is skipped");
            }
            stages.check(plan.stream().filter(stage -> !skipped.contains(stage)).toList());
            for (Stage stage : plan.subList(1, plan.size())) {
                if (skipped.contains(stage)) {
                    workspace.discard(stage);
                } else if (outcome.trusted()) {
                    run(stage);
                } else {
                    salvage(stage);
                }
            }
            return outcome.close();
        });
    }

    /** A last stage that these inputs do not need ends the run where it would have stood. */
    private static List<Stage> upTo(List<Stage> order, Stage last) {
        return order.contains(last)
                ? order.subList(0, order.indexOf(last) + 1)
                : order.stream().filter(stage -> stage.compareTo(last) < 0).toList();
    }

    /** After a lost track, a stage that cannot use what is left must not keep the good part from being delivered. */
    private void salvage(Stage stage) {
        try {
            run(stage);
        } catch (InputException refusal) {
            outcome.warn(stage.label() + " was left out: " + refusal.getMessage());
            workspace.discard(stage);
        }
    }

    private void run(Stage stage) {
        long start = System.nanoTime();
        if (stage == Stage.INGEST) {
            Room.require(arguments, workspace, console.progress());
        }
        Summary summary = stages.run(stage);
        console.note(stage.label() + ": done in " + LogMeter.span((System.nanoTime() - start) * 1e-9));
        outcome.add(summary);
    }
}
