package org.plumbline.ingest.internal.assemble;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.store.StageOutput;
import org.plumbline.core.internal.survey.ScanTable;

/** A table for each scanner, numbered in the order in which they are first asked for. */
final class ScanOutputs implements AutoCloseable {
    private final StageOutput out;
    private final Workers workers;
    private final Map<String, ScanOutput> tables = new LinkedHashMap<>();

    ScanOutputs(StageOutput out, Workers workers) {
        this.out = out;
        this.workers = workers;
    }

    ScanOutput of(String key) {
        int next = tables.size();
        return tables.computeIfAbsent(key, absent -> new ScanOutput(out.file(ScanTable.fileOf(next)), workers));
    }

    /** In the tables' order. */
    List<String> keys() {
        return List.copyOf(tables.keySet());
    }

    void finish() {
        tables.values().forEach(ScanOutput::finish);
    }

    @Override
    public void close() {
        tables.values().forEach(ScanOutput::close);
    }
}
