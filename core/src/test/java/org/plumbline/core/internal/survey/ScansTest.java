package org.plumbline.core.internal.survey;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScansTest {
    @TempDir
    Path folder;

    private static Scan scan(double time, int count) {
        Random random = new Random(count);
        Scan scan = Scan.of(time, new float[3 * count], new float[count], new short[count]);
        for (int i = 0; i < count; i++) {
            scan.xyz()[3 * i + i % 3] = random.nextFloat();
            scan.offset()[i] = 0.1f * i / count;
            scan.intensity()[i] = (short) random.nextInt();
            scan.noise().set(i, i % 11 == 3);
        }
        return scan;
    }

    @Test
    void scansComeBackInTimeOrderAndOpenInDuckDb() throws SQLException {
        Path file = folder.resolve(ScanTable.FILE);
        try (ScanWriter writer = new ScanWriter(file)) {
            writer.write(scan(3, 500_000));
            writer.write(scan(1, 7));
            writer.write(scan(9, 0));
            writer.write(scan(2, 600_000));
        }
        try (ScanTable scans = new ScanTable(file)) {
            assertEquals(3, scans.size());
            int[] counts = {7, 600_000, 500_000};
            for (int i = 0; i < 3; i++) {
                Scan expected = scan(i + 1, counts[i]);
                Scan read = scans.read(i);
                assertEquals(expected.time(), read.time());
                assertArrayEquals(expected.xyz(), read.xyz());
                assertArrayEquals(expected.offset(), read.offset());
                assertArrayEquals(expected.intensity(), read.intensity());
                assertArrayEquals(expected.returns(), read.returns());
                assertEquals(expected.noise(), read.noise());
            }
        }
        try (var duck = DriverManager.getConnection("jdbc:duckdb:");
                var query = duck.prepareStatement(
                        "select sum(count), sum(octet_length(points)) from read_parquet(?) where time > 1")) {
            query.setString(1, file.toString());
            try (var row = query.executeQuery()) {
                assertTrue(row.next());
                assertEquals(1_100_000, row.getLong(1));
                assertEquals(19 * 1_100_000, row.getLong(2));
            }
        }
    }
}
