package org.plumbline.core.internal.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.store.Disk;

/**
 * The lines of a text file, whatever its line ends. UTF-16 and UTF-32 are known by their byte-order mark or their zero
 * bytes. Any other line is UTF-8 if it can be, else Windows-1252: digits and signs are the same in every such code page.
 */
public final class TextFile implements AutoCloseable {
    /** The longest line, in characters. */
    public static final int MAX_LINE = 1 << 20;

    private static final char END_OF_DOS_FILE = 0x1a;
    private final Path file;
    private final Reader in;
    private final boolean singleBytes;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder pending = new StringBuilder();
    private int at;
    private int filled;
    private int line;
    private boolean afterReturn;
    private boolean terminated = true;
    private boolean codePageAssumed;

    private TextFile(Path file, InputStream stream) throws IOException {
        this.file = file;
        InputStream bytes = new BufferedInputStream(stream);
        bytes.mark(64);
        Charset charset = charsetOf(bytes.readNBytes(64));
        bytes.reset();
        singleBytes = charset.equals(StandardCharsets.ISO_8859_1);
        in = new InputStreamReader(bytes, charset);
    }

    public static TextFile open(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "is a folder, where a text file is needed");
        }
        try {
            return new TextFile(file, Files.newInputStream(file));
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** Over bytes that were already read from a file, such as its head. */
    public static TextFile of(Path file, byte[] bytes) {
        try {
            return new TextFile(file, new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** A whole small file, with plain line ends. */
    public static String readAll(Path file, int maxCharacters) {
        StringBuilder all = new StringBuilder();
        try (TextFile text = open(file)) {
            for (String line = text.next(); line != null; line = text.next()) {
                if (all.append(line).append('\n').length() > maxCharacters) {
                    throw text.refusal("the file is longer than the limit of " + maxCharacters
                            + " characters. Check that it is the right one");
                }
            }
        }
        return all.toString();
    }

    private static Charset charsetOf(byte[] head) {
        String mark = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (mark.startsWith("fffe") || mark.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.min(zeros[0], zeros[1]) == 0 && 3 * (zeros[0] + zeros[1]) > head.length) {
            return zeros[0] > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.ISO_8859_1;
    }

    /** The next line without its end, or null after the last. */
    public @Nullable String next() {
        pending.setLength(0);
        while (at < filled || fill()) {
            if (afterReturn && buffer[at] == '\n') {
                at++;
            }
            int start = at;
            while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            pending.append(buffer, start, at - start);
            if (pending.length() > MAX_LINE) {
                throw refusal(
                        line + 1,
                        "is longer than the limit of " + MAX_LINE + " characters. Check that this is a text file");
            }
            afterReturn = at < filled && buffer[at] == '\r';
            if (at < filled) {
                at++;
                return finish(true);
            }
        }
        // A power loss leaves zero bytes where the last block should be.
        while (!pending.isEmpty()
                && (pending.charAt(pending.length() - 1) == 0
                        || pending.charAt(pending.length() - 1) == END_OF_DOS_FILE)) {
            pending.setLength(pending.length() - 1);
        }
        return pending.isEmpty() ? null : finish(false);
    }

    private boolean fill() {
        try {
            at = 0;
            filled = Math.max(0, in.read(buffer));
            return filled > 0;
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    private String finish(boolean hasEnd) {
        line++;
        terminated = hasEnd;
        String text = pending.toString();
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return (singleBytes ? decode(text) : text)
                        .replace("\uFEFF", "")
                        .replace("\u200B", "")
                        .replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace('\u2212', '-');
            }
        }
        return text;
    }

    private String decode(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            codePageAssumed = true;
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    public Path file() {
        return file;
    }

    /** The number of the line last read, from 1. */
    public int line() {
        return line;
    }

    /** Whether the line last read had its line end; one without may have been cut short. */
    public boolean terminated() {
        return terminated;
    }

    /** Whether a line so far was not UTF-8, so that its letters may be wrong. */
    public boolean codePageAssumed() {
        return codePageAssumed;
    }

    /** The error for the line last read. */
    public InputException refusal(String cause) {
        return refusal(line, cause);
    }

    public InputException refusal(int number, String cause) {
        return new InputException(file, "line " + number + ": " + cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** Over a stream of a file's bytes, such as those that it unpacks to. */
    public static TextFile of(Path file, InputStream bytes) throws IOException {
        return new TextFile(file, bytes);
    }
}
