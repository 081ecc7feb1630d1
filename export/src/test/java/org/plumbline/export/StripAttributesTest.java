package org.plumbline.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Stage;
import org.plumbline.core.Summary;
import org.plumbline.core.Workspace;
import org.plumbline.core.internal.store.Store;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.sim.internal.Truth;

/** Records laid out as the LAS specification gives them keep every attribute through the export. */
class StripAttributesTest {
    @ParameterizedTest
    @CsvSource({
        "0,20,0,6",
        "1,28,0,6",
        "2,26,20,7",
        "3,34,28,7",
        "5,63,28,7",
        "6,30,0,6",
        "7,36,30,7",
        "8,38,30,8",
        "10,67,30,8"
    })
    void keeps(int format, int length, int colourAt, int written, @TempDir Path folder) {
        ByteBuffer record = ByteBuffer.allocate(length + 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(12, (short) 900)
                .put(17, (byte) 77)
                .putShort(length, (short) 4242);
        if (format < 6) {
            record.put(14, (byte) 0b10_011_010)
                    .put(15, (byte) 0b101_01001)
                    .put(16, (byte) -24)
                    .putShort(18, (short) 31);
        } else {
            record.put(14, (byte) 0x32)
                    .put(15, (byte) 0b10_00_0101)
                    .put(16, (byte) 9)
                    .putShort(18, (short) -4000)
                    .putShort(20, (short) 31);
        }
        List<Integer> rest = new ArrayList<>(List.of(1, 0, 1, 0, 1, -24, 77));
        for (int band = 0; band < (written == 6 ? 0 : written - 4); band++) {
            record.putShort(colourAt + 2 * band, (short) (40_000 + band));
            rest.add(40_000 + band);
        }
        rest.add(4242);
        Scan scan = new Scan(
                Truth.START + 0.5,
                new float[] {5, 0, 0},
                new float[1],
                new short[] {1},
                new byte[] {0x32},
                new byte[0],
                record.array());
        Workspace workspace =
                Surveys.walk(1).simulate().withScans(List.of(scan)).ingest(folder);
        new Survey(
                        Survey.Poses.INS,
                        Map.of(
                                "crs",
                                "EPSG:26913",
                                "las_point_format",
                                "" + format,
                                "las_record_length",
                                "" + (length + 2),
                                "las_extra_bytes",
                                Base64.getEncoder().encodeToString(ReadBack.oneExtraShort())))
                .write(Store.open(workspace).file(Stage.INGEST, Survey.FILE));

        Summary summary = Surveys.export(workspace, ExportOptions.defaults());
        ReadBack cloud = Surveys.cloud(workspace);
        ReadBack.Point point = cloud.points().get(0);
        assertEquals(new ReadBack.Point(point.at(), point.time(), 900, 2, 3, 9, 31, point.channel(), rest), point);
        assertEquals(written, cloud.header().getPointDataRecordFormat());
        assertTrue(cloud.wkt().orElseThrow().contains("NAD83 / UTM zone 13N"));
        assertEquals(length > 50 ? 1 : 0, summary.warnings().size());
    }
}
