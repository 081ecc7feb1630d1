package org.plumbline.export.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.core.Progress;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.export.CloudFormat;
import org.plumbline.export.ReadBack;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.export.internal.las.PointRecords;

/** The compressed formats hold what the plain one does, for records far wilder than a scanner's. */
class CloudFilesTest {
    @TempDir
    Path folder;

    static LasLayout layout(int format, boolean extra) {
        return LasLayout.of(
                format,
                new int[] {30, 36, 38}[format - 6] + (extra ? 2 : 0),
                extra ? ReadBack.oneExtraShort() : new byte[0],
                null,
                Vec3.ZERO,
                1.7e9);
    }

    /** A walk in which each field stays, drifts or jumps, and times run in several sequences. */
    static PointRecords wild(int length, int count, long seed) {
        Random random = new Random(seed);
        PointRecords records = new PointRecords(length, count);
        ByteBuffer out = records.buffer();
        double[] clocks = random.doubles(6, 1e8, 5e8).toArray();
        for (int at = 0, clock = 0; at < count * length; at += length) {
            out.put(at, out.duplicate(), Math.max(0, at - length), length);
            for (int axis = 0; axis < 3; axis++) {
                out.putInt(
                        at + 4 * axis,
                        out.getInt(at + 4 * axis)
                                + (random.nextInt() >> (random.nextInt(20) == 0 ? random.nextInt(32) : 27)));
            }
            for (int field = LasField.INTENSITY; field < length; field++) {
                if (random.nextInt(8) == 0) {
                    out.put(at + field, (byte) (out.get(at + field) + (random.nextInt() >> (24 + random.nextInt(8)))));
                }
            }
            if (length > 32 && random.nextInt(10) == 0) {
                out.putShort(at + 32, out.getShort(at + 30)).putShort(at + 34, out.getShort(at + 30));
            }
            out.putShort(at + LasField.SCAN_ANGLE, (short) (out.getShort(at + LasField.SCAN_ANGLE) % 15000));
            clock = random.nextInt(30) == 0 ? random.nextInt(clocks.length) : clock;
            clocks[clock] += 1e-5 * new int[] {0, 0, 1, 1, 1, 2, 17, 900, -3, -40}[random.nextInt(10)];
            out.putDouble(at + LasField.TIME, clocks[clock]);
            records.advance();
        }
        return records;
    }

    private Path write(CloudFormat format, LasLayout layout, PointRecords records, int threads) {
        Path file = folder.resolve(threads + "." + CloudFiles.extension(format));
        try (Workers workers = new Workers(threads)) {
            assertEquals(
                    records.count(),
                    new CloudFiles(format, layout, workers, folder, Progress.SILENT)
                            .write(file, consumer -> consumer.accept(records)));
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "6,false,100001",
        "6,true,5000",
        "7,false,5000",
        "7,true,2",
        "8,true,20000",
        "6,false,1",
        "6,false,50000"
    })
    void lazHoldsEveryField(int format, boolean extra, int count) {
        LasLayout layout = layout(format, extra);
        PointRecords records = wild(layout.recordLength(), count, format);
        List<ReadBack.Point> plain =
                ReadBack.of(write(CloudFormat.LAS, layout, records, 1)).points();
        List<ReadBack.Point> again =
                ReadBack.of(write(CloudFormat.LAZ, layout, records, 2)).points();
        assertEquals(count, again.size());
        for (int i = 0; i < count; i++) {
            assertEquals(plain.get(i), again.get(i), "point " + i);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LAS", "LAZ", "COPC"})
    void anEmptyCloudIsAValidFile(CloudFormat format) {
        assertEquals(
                0,
                ReadBack.of(write(format, layout(6, false), new PointRecords(30, 0), 1))
                        .header()
                        .getNumberOfPointRecords());
    }

    /** A dense spot within a wide, sparse cloud makes the octree deep; a point that repeats takes it to the bottom. */
    @Test
    void copcNodesHoldEachPointOnceAndInsideTheirCube() throws IOException {
        LasLayout layout = layout(6, false);
        PointRecords records = new PointRecords(30, 260_000);
        Random random = new Random(1);
        for (int i = 0; i < 260_000; i++) {
            int spread = i % 26 == 0 ? 400_000 : i % 2 == 0 ? 3000 : 1;
            for (int axis = 0; axis < 3; axis++) {
                records.buffer().putInt(30 * i + 4 * axis, random.nextInt(spread) - spread / 3);
            }
            records.buffer().putDouble(30 * i + LasField.TIME, 4e8 + i);
            records.advance();
        }
        Path file = write(CloudFormat.COPC, layout, records, 2);
        assertEquals(-1, Files.mismatch(file, write(CloudFormat.COPC, layout, records, 1)));
        ReadBack cloud = ReadBack.of(file);
        assertTrue(
                ReadBack.of(write(CloudFormat.LAS, layout, records, 1)).points().equals(cloud.inTimeOrder()));

        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals("copc", new String(bytes.array(), 377, 4, StandardCharsets.US_ASCII));
        double half = bytes.getDouble(453);
        Vec3 corner = new Vec3(bytes.getDouble(429), bytes.getDouble(437), bytes.getDouble(445)).minus(Vec3.all(half));
        assertEquals(List.of(4e8, 4e8 + 259_999), List.of(bytes.getDouble(485), bytes.getDouble(493)));
        Set<List<Integer>> nodes = new HashSet<>();
        Iterator<ReadBack.Point> points = cloud.points().iterator();
        long position = bytes.getInt(96) + 8L;
        for (int at = (int) bytes.getLong(469); at < bytes.getLong(469) + bytes.getLong(477); at += 32) {
            List<Integer> key =
                    List.of(bytes.getInt(at), bytes.getInt(at + 4), bytes.getInt(at + 8), bytes.getInt(at + 12));
            assertTrue(
                    nodes.isEmpty()
                            || nodes.contains(List.of(key.get(0) - 1, key.get(1) / 2, key.get(2) / 2, key.get(3) / 2)),
                    "the parent of " + key);
            assertTrue(nodes.add(key));
            assertEquals(position, bytes.getLong(at + 16));
            position += bytes.getInt(at + 24);
            for (int i = 0; i < bytes.getInt(at + 28); i++) {
                Vec3 cubes = points.next().at().minus(corner).times(Math.scalb(0.5 / half, key.get(0)));
                assertEquals(key.subList(1, 4), List.of((int) Math.floor(cubes.x()), (int) Math.floor(cubes.y()), (int)
                        Math.floor(cubes.z())));
            }
        }
        assertFalse(points.hasNext());
        assertTrue(nodes.size() > 20);
    }
}
