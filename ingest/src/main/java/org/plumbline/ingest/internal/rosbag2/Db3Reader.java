package org.plumbline.ingest.internal.rosbag2;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.Probe;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.ros.Encoding;
import org.plumbline.ingest.internal.ros.Topics;
import org.sqlite.SQLiteConfig;

/** Reads the tables {@code topics} and {@code messages}. */
final class Db3Reader {
    private final Path file;
    private final Sink sink;
    private final Topics topics;
    private long messages;

    Db3Reader(Path file, Sink sink) {
        this.file = file;
        this.sink = sink;
        topics = new Topics(file, sink);
    }

    /** Reads the database itself, or a copy of it. One that is immutable is opened with no locks and no files beside it. */
    void read(Path data, boolean immutable) throws IOException {
        ByteBuffer header = Probe.of(data).bytes().order(ByteOrder.BIG_ENDIAN);
        long stated = header.limit() < 100
                ? Long.MAX_VALUE
                : (header.getChar(16) == 1 ? 65536L : header.getChar(16)) * header.getInt(28);
        boolean cut = stated > Files.size(data);
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(immutable);
        try (Connection database =
                        config.createConnection("jdbc:sqlite:" + data.toUri() + (immutable ? "?immutable=1" : ""));
                Statement query = database.createStatement()) {
            // Lets SQLite read the pages that are there, in a file that is shorter than its header says.
            query.execute("PRAGMA writable_schema = ON");
            readMessages(query, declare(query));
        } catch (SQLException e) {
            if (!cut) {
                throw new InputException(
                        file,
                        "after " + messages + " messages: it is damaged, or not a ROS 2 bag: " + e.getMessage()
                                + ". Copy it from the recorder again",
                        e);
            }
        }
        if (cut) {
            sink.warn("the recording was cut off: it is shorter than its header says. The " + messages
                    + " messages before the cut are kept");
        }
        topics.finish();
    }

    /** Returns the wanted topics' ids. */
    private String declare(Statement query) throws SQLException {
        // A view of the same name could run for ever.
        try (ResultSet tables = query.executeQuery(
                "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name IN ('topics', 'messages')")) {
            if (!tables.next() || tables.getInt(1) != 2) {
                throw new SQLException("it has no tables named topics and messages");
            }
        }
        List<Integer> ids = new ArrayList<>();
        try (ResultSet rows = query.executeQuery(
                "SELECT id, substr(name, 1, 2000), substr(type, 1, 2000), substr(serialization_format, 1, 100) FROM topics")) {
            while (rows.next()) {
                ids.add(rows.getInt(1));
                String encoding = String.valueOf(rows.getString(4));
                topics.declare(
                        rows.getInt(1),
                        String.valueOf(rows.getString(2)),
                        encoding.equals("cdr") ? String.valueOf(rows.getString(3)) : "encoded as " + encoding,
                        Encoding.CDR);
            }
        }
        return ids.stream().filter(topics::wants).map(String::valueOf).collect(Collectors.joining(","));
    }

    private void readMessages(Statement query, String wanted) throws SQLException, IOException {
        long size = Files.size(file);
        long done = 0;
        try (ResultSet rows = query.executeQuery(
                "SELECT topic_id, timestamp, length(data), CASE WHEN topic_id IN (" + wanted + ") AND length(data) <= "
                        + Limits.RECORD_BYTES + " THEN data END FROM messages NOT INDEXED")) {
            for (; rows.next(); messages++) {
                int id = rows.getInt(1);
                double recorded = Topics.seconds(rows.getLong(2));
                byte[] data = rows.getBytes(4);
                sink.recorded(recorded);
                if (topics.admits(id, recorded, rows.getLong(3))) {
                    topics.message(id, recorded, ByteBuffer.wrap(data == null ? new byte[0] : data));
                }
                done += rows.getLong(3);
                sink.progress(Math.min(done, size), size);
            }
        }
    }
}
