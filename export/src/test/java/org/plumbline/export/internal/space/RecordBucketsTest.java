package org.plumbline.export.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.export.internal.las.PointRecords;

class BucketsTest {
    @Test
    void spilledRecordsComeBackInOrderAndLeaveNoFile(@TempDir Path scratch) throws IOException {
        try (RecordBuckets buckets = new RecordBuckets(4, scratch, 100)) {
            for (int i = 0; i < 1000; i++) {
                PointRecords one = new PointRecords(4, new byte[4]);
                one.buffer().putInt(0, i);
                buckets.add(one, (records, at) -> records.getInt(at) % 3 - 1L);
            }
            assertArrayEquals(new long[] {-1, 0, 1}, buckets.keys());
            assertEquals(334, buckets.count(-1));
            List<Integer> back = new ArrayList<>();
            buckets.points(1)
                    .forEach(records -> IntStream.range(0, records.count())
                            .forEach(i -> back.add(records.buffer().getInt(4 * i))));
            assertEquals(IntStream.range(0, 333).mapToObj(i -> 3 * i + 2).toList(), back);
        }
        try (Stream<Path> left = Files.list(scratch)) {
            assertEquals(0, left.count());
        }
    }
}
