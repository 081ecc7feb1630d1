package org.plumbline.spark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.plumbline.cli.internal.MainAccess;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.ExecutionAccess;

/** What {@code spark-submit} starts: {@code batch LIST}, or any {@code plumbline} command. */
public final class SparkMain {
    private SparkMain() {}

    /** Ends the JVM with the command's exit status, or with the worst of a batch. */
    public static void main(String[] args) {
        int status;
        try (JavaSparkContext spark =
                new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "plumbline"))) {
            status = run(spark, List.of(args), System.out, System.err);
        }
        // YARN takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(JavaSparkContext spark, List<String> args, PrintStream out, PrintStream err) {
        if (args.indexOf("batch") != 0) {
            Execution execution = ExecutionAccess.withTasks(Execution.defaults(), new SparkTaskRunner(spark));
            return MainAccess.run(args, execution, out, err);
        } else if (args.size() != 2) {
            err.println("plumbline: the usage is 'batch LIST', where each line of LIST is a plumbline command");
            return 2;
        }
        try {
            return SurveyBatch.run(spark, Path.of(args.get(1)), out);
        } catch (InputException refusal) {
            err.println("plumbline: " + refusal.getMessage());
            return 3;
        }
    }
}
