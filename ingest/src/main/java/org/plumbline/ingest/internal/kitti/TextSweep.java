package org.plumbline.ingest.internal.kitti;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.read.Limits;

/** A sweep of an {@code _extract} drive: x, y, z and reflectance on each line. A drive has gigabytes, so no string is made. */
final class TextSweep {
    private static final int COLUMNS = 4;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final Path file;
    private final byte[] text;
    private int at;
    private int line = 1;

    private TextSweep(Path file, byte[] text) {
        this.file = file;
        this.text = text;
    }

    /** Four values a point, as a {@code .bin} holds them. */
    static float[] read(Path file, Consumer<String> warn) throws IOException {
        Limits.check(file, "as a whole", "its size in bytes", Files.size(file), Limits.RECORD_BYTES);
        return new TextSweep(file, Files.readAllBytes(file)).points(warn);
    }

    private float[] points(Consumer<String> warn) {
        float[] values = new float[text.length / 6 + COLUMNS];
        int size = 0;
        for (; at < text.length; at++, line++) {
            if (size + COLUMNS > values.length) {
                values = Arrays.copyOf(values, 2 * values.length);
            }
            int count = row(values, size);
            if (count == COLUMNS) {
                size += COLUMNS;
            } else if (count > 0 && count < COLUMNS && at == text.length) {
                warn.accept(file.getFileName() + " is cut off inside a point. The points before the cut are kept");
                break;
            } else if (count > 0) {
                throw refusal("has " + count + " numbers, where a point has four: x, y, z and reflectance");
            }
        }
        Limits.check(file, "as a whole", "the count of points", size / COLUMNS, Limits.SCAN_POINTS);
        return Arrays.copyOf(values, size);
    }

    /** Reads up to the line's end, and returns how many numbers it has. */
    private int row(float[] values, int first) {
        int count = 0;
        while (at < text.length && text[at] != '\n') {
            if (isBlank(text[at])) {
                at++;
                continue;
            }
            float value = (float) number();
            if (count < COLUMNS) {
                values[first + count] = value;
            }
            count++;
        }
        return count;
    }

    /** Up to 15 digits and a power of ten are both exact as doubles, so their quotient is rightly rounded. */
    private double number() {
        int start = at;
        boolean negative = text[at] == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        boolean plain = true;
        for (at += negative ? 1 : 0; at < text.length && !isBlank(text[at]); at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
                count++;
            } else if (text[at] == '.' && point < 0) {
                point = count;
            } else {
                plain = false;
            }
        }
        if (!plain || count == 0 || count >= POWERS_OF_TEN.length) {
            return unusual(new String(text, start, at - start, StandardCharsets.ISO_8859_1));
        }
        return (negative ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    }

    /** One with an exponent or many digits, a missed shot's NaN, or the sign that is left where a file was cut. */
    private double unusual(String word) {
        double value = Words.number(word);
        if (Double.isNaN(value) && !word.matches("(?i)-?nan") && !(at == text.length && word.equals("-"))) {
            throw refusal(Words.quoted(word) + " is not a number");
        }
        return value;
    }

    private static boolean isBlank(byte c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    private InputException refusal(String cause) {
        return new InputException(file, "line " + line + ": " + cause + ". Download the drive again");
    }
}
