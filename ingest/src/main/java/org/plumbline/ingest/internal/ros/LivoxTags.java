package org.plumbline.ingest.internal.ros;

import org.plumbline.ingest.internal.read.RawScan;

/** Reads Livox's {@code tag}: bits 0 to 3 flag noise, by its position and by its intensity; 4 and 5 number the return. */
final class LivoxTags {
    private static final int NOISE = 0x0f;
    private static final int LATER_RETURN = 0x20;

    private LivoxTags() {}

    /** A cloud with the returns and the noise that its points' tags state. */
    static RawScan apply(RawScan cloud, byte[] tags) {
        int any = 0;
        for (byte tag : tags) {
            any |= tag;
        }
        return cloud.withEchoes(
                (any & LATER_RETURN) == 0 ? null : returns(tags), (any & NOISE) == 0 ? null : noise(tags));
    }

    /** The returns of a pulse follow each other. A number with no return before it is that of the only one reported. */
    private static byte[] returns(byte[] tags) {
        byte[] returns = new byte[tags.length];
        for (int first = 0, count; first < tags.length; first += count) {
            count = 1;
            while (first + count < tags.length && number(tags[first + count]) == number(tags[first]) + count) {
                count++;
            }
            for (int k = 0; k < count; k++) {
                returns[first + k] = (byte) (count << 4 | (k + 1));
            }
        }
        return returns;
    }

    /** Return 0 is a first return so near that it merges with the echo of the scanner's own optics. */
    private static int number(byte tag) {
        return Math.max(1, tag >> 4 & 3);
    }

    private static boolean[] noise(byte[] tags) {
        boolean[] noise = new boolean[tags.length];
        for (int i = 0; i < tags.length; i++) {
            noise[i] = (tags[i] & NOISE) != 0;
        }
        return noise;
    }
}
