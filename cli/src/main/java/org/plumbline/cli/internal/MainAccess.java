package org.plumbline.cli.internal;

import java.io.PrintStream;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.cli.Main;
import org.plumbline.core.Execution;

/** Runs a command with an {@link Execution} of the caller's. {@link Main} hands over the way in when it is initialised. */
public final class MainAccess {
    private static volatile @Nullable Entry entry;

    /** Implemented by {@link Main} alone. */
    @FunctionalInterface
    public interface Entry {
        int run(List<String> args, Execution execution, PrintStream out, PrintStream err);
    }

    private MainAccess() {}

    public static void register(Entry access) {
        entry = access;
    }

    /** Returns the exit status. The command adds its threads and its progress to the execution. */
    public static int run(List<String> args, Execution execution, PrintStream out, PrintStream err) {
        try {
            MethodHandles.lookup().ensureInitialized(Main.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Main is not public", e);
        }
        return Objects.requireNonNull(entry).run(args, execution, out, err);
    }
}
