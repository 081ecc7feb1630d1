package org.plumbline.export.internal.e57;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.plumbline.export.internal.las.LasOutput;

/** An E57 file's pages: 1020 bytes of content, then their CRC-32C. Offsets are physical, so they count the checksums. */
final class PagedOutput implements AutoCloseable {
    static final int PAGE = 1024;
    static final int CONTENT = PAGE - 4;

    private final LasOutput out;
    private final ByteBuffer pages = ByteBuffer.allocate(256 * PAGE);
    private final byte[] first = new byte[PAGE];
    private final CRC32C checksum = new CRC32C();

    PagedOutput(Path file) {
        out = new LasOutput(file);
    }

    /** Where the next byte will lie. */
    long offset() {
        return out.size() + pages.position();
    }

    /** The bytes of content before an offset. */
    static long logical(long offset) {
        return offset / PAGE * CONTENT + offset % PAGE;
    }

    void append(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            int count = Math.min(bytes.remaining(), CONTENT - pages.position() % PAGE);
            bytes.get(pages.array(), pages.position(), count);
            pages.position(pages.position() + count);
            if (pages.position() % PAGE == CONTENT) {
                pages.putInt(checksum(pages.array(), pages.position() - CONTENT));
                if (!pages.hasRemaining()) {
                    flush();
                }
            }
        }
    }

    /** Fills the last page with zeros, and returns the file's length. */
    long finish() {
        append(ByteBuffer.allocate((CONTENT - pages.position() % PAGE) % CONTENT));
        flush();
        return out.size();
    }

    /** Replaces the first bytes of a finished file. */
    void restate(ByteBuffer head) {
        head.get(first, 0, head.remaining());
        out.put(0, ByteBuffer.wrap(first).putInt(CONTENT, checksum(first, 0)));
    }

    private int checksum(byte[] bytes, int from) {
        checksum.reset();
        checksum.update(bytes, from, CONTENT);
        return (int) checksum.getValue();
    }

    private void flush() {
        if (out.size() == 0) {
            pages.get(0, first);
        }
        out.append(pages.flip());
        pages.clear();
    }

    @Override
    public void close() {
        out.close();
    }
}
