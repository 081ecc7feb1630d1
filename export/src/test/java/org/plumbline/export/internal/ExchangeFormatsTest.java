package org.plumbline.export.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;
import org.plumbline.geodesy.internal.crs.Crs;

/** PDAL reads from E57, PLY and PCD what the records hold. */
class ExchangeFormatsTest {
    private static final int POINTS = 8200;

    @TempDir
    Path folder;

    private static LasLayout layout(int format, String code) {
        return LasLayout.of(
                format,
                format == 6 ? 30 : 36,
                new byte[0],
                Crs.of(code, null),
                new Vec3(3_140_000, 4_400_000, 1600),
                1.7e9);
    }

    /** In batches of so many points. */
    private Path write(CloudFormat format, LasLayout layout, PointRecords records, int batch) {
        Path file = folder.resolve(batch + "." + CloudFiles.extension(format));
        try (Workers workers = new Workers(1)) {
            long count = new CloudFiles(format, layout, workers, folder, Progress.SILENT).write(file, consumer -> {
                for (int at = 0, bytes = batch * records.length(); at < records.size(); at += bytes) {
                    PointRecords some = new PointRecords(records.length(), 0);
                    some.add(records, at, Math.min(bytes, records.size() - at));
                    consumer.accept(some);
                }
            });
            assertEquals(records.count(), count);
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "E57,7,EPSG:2232,'Red,Green,Blue'",
        "PLY,7,EPSG:32613,'Red,Green,Blue,GpsTime,Classification'",
        "PCD,7,EPSG:2232,'RGB,GpsTime,Classification'"
    })
    void everyPointReadsBack(CloudFormat format, int pointFormat, String code, String others) throws Exception {
        LasLayout layout = layout(pointFormat, code);
        PointRecords records = CloudFilesTest.wild(layout.recordLength(), POINTS, 1);
        Path file = write(format, layout, records, POINTS);
        assertEquals(-1, Files.mismatch(file, write(format, layout, records, 77)));

        List<double[]> rows = Pdal.read(file, "X,Y,Z,Intensity," + others);
        assertEquals(POINTS, rows.size());
        ByteBuffer in = records.buffer();
        for (int i = 0; i < POINTS; i++) {
            int at = i * records.length();
            double[] row = rows.get(i);
            for (int axis = 0; axis < 3; axis++) {
                double unit = format == CloudFormat.E57 ? layout.unit().get(axis) : 1;
                assertEquals(layout.coordinate(axis, in.getInt(at + 4 * axis)) * unit, row[axis], 1e-5);
                double colour = switch (format) {
                    case E57 -> Math.rint(row[4 + axis] / 257);
                    case PCD -> ((long) row[4] >> (16 - 8 * axis)) & 0xff;
                    default -> row[4 + axis];
                };
                assertEquals(in.getChar(at + LasField.COLOUR + 2 * axis) >> 8, colour);
            }
            assertEquals(in.getChar(at + LasField.INTENSITY), row[3]);
            if (format != CloudFormat.E57) {
                assertEquals(in.getDouble(at + LasField.TIME), row[row.length - 2], 1e-6);
                assertEquals(in.get(at + LasField.CLASS) & 0xff, row[row.length - 1]);
            }
        }
    }

    /** PDAL reads neither from E57, so this follows the standard's offsets by hand. */
    @Test
    void e57HoldsTheTimeAndTheCrs() throws IOException {
        LasLayout layout = layout(6, "EPSG:32613");
        PointRecords one = new PointRecords(30, new byte[30]);
        one.buffer().putDouble(LasField.TIME, 1.7e9 - 315_964_800 + 18 - 1e9 + 2.5);
        byte[] pages = Files.readAllBytes(write(CloudFormat.E57, layout, one, 1));
        ByteBuffer content = LasOutput.buffer(pages.length);
        for (int at = 0; at < pages.length; at += 1024) {
            content.put(pages, at, 1020);
        }
        String xml = StandardCharsets.UTF_8
                .decode(content.slice((int) content.getLong(24), (int) content.getLong(32)))
                .toString();
        assertTrue(xml.contains("<coordinateMetadata type=\"String\"><![CDATA[" + layout.wkt() + "]]>"));
        double start = Double.parseDouble(xml.replaceAll("(?s).*<dateTimeValue[^>]*>([^<]*).*", "$1"));
        int streams = (int) content.getLong(64) + 6 + 2 * 6;
        assertEquals(1.7e9 - 315_964_800 + 18 + 2.5, start + content.getDouble(streams + 14), 1e-6);
    }
}
