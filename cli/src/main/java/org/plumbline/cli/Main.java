package org.plumbline.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.plumbline.cli.internal.MainAccess;
import org.plumbline.core.Execution;
import org.plumbline.core.Stage;

/** The {@code plumbline} command. */
public final class Main {
    static {
        MainAccess.register(
                (args, execution, out, err) -> run(args, Path.of(""), new Console(out, err, false), execution));
    }

    private Main() {}

    /** Runs a command, and ends the JVM with its status. */
    public static void main(String[] args) {
        // Java cannot tell whether standard error is a terminal, so the launcher does.
        boolean terminal = Boolean.getBoolean("plumbline.terminal");
        System.exit(
                run(List.of(args), Path.of(""), new Console(System.out, System.err, terminal), Execution.defaults()));
    }

    /**
     * Runs a command inside this JVM, with plain lines for progress, and returns its exit status.
     *
     * @param folder where the command's relative paths start
     */
    public static int run(List<String> args, Path folder, PrintStream out, PrintStream err) {
        return run(args, folder, new Console(out, err, false), Execution.defaults());
    }

    private static int run(List<String> args, Path folder, Console console, Execution execution) {
        try (console) {
            return dispatch(args, folder, console, execution).code;
        } catch (RuntimeException | Error failure) {
            return Failure.explain(failure, console).code;
        }
    }

    private static Exit dispatch(List<String> args, Path folder, Console console, Execution execution) {
        Optional<String> help = Help.askedBy(args);
        if (help.isPresent()) {
            console.result(help.get());
            return Exit.DONE;
        }
        Arguments arguments = Arguments.parse(args, folder);
        return switch (arguments.command()) {
            case RUN, MERGE -> new Pipeline(arguments, console, execution).runAll();
            case INGEST, ODOMETRY, GLOBALBA, CALIB, EXPORT, REPORT ->
                new Pipeline(arguments, console, execution)
                        .runOne(Stage.valueOf(arguments.command().name()));
            case INFO -> Queries.info(arguments, console);
            case EVALUATE -> Queries.evaluate(arguments, console);
            case DEMO -> Demo.run(arguments, console, execution);
        };
    }
}
