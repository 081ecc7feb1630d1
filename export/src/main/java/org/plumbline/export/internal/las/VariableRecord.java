package org.plumbline.export.internal.las;

import java.nio.ByteBuffer;

/** A variable-length record of a LAS file. Its body is the whole buffer. */
public record VariableRecord(String user, int id, String description, ByteBuffer body) {
    /** Bytes before the body of an extended record. */
    public static final int EXTENDED_HEAD = 60;

    private static final int HEAD = 54;

    /** As it stands after the header or, extended, after the points. */
    public ByteBuffer bytes(boolean extended) {
        ByteBuffer out = LasOutput.buffer((extended ? EXTENDED_HEAD : HEAD) + body.capacity());
        out.putShort((short) 0).put(LasHeaderWriter.padded(user, 16)).putShort((short) id);
        if (extended) {
            out.putLong(body.capacity());
        } else {
            out.putShort((short) body.capacity());
        }
        return out.put(LasHeaderWriter.padded(description, 32))
                .put(body.duplicate().clear())
                .flip();
    }
}
