package org.plumbline.globalba.internal.planes;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.survey.ScanTable;
import org.plumbline.core.internal.survey.ScanTables;
import org.plumbline.core.internal.survey.Scans;

/** The scanners' tables as tasks see them: those that are open here, or on another machine the same files opened again. */
final class ScanFiles implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] files;
    private final transient @Nullable ScanTables here;
    private transient @Nullable ScanTables reopened;

    ScanFiles(ScanTables tables) {
        here = tables;
        files = tables.all().stream()
                .map(table -> table.file().toAbsolutePath().toString())
                .toArray(String[]::new);
    }

    synchronized Scans table(int scanner) {
        if (here != null) {
            return here.get(scanner);
        }
        if (reopened == null) {
            reopened = new ScanTables(Arrays.stream(files)
                    .map(file -> new ScanTable(Path.of(file)))
                    .toList());
        }
        return reopened.get(scanner);
    }
}
