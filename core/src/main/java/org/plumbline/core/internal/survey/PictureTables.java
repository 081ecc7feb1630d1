package org.plumbline.core.internal.survey;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.Stage;
import org.plumbline.core.internal.store.Store;

/** The tables of all of a survey's cameras, in the rig's order; none when it has no calibrated camera. */
public record PictureTables(List<PictureTable> all) implements AutoCloseable {
    public static PictureTables open(Store store) {
        List<PictureTable> tables = new ArrayList<>();
        while (store.has(Stage.INGEST, PictureTable.fileOf(tables.size()))) {
            tables.add(new PictureTable(store.file(Stage.INGEST, PictureTable.fileOf(tables.size()))));
        }
        return new PictureTables(List.copyOf(tables));
    }

    public int size() {
        return all.size();
    }

    public PictureTable get(int camera) {
        return all.get(camera);
    }

    @Override
    public void close() {
        all.forEach(PictureTable::close);
    }
}
