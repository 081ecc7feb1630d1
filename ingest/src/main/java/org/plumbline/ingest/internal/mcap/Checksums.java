package org.plumbline.ingest.internal.mcap;

import java.io.IOException;
import java.util.zip.CRC32;
import org.plumbline.ingest.internal.container.Records;

/** MCAP's CRC-32 sums. A writer that makes none stores zero. */
final class Checksums {
    private Checksums() {}

    /** Whether the next bytes, which are passed over, have a stated sum. */
    static boolean hold(Records in, long count, int stated) throws IOException {
        if (stated == 0) {
            return true;
        }
        CRC32 sum = in.startSum();
        in.skip(count);
        in.endSum(sum);
        return (int) sum.getValue() == stated;
    }

    static void require(long sum, int stated, String what) throws IOException {
        if ((int) sum != stated) {
            throw new IOException(what + " does not have the checksum that it was written with");
        }
    }
}
