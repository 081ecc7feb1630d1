package org.plumbline.export.internal.las;

/** Where the fields lie in a record of point format 6, 7 or 8. X, Y and Z come first, as 32-bit integers. */
public final class LasField {
    public static final int INTENSITY = 12;
    /** The return's number in the low four bits, the count of returns in the high four. */
    public static final int RETURNS = 14;
    /** From the lowest bit: four class flags, two of the scanner's channel, the scan direction, the line's edge. */
    public static final int FLAGS = 15;

    /** Where the scanner's channel lies in the flags. */
    public static final int CHANNEL_SHIFT = 4;

    public static final int CLASS = 16;
    public static final int USER_DATA = 17;
    public static final int SCAN_ANGLE = 18;
    public static final int SOURCE_ID = 20;
    public static final int TIME = 22;
    /** Red, green and blue, in formats 7 and 8. */
    public static final int COLOUR = 30;
    /** In format 8. */
    public static final int INFRARED = 36;

    private LasField() {}

    /** The high byte of red, green or blue, by its number from 0: the colour in eight bits. */
    public static int colourByte(int channel) {
        return COLOUR + 2 * channel + 1;
    }
}
