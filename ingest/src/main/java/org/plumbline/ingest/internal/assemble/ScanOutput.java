package org.plumbline.ingest.internal.assemble;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.survey.CarrierMask;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.ScanWriter;

/** Writes scans on another thread, a few batches behind the reader, and creates their table with the first. */
final class ScanOutput implements AutoCloseable {
    private static final int BATCH_POINTS = 250_000;
    private static final int POINTS_AHEAD = 2_500_000;

    private record Batch(Workers.Job<ScanWriter> job, int points) {}

    private final Path file;
    private final Workers workers;
    private final Deque<Batch> jobs = new ArrayDeque<>();
    private List<Scan> batch = new ArrayList<>();
    private int batchPoints;
    private long points;
    private long scans;
    private boolean finished;
    private @Nullable ScanWriter closed;

    ScanOutput(Path file, Workers workers) {
        this.file = file;
        this.workers = workers;
    }

    void write(Scan scan) {
        if (scan.count() == 0) {
            return;
        }
        batch.add(scan);
        batchPoints += scan.count() + scan.source().length / 20;
        points += scan.count();
        if (scans++ == 0 || batchPoints >= BATCH_POINTS) {
            submit();
        }
    }

    /** Each job waits for the one before it, which keeps the order whatever the count of threads. */
    private void submit() {
        List<Scan> taken = batch;
        batch = new ArrayList<>();
        Batch before = jobs.peekLast();
        jobs.add(new Batch(
                workers.start(() -> {
                    ScanWriter writer = before == null ? new ScanWriter(file) : before.job.result();
                    taken.forEach(writer::write);
                    return writer;
                }),
                batchPoints));
        batchPoints = 0;
        while (jobs.size() > 1 && jobs.stream().mapToInt(Batch::points).sum() > POINTS_AHEAD) {
            jobs.remove().job.result();
        }
    }

    long points() {
        return points;
    }

    long scans() {
        return scans;
    }

    /** Stores where the scans show the carrier. */
    void mask(CarrierMask carrier) {
        carrier.write(CarrierMask.beside(file));
    }

    /** Changes the times in the closed table. */
    void retime(DoubleUnaryOperator newFromOld) {
        if (closed != null) {
            closed.retime(newFromOld);
        }
    }

    /** Writes what is left, and closes the table. */
    void finish() {
        if (scans > 0 && !finished) {
            finished = true;
            submit();
            closed = jobs.getLast().job.result();
            closed.close();
        }
    }

    /** After a refusal, lets go of the file. */
    @Override
    public void close() {
        try {
            finish();
        } catch (InputException again) {
            // The failure that is already on its way to the user is this one, or comes first.
        }
    }
}
