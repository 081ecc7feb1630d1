package org.plumbline.ingest.logs;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;

/** Writes messages in each container and compression, from the containers' specifications. */
public enum Container {
    BAG("none"),
    BAG_BZ2("bz2"),
    BAG_LZ4("lz4"),
    MCAP(""),
    MCAP_LZ4("lz4"),
    MCAP_ZSTD_ROS1("zstd"),
    MCAP_BIG_ENDIAN(""),
    DB3(""),
    DB3_ZSTD_MESSAGES(""),
    DB3_ZSTD_FILE("");

    private static final int CHUNK_MESSAGES = 25;
    private final String compression;

    Container(String compression) {
        this.compression = compression;
    }

    public Path write(Path file, List<Message> messages) throws IOException {
        List<Message> topics = List.copyOf(messages.stream()
                .collect(Collectors.toMap(Message::topic, message -> message, (a, b) -> a, LinkedHashMap::new))
                .values());
        if (name().startsWith("DB3")) {
            return sqlite(file, topics, messages);
        }
        return Files.write(file, name().startsWith("BAG") ? bag(topics, messages) : mcap(topics, messages));
    }

    private static int id(List<Message> topics, Message message) {
        return 1 + topics.stream().map(Message::topic).toList().indexOf(message.topic());
    }

    private byte[] bag(List<Message> topics, List<Message> messages) throws IOException {
        Fields connections = Fields.plain();
        for (Message topic : topics) {
            bagRecord(
                    connections,
                    7,
                    field("type", Fields.plain().raw(topic.type())),
                    field("conn", Fields.plain().u32(id(topics, topic))),
                    field("topic", Fields.plain().raw(topic.topic())));
        }
        Fields chunks = Fields.plain();
        for (int first = 0; first < messages.size(); first += CHUNK_MESSAGES) {
            Fields chunk = Fields.plain().raw(first == 0 ? connections.bytes() : new byte[0]);
            for (Message m : messages.subList(first, Math.min(messages.size(), first + CHUNK_MESSAGES))) {
                bagRecord(
                        chunk,
                        2,
                        m.bytes(Fields.Style.ROS1),
                        field("conn", Fields.plain().u32(id(topics, m))),
                        field("time", Fields.plain().time(m.recorded())));
            }
            bagRecord(
                    chunks,
                    5,
                    packed(chunk.bytes()),
                    field("compression", Fields.plain().raw(compression)),
                    field("size", Fields.plain().u32(chunk.size())));
        }
        Fields bag = Fields.plain().raw("#ROSBAG V2.0\n");
        bagRecord(bag, 3, new byte[0], field("index_pos", Fields.plain().u64(13 + 8 + 8 + 22L + chunks.size())));
        return bag.raw(chunks.bytes()).raw(connections.bytes()).bytes();
    }

    private static byte[] field(String name, Fields value) {
        return Fields.plain()
                .sized(Fields.plain().raw(name + "=").raw(value.bytes()).bytes())
                .bytes();
    }

    private static void bagRecord(Fields out, int op, byte[] data, byte[]... fields) {
        Fields header = Fields.plain().raw(field("op", Fields.plain().u8(op)));
        Arrays.stream(fields).forEach(header::raw);
        out.sized(header.bytes()).sized(data);
    }

    private byte[] mcap(List<Message> topics, List<Message> messages) throws IOException {
        Fields.Style style = this == MCAP_ZSTD_ROS1
                ? Fields.Style.ROS1
                : this == MCAP_BIG_ENDIAN ? Fields.Style.CDR_BIG_ENDIAN : Fields.Style.CDR;
        boolean ros1 = style == Fields.Style.ROS1;
        Fields channels = Fields.plain();
        for (Message topic : topics) {
            int id = id(topics, topic);
            mcapRecord(
                    channels,
                    3,
                    Fields.plain()
                            .u16(id)
                            .string(ros1 ? topic.type() : topic.type().replace("/", "/msg/"))
                            .string("")
                            .u32(0));
            mcapRecord(
                    channels,
                    4,
                    Fields.plain()
                            .u16(id)
                            .u16(id)
                            .string(topic.topic())
                            .string(ros1 ? "ros1" : "cdr")
                            .u32(0));
        }
        Fields out = Fields.plain().raw("\u0089MCAP0\r\n");
        mcapRecord(out, 1, Fields.plain().string("").string(""));
        for (int first = 0; first < messages.size(); first += CHUNK_MESSAGES) {
            Fields chunk = Fields.plain().raw(first == 0 ? channels.bytes() : new byte[0]);
            for (Message m : messages.subList(first, Math.min(messages.size(), first + CHUNK_MESSAGES))) {
                mcapRecord(
                        chunk,
                        5,
                        Fields.plain()
                                .u16(id(topics, m))
                                .u32(0)
                                .u64((long) (1e9 * m.recorded()))
                                .u64(0)
                                .raw(m.bytes(style)));
            }
            byte[] packed = packed(chunk.bytes());
            mcapRecord(
                    out,
                    6,
                    Fields.plain()
                            .u64(0)
                            .u64(0)
                            .u64(chunk.size())
                            .u32(checksum(chunk.bytes(), 0))
                            .string(compression)
                            .u64(packed.length)
                            .raw(packed));
        }
        mcapRecord(out, 15, Fields.plain().u32(checksum(out.bytes(), 0)));
        int summary = out.size();
        out.raw(channels.bytes()).u8(2).u64(20).u64(summary).u64(0);
        return out.u32(checksum(out.bytes(), summary)).raw("\u0089MCAP0\r\n").bytes();
    }

    /** The plainest MCAP has none, as ROS 2's recorder writes it. */
    private long checksum(byte[] bytes, int from) {
        CRC32 sum = new CRC32();
        sum.update(bytes, from, bytes.length - from);
        return this == MCAP ? 0 : sum.getValue();
    }

    private static void mcapRecord(Fields out, int op, Fields body) {
        out.u8(op).u64(body.size()).raw(body.bytes());
    }

    private byte[] packed(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (this) {
            case BAG_BZ2 -> new BZip2CompressorOutputStream(bytes, 1);
            case BAG_LZ4 -> new LZ4FrameOutputStream(bytes, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB);
            // With linked blocks, as MCAP's own writers make them.
            case MCAP_LZ4 ->
                new FramedLZ4CompressorOutputStream(
                        bytes,
                        new FramedLZ4CompressorOutputStream.Parameters(
                                FramedLZ4CompressorOutputStream.BlockSize.K64, true, false, true));
            default -> bytes;
        }) {
            out.write(compression.equals("zstd") ? Zstd.compress(plain) : plain);
        }
        return bytes.toByteArray();
    }

    private Path sqlite(Path file, List<Message> topics, List<Message> messages) throws IOException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = database.createStatement()) {
            statement.execute("PRAGMA synchronous = OFF");
            database.setAutoCommit(false);
            statement.execute(
                    "CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT)");
            statement.execute(
                    "CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB)");
            for (Message topic : topics) {
                statement.execute("INSERT INTO topics VALUES(" + id(topics, topic) + ", '" + topic.topic() + "', '"
                        + topic.type().replace("/", "/msg/") + "', 'cdr')");
            }
            try (PreparedStatement insert = database.prepareStatement("INSERT INTO messages VALUES(NULL, ?, ?, ?)")) {
                for (Message m : messages) {
                    insert.setInt(1, id(topics, m));
                    insert.setLong(2, (long) (1e9 * m.recorded()));
                    insert.setBytes(
                            3,
                            this == DB3_ZSTD_MESSAGES
                                    ? Zstd.compress(m.bytes(Fields.Style.CDR))
                                    : m.bytes(Fields.Style.CDR));
                    insert.execute();
                }
            }
            database.commit();
        } catch (SQLException e) {
            throw new IOException(e);
        }
        return this == DB3_ZSTD_FILE ? Files.write(file, Zstd.compress(Files.readAllBytes(file))) : file;
    }
}
