package org.plumbline.spark;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.plumbline.cli.Main;

/** Runs each survey of a list as a Spark job of one task, so that not even one that kills its executor stops another. */
final class SurveyBatch {
    /** The exit statuses, from the best to the worst. */
    private static final List<Integer> SEVERITY = List.of(0, 4, 3, 2, 1);

    private record Result(int status, String printed) implements Serializable {}

    private SurveyBatch() {}

    /** Prints what each survey said, and returns the worst exit status. */
    static int run(JavaSparkContext spark, Path list, PrintStream out) {
        List<BatchFile.Entry> entries = BatchFile.read(list);
        String folder = BatchFile.folderOf(list).toString();
        List<Future<List<Result>>> jobs = new ArrayList<>();
        for (BatchFile.Entry entry : entries) {
            jobs.add(spark.parallelize(List.of(entry.words()), 1)
                    .map(words -> survey(words, folder))
                    .collectAsync());
        }
        int worst = 0;
        List<Integer> failed = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Result result = await(jobs.get(i));
            out.println("== line " + entries.get(i).line() + ": exit status " + result.status);
            out.println(result.printed);
            worst = Math.max(worst, SEVERITY.indexOf(result.status));
            if (result.status != 0) {
                failed.add(entries.get(i).line());
            }
        }
        out.println((entries.size() - failed.size()) + " of " + entries.size() + " surveys are done"
                + (failed.isEmpty() ? "" : "; see lines " + failed));
        return SEVERITY.get(worst);
    }

    /** Runs on an executor, with as many threads as the task has cores. */
    private static Result survey(List<String> words, String folder) {
        List<String> args = new ArrayList<>(words);
        if (!args.isEmpty()
                && !Set.of("info", "evaluate").contains(args.get(0))
                && args.stream().noneMatch(word -> word.startsWith("--threads"))) {
            args.add(1, "--threads=" + Math.max(1, TaskContext.get().cpuAmount().intValue()));
        }
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
        return new Result(Main.run(args, Path.of(folder), stream, stream), printed.toString(StandardCharsets.UTF_8));
    }

    private static Result await(Future<List<Result>> job) {
        try {
            return SparkTaskRunner.await(job);
        } catch (IllegalStateException lost) {
            return new Result(1, String.valueOf(lost.getMessage()));
        }
    }
}
