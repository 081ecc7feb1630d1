package org.plumbline.ingest.internal.receiver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** Finds the UBX and RTCM 3 frames whose checksums hold, among whatever other bytes. */
final class Frames {
    /** A UBX message may be longer, but RAWX with 255 signals is not. */
    static final int LONGEST_PAYLOAD = 16 + 32 * 255;

    private static final int LONGEST_FRAME = LONGEST_PAYLOAD + 8;
    private static final int UBX_HEAD = 6;
    private static final int RTCM_HEAD = 3;

    /** A UBX type is its class and its id as two bytes. */
    record Frame(boolean ubx, int type, byte[] payload) {
        ByteBuffer littleEndian() {
            return ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
        }

        /** An RTCM message's fields after its number. */
        Bits fields() {
            return new Bits(payload, 12);
        }
    }

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int at;
    private int filled;
    private long dropped;
    private boolean ended;
    private boolean afterFrame;
    private int damaged;
    private long firstDamaged;
    private long cutAt = -1;

    Frames(InputStream in) {
        this.in = in;
    }

    @Nullable
    Frame next() throws IOException {
        for (; fill(); at++) {
            boolean ubx = u8(0) == 0xb5 && u8(1) == 0x62;
            if (!ubx && (u8(0) != 0xd3 || u8(1) > 3)) {
                afterFrame |= u8(0) == '\n' && at > 0 && buffer[at - 1] == '\r';
                afterFrame &= u8(0) < 0x80;
                continue;
            }
            int length = ubx ? u8(4) | u8(5) << 8 : u8(1) << 8 | u8(2);
            int head = ubx ? UBX_HEAD : RTCM_HEAD;
            int end = at + head + length + (ubx ? 2 : 3);
            if (length <= LONGEST_PAYLOAD
                    && end <= filled
                    && (ubx ? hasUbxChecksum(end) : Bits.crc24(buffer, at, end) == 0)) {
                Frame frame = new Frame(
                        ubx,
                        ubx ? u8(2) << 8 | u8(3) : u8(3) << 4 | u8(4) >> 4,
                        Arrays.copyOfRange(buffer, at + head, at + head + length));
                at = end;
                afterFrame = true;
                if (cutAt >= 0) {
                    noteDamage(cutAt);
                    cutAt = -1;
                }
                return frame;
            }
            // Within other data, the start of a frame is only chance.
            if (afterFrame && length <= LONGEST_PAYLOAD) {
                if (end > filled) {
                    cutAt = dropped + at;
                } else {
                    noteDamage(dropped + at);
                }
            }
            afterFrame = false;
        }
        return null;
    }

    private int u8(int offset) {
        return at + offset < filled ? buffer[at + offset] & 0xff : 0;
    }

    private boolean hasUbxChecksum(int end) {
        int a = 0;
        int b = 0;
        for (int i = at + 2; i < end - 2; i++) {
            a += buffer[i];
            b += a;
        }
        return (byte) a == buffer[end - 2] && (byte) b == buffer[end - 1];
    }

    /** Keeps the longest frame's worth of bytes ahead. False at the end. */
    private boolean fill() throws IOException {
        if (!ended && filled - at < LONGEST_FRAME) {
            System.arraycopy(buffer, at, buffer, 0, filled - at);
            dropped += at;
            filled -= at;
            at = 0;
            filled += in.readNBytes(buffer, filled, buffer.length - filled);
            ended = filled < buffer.length;
        }
        return at < filled;
    }

    /** Notes that the last frame is too short for what it should hold. */
    void malformed(Frame frame) {
        noteDamage(dropped + at - frame.payload.length - (frame.ubx ? 8 : 6));
    }

    private void noteDamage(long position) {
        firstDamaged = damaged++ == 0 ? position : firstDamaged;
    }

    void tell(GnssSink sink) {
        if (damaged > 0) {
            sink.warn(Text.format(
                    "it is damaged in %,d %s byte %,d. The messages there are left out",
                    damaged, damaged == 1 ? "place, at" : "places, the first at", firstDamaged));
        }
        if (cutAt >= 0) {
            sink.detail("end", Text.format("within a message, at byte %,d", cutAt));
        }
    }
}
