package org.plumbline.export.internal.place;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.internal.survey.Scan;

class AttributesTest {
    /** In format 6 the flags are synthetic, key point, withheld and overlap, from the lowest bit of byte 15. */
    @ParameterizedTest
    @CsvSource({"1, 12, 1, 8", "1, 8, 1, 2", "1, 0x8c, 1, 12", "1, 2, 2, 0", "6, 12, 12, 0"})
    void theClassesThatFormat6ReservesBecomeFlags(int format, int stored, int written, int flags) {
        byte[] record = new byte[format == 1 ? 28 : 30];
        record[format == 1 ? 15 : 16] = (byte) stored;
        Scan scan = new Scan(0, new float[3], new float[1], new short[1], new byte[] {0x11}, new byte[0], record);
        ByteBuffer out = ByteBuffer.allocate(30).order(ByteOrder.LITTLE_ENDIAN);
        new Attributes(format, record.length, new byte[0], false).put(out, 0, scan, 0, (short) 1);
        assertEquals(written, out.get(16));
        assertEquals(flags, out.get(15));
    }
}
