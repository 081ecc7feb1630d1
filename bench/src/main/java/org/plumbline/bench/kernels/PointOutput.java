package org.plumbline.bench.kernels;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.Disk;
import org.plumbline.core.internal.store.Store;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.ExportSettings;
import org.plumbline.export.internal.GeoreferencedCloud;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.export.internal.laz.LazWriter;
import org.plumbline.export.internal.place.Selection;

/** Turns a scan into LAS records in UTM, and writes them as LAZ. */
public class PointOutput extends Kernel {
    private final Path folder;
    private final GeoreferencedCloud cloud;
    private final PointRecords records;

    public PointOutput() {
        try {
            folder = Files.createTempDirectory("plumbline-bench");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Store store = Store.open(walk.withScans(List.of(scan)).ingest(folder));
        cloud = new GeoreferencedCloud(
                store,
                trajectory,
                new ExportSettings(null, null, null, null, CloudFormat.LAS, Selection.ALL, 0, 0, false, false),
                null,
                null);
        records = georeference();
    }

    @Benchmark
    public final PointRecords georeference() {
        return cloud.place(0).records();
    }

    @Benchmark
    public long compress() {
        try (Workers workers = new Workers(1)) {
            return LazWriter.write(
                    folder.resolve("cloud.laz"), cloud.layout(), consumer -> consumer.accept(records), workers);
        }
    }

    @TearDown
    public void close() {
        cloud.close();
        Disk.delete(folder);
    }
}
