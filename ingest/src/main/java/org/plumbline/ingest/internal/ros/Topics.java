package org.plumbline.ingest.internal.ros;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.ingest.internal.container.Compression;
import org.plumbline.ingest.internal.container.Records;
import org.plumbline.ingest.internal.pictures.PictureFiles;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.RawScan;
import org.plumbline.ingest.internal.read.Sink;

/** Takes a log's messages from its container, and decodes those of use, each by its topic's type. */
public final class Topics {

    static final String UNSTAMPED = " has messages with no stamp. The time at which each was recorded stands in";

    private final Path file;
    private final Sink sink;
    private final Map<Integer, Topic> topics = new LinkedHashMap<>();
    private final Set<MessageType> types = EnumSet.noneOf(MessageType.class);
    private final Set<String> names = new HashSet<>();
    private final Map<String, Tally> tallies = new TreeMap<>();
    private final StaticFrames frames = new StaticFrames();

    private final Map<String, OusterPackets> ousters = new TreeMap<>();
    private final SpinningPackets packets;
    private final CameraTopics cameras;

    public Topics(Path file, Sink sink) {
        this.file = file;
        this.sink = sink;
        packets = new SpinningPackets(file, sink);
        cameras = new CameraTopics(sink);
    }

    /** Names a connection or channel. Declare all before the first message where the container allows. */
    public void declare(int id, String name, String type, Encoding encoding) {
        Limits.check(file, "in the list of topics", "their count", topics.size(), Limits.STREAMS);
        Limits.check(file, "in the list of topics", "the length of a name", name.length(), 1000);
        MessageType known = MessageType.of(name, type);
        topics.putIfAbsent(id, new Topic(name, known, encoding));
        types.add(known);
        cameras.declare(name, known);
        known.role().ifPresent(role -> sink.role(name, role));
        if (known == MessageType.OTHER) {
            foreign(name, type.replace("/msg/", "/"));
        }
        names.add(name);
        if (types.contains(MessageType.STATIC_FRAMES)) {
            sink.expectFrames();
        }
    }

    /** Names a topic whose type or encoding is not read. */
    public void foreign(String name, String kind) {
        sink.unused(name + " (" + kind.substring(0, Math.min(kind.length(), 100)) + ")", "such messages are not read");
    }

    /** Whether a topic's messages are worth fetching. */
    public boolean wants(int id) {
        Topic topic = topics.get(id);
        if (topic == null || topic.type == MessageType.OTHER) {
            return false;
        }
        if (topic.type.holdsPictures() || topic.type == MessageType.CAMERA_INFO) {
            return cameras.wants(topic.name, topic.type);
        }
        if (topic.type.holdsScans()) {
            Set<String> chosen = sink.chosenScans();
            if (chosen.stream().anyMatch(name -> isCalled(topic, name))) {
                return true;
            }
            // A name that is no topic may be a frame id or a file's, which the sink matches.
            if (!sink.wantsScans() || (!chosen.isEmpty() && names.containsAll(chosen))) {
                return false;
            }
        }
        return !yields(topic) || sink.isChosen(topic.name);
    }

    private boolean yields(Topic topic) {
        return topic.type.isPackets() && (types.contains(MessageType.POINT_CLOUD) || types.contains(MessageType.LIVOX));
    }

    /** An Ouster's IMU packets go with its lidar packets. */
    private static boolean isCalled(Topic topic, String chosen) {
        return topic.type == MessageType.OUSTER_PACKET
                ? chosen.endsWith("packets") && namespace(chosen).equals(namespace(topic.name))
                : chosen.equals(topic.name);
    }

    static String namespace(String topic) {
        return topic.substring(0, topic.lastIndexOf('/') + 1);
    }

    /** From nanoseconds, without rounding them first. */
    public static double seconds(long nanos) {
        return Math.floorDiv(nanos, 1_000_000_000L) + 1e-9 * Math.floorMod(nanos, 1_000_000_000L);
    }

    /** Whether a message of some length is to be fetched. One that is too long is refused, unless it is only a picture. */
    public boolean admits(int id, double recorded, long length) {
        if (!wants(id)) {
            return false;
        } else if (length <= Limits.RECORD_BYTES) {
            return true;
        }
        Topic topic = Objects.requireNonNull(topics.get(id));
        if (!topic.type.holdsPictures()) {
            Limits.check(
                    file,
                    Text.format("at the message recorded at %.3f", recorded),
                    "its size",
                    length,
                    Limits.RECORD_BYTES);
        }
        topic.messages++;
        cameras.damaged(topic.name, recorded, PictureFiles.tooLong(length));
        return false;
    }

    /** Reads or skips a message that lies next in the container. */
    public void message(int id, double recorded, Records in, long length) throws IOException {
        in.expect(length);
        if (admits(id, recorded, length)) {
            message(id, recorded, in.take((int) length));
        } else {
            sink.recorded(recorded);
            in.skip(length);
        }
    }

    /** Decodes a message that is wanted. One that is malformed is counted and left out. */
    public void message(int id, double recorded, ByteBuffer bytes) {
        Topic topic = Objects.requireNonNull(topics.get(id));
        sink.recorded(recorded);
        topic.messages++;
        try {
            decode(topic, new Wire(topic.encoding == Encoding.CDR ? unpacked(bytes) : bytes, topic.encoding, recorded));
        } catch (Wire.Malformed e) {
            if (topic.type.holdsPictures()) {
                cameras.damaged(topic.name, recorded, new DamagedPicture(String.valueOf(e.getMessage())));
            } else if (topic.type != MessageType.CAMERA_INFO && topic.faults++ == 0) {
                topic.firstFault = Text.format("In the first, recorded at %.3f, ", recorded) + e.getMessage();
            }
        }
    }

    /** ROS 2 may compress each message by itself. CDR begins with a zero, and Zstandard does not. */
    private static ByteBuffer unpacked(ByteBuffer message) throws Wire.Malformed {
        if (!message.hasRemaining() || message.get(message.position()) != Compression.ZSTD_MAGIC.charAt(0)) {
            return message;
        }
        byte[] packed = new byte[message.remaining()];
        message.get(packed);
        try (InputStream in = Compression.open("zstd", new ByteArrayInputStream(packed))) {
            return ByteBuffer.wrap(in.readNBytes(Limits.RECORD_BYTES));
        } catch (IOException e) {
            throw new Wire.Malformed("its compressed data is damaged");
        }
    }

    private void decode(Topic topic, Wire in) throws Wire.Malformed {
        switch (topic.type) {
            case POINT_CLOUD -> cloud(topic, Clouds.pointCloud2(stamp(topic, in), in));
            case LIVOX -> cloud(topic, Clouds.livox(stamp(topic, in), in));
            case IMU -> {
                Navigation.imu(topic.name, stamp(topic, in), in, sink);
                sink.imuFrame(topic.name, topic.frame);
            }
            case FIX -> count(topic, Navigation.fix(topic.name, stamp(topic, in), in, sink));
            case NOVATEL_POSITION, NOVATEL_GNSS_POSITION ->
                count(topic, Novatel.position(topic.name, afterHeader(topic, in), sink));
            case NOVATEL_POSE -> count(topic, Novatel.pose(topic.name, afterHeader(topic, in), sink));
            case NOVATEL_EXTENDED_POSE -> count(topic, Novatel.extendedPose(topic.name, afterHeader(topic, in), sink));
            case VELODYNE_PACKETS -> packets.velodyne(topic.name, afterHeader(topic, in));
            case HESAI_PACKETS -> packets.hesai(topic.name, afterHeader(topic, in));
            case HESAI_FRAME -> packets.hesaiFrame(topic.name, afterHeader(topic, in));
            case OUSTER_PACKET -> ouster(topic).packet(in.bytes(in.uint32()), in.recorded());
            case OUSTER_METADATA -> ouster(topic).metadata(in.string());
            case IMAGE, COMPRESSED_IMAGE -> cameras.picture(topic.name, topic.type == MessageType.COMPRESSED_IMAGE, in);
            case CAMERA_INFO -> cameras.info(topic.name, in);
            case STATIC_FRAMES -> frames.read(in);
            case OTHER -> {}
        }
    }

    private void count(Topic topic, Outcome outcome) {
        tallies.computeIfAbsent(topic.name, name -> new Tally()).add(outcome);
    }

    private void cloud(Topic topic, RawScan scan) {
        if (topic.cloudFrames.size() < TopicMountings.MOST_SENSORS) {
            topic.cloudFrames.add(topic.frame);
        }
        sink.scan(topic.name, topic.frame, scan);
    }

    private OusterPackets ouster(Topic topic) {
        return ousters.computeIfAbsent(namespace(topic.name), name -> new OusterPackets(file, name, sink));
    }

    private static Wire afterHeader(Topic topic, Wire in) throws Wire.Malformed {
        topic.frame = in.header().frame();
        return in;
    }

    private double stamp(Topic topic, Wire in) throws Wire.Malformed {
        Wire.Header header = in.header();
        topic.frame = header.frame();
        if (in.unstamped()) {
            sink.warn(topic.name + UNSTAMPED);
        }
        return header.stamp();
    }

    /** Says what could not be decoded, and how the sensors are mounted. */
    public void finish() {
        packets.finish();
        ousters.values().forEach(OusterPackets::finish);
        for (Map.Entry<Integer, Topic> declared : topics.entrySet()) {
            Topic topic = declared.getValue();
            tellUse(topic, wants(declared.getKey()));
            if (topic.faults > 0) {
                sink.warn(topic.name + ": " + topic.faults + " of " + topic.messages
                        + " messages cannot be decoded and are left out. " + topic.firstFault);
            }
        }
        tallies.forEach((topic, tally) -> tally.tell(topic, sink));
        new TopicMountings(topics.values(), frames, sink).tell(this::ouster, cameras);
    }

    private void tellUse(Topic topic, boolean wanted) {
        if (topic.messages > 0) {
            sink.used(topic.name);
        } else if (wanted) {
            sink.unused(topic.name, "no message was recorded");
        } else if (topic.type.holdsScans() && topic.name.endsWith("imu_packets")) {
            sink.unused(topic.name, "an Ouster's IMU packets are read only with its lidar packets");
        } else if (topic.type.holdsScans()) {
            sink.skipped(topic.name, yields(topic));
        }
    }
}
