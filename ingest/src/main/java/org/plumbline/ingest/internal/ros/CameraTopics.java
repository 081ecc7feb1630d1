package org.plumbline.ingest.internal.ros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.survey.DamagedPicture;
import org.plumbline.core.internal.survey.PictureCodec;
import org.plumbline.core.internal.survey.PictureHeader;
import org.plumbline.core.internal.text.Words;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.ingest.internal.pictures.PixelLayout;
import org.plumbline.ingest.internal.read.RawPicture;
import org.plumbline.ingest.internal.read.Sink;

/** Decodes a log's topics of pictures. */
final class CameraTopics {
    private static final String DEPTH = "depth images are not a camera's pictures";

    private final Sink sink;
    private final CameraInfos infos = new CameraInfos();

    /** The frame id of each topic that gave pictures. */
    private final Map<String, String> frameIds = new TreeMap<>();

    /** Topics whose first message showed that they hold no pictures that can be read, with the reason. */
    private final Map<String, String> foreign = new TreeMap<>();

    private final Set<String> heard = new TreeSet<>();

    private boolean hasFrames;

    CameraTopics(Sink sink) {
        this.sink = sink;
    }

    void declare(String topic, MessageType type) {
        if (type == MessageType.CAMERA_INFO) {
            infos.declare(topic);
        }
        hasFrames |= type == MessageType.STATIC_FRAMES;
    }

    /** A topic's first message is always looked at, to tell what it holds. */
    boolean wants(String topic, MessageType type) {
        if (type == MessageType.CAMERA_INFO) {
            return infos.wants(topic);
        }
        return !heard.contains(topic) || (!foreign.containsKey(topic) && isUsed(topic));
    }

    private boolean isUsed(String topic) {
        boolean calibrated = sink.memory().containsKey(calibratedKey(topic))
                || (hasFrames && infos.of(topic).isPresent());
        return sink.cameras().wants(topic, calibrated);
    }

    /** A split recording may have its static frames in the first part alone. */
    private static String calibratedKey(String topic) {
        return "calibrated camera " + topic;
    }

    void info(String topic, Wire in) throws Wire.Malformed {
        infos.read(topic, in);
    }

    /** An {@code Image} or a {@code CompressedImage}. */
    void picture(String topic, boolean compressed, Wire in) throws Wire.Malformed {
        Wire.Header header = in.header();
        try {
            RawPicture picture = compressed ? compressed(topic, in) : raw(topic, in);
            if (picture != null && isUsed(topic)) {
                frameIds.put(topic, header.frame());
                if (in.unstamped()) {
                    sink.warn(topic + Topics.UNSTAMPED);
                }
                sink.cameras().picture(topic, header.stamp(), picture);
            }
        } catch (DamagedPicture e) {
            damaged(topic, in.recorded(), e);
        }
        heard.add(topic);
    }

    /** Damage to pictures that are not used is of no concern. */
    void damaged(String topic, double recorded, DamagedPicture cause) {
        heard.add(topic);
        if (isUsed(topic)) {
            sink.cameras().damaged(topic, Text.format("recorded at %.3f", recorded), cause);
        }
    }

    private @Nullable RawPicture raw(String topic, Wire in) throws Wire.Malformed, DamagedPicture {
        long height = in.uint32();
        long width = in.uint32();
        String encoding = in.string();
        ByteOrder order = in.int8() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long step = in.uint32();
        ByteBuffer data = in.bytes(in.uint32()).order(order);
        if (encoding.equals("16UC1")
                || encoding.equals("32FC1")
                || (encoding.equals("mono16") && isNamedDepth(topic))) {
            return passOver(topic, DEPTH);
        }
        Optional<PixelLayout> layout = PixelLayout.named(encoding);
        return layout.isPresent()
                ? layout.get().picture(width, height, step, data)
                : passOver(topic, "the encoding " + Words.quoted(encoding) + " is not read");
    }

    private @Nullable RawPicture compressed(String topic, Wire in) throws Wire.Malformed, DamagedPicture {
        String format = Words.lower(in.string());
        ByteBuffer data = in.bytes(in.uint32());
        if (format.contains("depth") || format.startsWith("16uc1") || format.startsWith("32fc1")) {
            return passOver(topic, DEPTH);
        } else if (format.matches(".*(h\\.?26[45]|hevc|av1|vp[89]|tiff|webp|zstd).*")) {
            return passOver(topic, "of compressed pictures, only JPEG and PNG are read");
        }
        byte[] file = new byte[data.remaining()];
        data.get(file);
        PictureHeader header = PictureHeader.of(file);
        if (header.deep() && header.channels() == 1 && isNamedDepth(topic)) {
            return passOver(topic, DEPTH);
        }
        // A Bayer mosaic is compressed as if it were grey.
        Optional<PixelLayout> mosaic = PixelLayout.named(format.split(";", 2)[0].strip())
                .filter(layout -> layout.mosaic() && !layout.deep() && header.channels() == 1);
        if (mosaic.isPresent()) {
            byte[] samples = PictureCodec.decode(file, true, 0xffff).samples();
            return mosaic.get().picture(header.width(), header.height(), header.width(), ByteBuffer.wrap(samples));
        }
        return new RawPicture(new PictureSize(header.width(), header.height()), () -> file);
    }

    private static boolean isNamedDepth(String topic) {
        return Words.lower(topic).contains("depth");
    }

    /** A topic's first message speaks for all. Later, such a message is a damaged one. */
    private @Nullable RawPicture passOver(String topic, String reason) throws DamagedPicture {
        if (heard.contains(topic)) {
            throw new DamagedPicture(reason);
        }
        foreign.put(topic, reason);
        return null;
    }

    /** Says what was passed over, and each camera's calibration. The maps give the frame id of each stream of IMU samples and of scans. */
    void finish(StaticFrames frames, Map<String, String> imus, Map<String, String> scanners) {
        foreign.forEach(sink.cameras()::foreign);
        heard.stream()
                .filter(topic -> !foreign.containsKey(topic) && !isUsed(topic))
                .forEach(sink.cameras()::skipped);
        infos.tell(frames, frameIds, imus, scanners, sink.cameras());
        frameIds.keySet().forEach(topic -> sink.memory().put(calibratedKey(topic), ""));
    }
}
