package org.plumbline.ingest.internal.pcd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.plumbline.core.internal.text.Words;
import org.plumbline.ingest.internal.cloud.CloudColumns;
import org.plumbline.ingest.internal.cloud.CloudFormat;
import org.plumbline.ingest.internal.cloud.CloudInput;
import org.plumbline.ingest.internal.cloud.Scalar;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.RawScan;

/** PCD up to version 0.7. The viewpoint is ignored, as PCL does: it does not move the points. */
public final class PcdFormat implements CloudFormat {
    private static final Pattern START =
            Pattern.compile("(?:#[^\\n]*+\\n|\\s){0,100}(?:VERSION [^\\n]*+\\n\\s*+)?(?:FIELDS|COLUMNS)\\s");

    @Override
    public String name() {
        return "pcd";
    }

    @Override
    public boolean recognises(Probe probe) {
        return START.matcher(CloudInput.start(probe)).lookingAt();
    }

    @Override
    public RawScan cloud(Path file, Consumer<String> warn) throws IOException {
        try (CloudInput in = new CloudInput(file)) {
            Map<String, List<String>> header = new HashMap<>();
            while (!header.containsKey("DATA")) {
                List<String> words = in.headerWords("DATA");
                if (words.get(0).matches("FIELDS|COLUMNS|SIZE|TYPE|COUNT|WIDTH|HEIGHT|POINTS|DATA")) {
                    header.put(words.get(0).replace("COLUMNS", "FIELDS"), words.subList(1, words.size()));
                }
            }
            long points = header.containsKey("POINTS")
                    ? in.count(word(in, header, "POINTS", 0, ""))
                    : Math.min(1L << 31, in.count(word(in, header, "WIDTH", 0, "")))
                            * Math.min(1L << 31, in.count(word(in, header, "HEIGHT", 0, "1")));
            String encoding = Words.lower(word(in, header, "DATA", 0, ""));
            CloudColumns columns = new CloudColumns(in, fields(in, header), points);
            switch (encoding) {
                case "ascii" -> columns.readText();
                case "binary" -> columns.readBinary(ByteOrder.LITTLE_ENDIAN);
                case "binary_compressed" -> columns.takeByField(expand(in, points * columns.recordBytes()));
                default ->
                    throw in.refusal("DATA is " + Words.quoted(encoding) + ", not ascii, binary or binary_compressed");
            }
            String width = word(in, header, "WIDTH", 0, "0");
            return columns.scan(width.matches("\\d{1,9}") ? Integer.parseInt(width) : 0, warn);
        }
    }

    private static String word(
            CloudInput in, Map<String, List<String>> header, String keyword, int index, String absent) {
        List<String> words = header.get(keyword);
        if (words != null && index >= words.size()) {
            throw in.refusal("the header's " + keyword + " line is too short");
        }
        return words == null ? absent : words.get(index);
    }

    private static List<CloudColumns.Field> fields(CloudInput in, Map<String, List<String>> header) {
        List<CloudColumns.Field> fields = new ArrayList<>();
        for (String name : header.getOrDefault("FIELDS", List.of())) {
            int i = fields.size();
            String type = word(in, header, "TYPE", i, "F") + word(in, header, "SIZE", i, "4");
            if (!type.matches("[IU][1248]|F[48]")) {
                throw in.refusal(
                        "the field " + Words.quoted(name) + " has the unknown type and size " + Words.quoted(type));
            }
            fields.add(new CloudColumns.Field(name, Scalar.valueOf(type), (int)
                    Math.min(Integer.MAX_VALUE, in.count(word(in, header, "COUNT", i, "1")))));
        }
        return fields;
    }

    private static ByteBuffer expand(CloudInput in, long expected) throws IOException {
        if (expected == 0) {
            return ByteBuffer.allocate(0);
        }
        ByteBuffer sizes = in.bytes(8, ByteOrder.LITTLE_ENDIAN);
        if (sizes.limit() < 8 || sizes.getInt(4) != expected) {
            throw in.refusal("the compressed data is not the size of the points that the header declares");
        }
        byte[] plain = new byte
                [Limits.check(in.file(), "compressed data", "its expanded size", expected, Limits.RECORD_BYTES)];
        int packed = Limits.check(
                in.file(), "compressed data", "its size", Integer.toUnsignedLong(sizes.getInt(0)), Limits.RECORD_BYTES);
        // The fields are stored one after the other, so a part of the data gives no whole point.
        if (!Lzf.expand(in.bytes(packed, ByteOrder.LITTLE_ENDIAN).array(), plain)) {
            throw in.refusal("the compressed data after this line cannot be expanded");
        }
        return ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
    }
}
