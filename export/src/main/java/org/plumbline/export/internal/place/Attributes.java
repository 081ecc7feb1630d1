package org.plumbline.export.internal.place;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.core.internal.survey.Survey;
import org.plumbline.export.internal.las.LasField;

/**
 * What a point carries besides its place and time. A point from a LAS strip keeps all that its record held, in the
 * LAS 1.4 format that has room for it.
 *
 * @param sourceFormat the strips' point format, 0 to 10
 * @param sourceLength of their records; 0 when the scans came from no strips
 * @param extraBytes the body of the strips' Extra Bytes record; may be empty
 * @param coloured whether cameras give colour
 */
public record Attributes(int sourceFormat, int sourceLength, byte[] extraBytes, boolean coloured) {
    /** By point format: the length without extra bytes, where the colour lies, and how many bytes it has. */
    private static final int[] LENGTH = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

    private static final int[] COLOUR_AT = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};
    private static final int[] COLOUR_BYTES = {0, 0, 6, 6, 0, 6, 0, 6, 8, 0, 8};
    private static final double DEGREES_A_STEP = 0.006;
    private static final int UNCLASSIFIED = 1;
    private static final int KEY_POINT_CLASS = 8;
    private static final int OVERLAP_CLASS = 12;
    private static final int KEY_POINT_FLAG = 0x02;
    private static final int OVERLAP_FLAG = 0x08;

    public static Attributes of(Survey survey, boolean coloured) {
        Map<String, String> facts = survey.facts();
        return new Attributes(
                Integer.parseInt(facts.getOrDefault("las_point_format", "6")),
                Integer.parseInt(facts.getOrDefault("las_record_length", "0")),
                Base64.getDecoder().decode(facts.getOrDefault("las_extra_bytes", "")),
                coloured);
    }

    /** 6, or 7 with colour, or 8 with near infrared too. */
    public int format() {
        return switch (COLOUR_BYTES[sourceFormat]) {
            case 0 -> coloured ? 7 : 6;
            case 6 -> 7;
            default -> 8;
        };
    }

    public int recordLength() {
        return LENGTH[format()] + extraLength();
    }

    public boolean dropsWaveforms() {
        return LENGTH[sourceFormat] > LENGTH[8];
    }

    private int extraLength() {
        return Math.max(0, sourceLength - LENGTH[sourceFormat]);
    }

    /** Fills a record that is still zero. The pass stands in for a point source ID that the point does not have. */
    void put(ByteBuffer out, int at, Scan scan, int point, short pass) {
        int number = Math.max(1, scan.returns()[point] & 15);
        int returns = number | Math.max(number, (scan.returns()[point] >> 4) & 15) << 4;
        out.putInt(at + LasField.INTENSITY, (scan.intensity()[point] & 0xffff) | returns << 16);
        if (scan.source().length > 0) {
            copy(scan.source(), point * sourceLength, out, at);
        }
        if (scan.source().length == 0 || out.getShort(at + LasField.SOURCE_ID) == 0) {
            out.putShort(at + LasField.SOURCE_ID, pass);
        }
    }

    private void copy(byte[] source, int from, ByteBuffer out, int at) {
        out.put(at + LasField.INTENSITY, source, from + LasField.INTENSITY, 2);
        if (sourceFormat >= 6) {
            out.put(at + LasField.FLAGS, source, from + LasField.FLAGS, LasField.TIME - LasField.FLAGS);
        } else {
            // Scan direction and edge lie above the return numbers; synthetic, key point and withheld above the class.
            int oldClass = source[from + 15] & 31;
            int flag = flagOf(oldClass);
            out.put(at + LasField.FLAGS, (byte) ((source[from + 14] & 0xc0) | ((source[from + 15] >> 5) & 7) | flag));
            out.put(at + LasField.CLASS, (byte) (flag == 0 ? oldClass : UNCLASSIFIED));
            out.putShort(at + LasField.SCAN_ANGLE, (short) Math.round(source[from + 16] / DEGREES_A_STEP));
            out.put(at + LasField.USER_DATA, source[from + 17]);
            out.put(at + LasField.SOURCE_ID, source, from + 18, 2);
        }
        out.put(at + LasField.COLOUR, source, from + COLOUR_AT[sourceFormat], COLOUR_BYTES[sourceFormat]);
        out.put(at + LENGTH[format()], source, from + LENGTH[sourceFormat], extraLength());
    }

    /** Two classes of formats 0 to 5 are reserved from format 6 on, where flags say the same. Zero for the others. */
    private static int flagOf(int oldClass) {
        return switch (oldClass) {
            case KEY_POINT_CLASS -> KEY_POINT_FLAG;
            case OVERLAP_CLASS -> OVERLAP_FLAG;
            default -> 0;
        };
    }
}
