package org.plumbline.core.internal.survey;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;

/** The tables of all of a survey's scanners, in the rig's order; none when it has no scans. */
public record ScanTables(List<ScanTable> all) implements AutoCloseable {
    public static ScanTables open(Store store) {
        List<ScanTable> tables = new ArrayList<>();
        while (store.has(Stage.INGEST, ScanTable.fileOf(tables.size()))) {
            tables.add(new ScanTable(store.file(Stage.INGEST, ScanTable.fileOf(tables.size()))));
        }
        return new ScanTables(List.copyOf(tables));
    }

    public int size() {
        return all.size();
    }

    public ScanTable get(int scanner) {
        return all.get(scanner);
    }

    @Override
    public void close() {
        all.forEach(ScanTable::close);
    }
}
