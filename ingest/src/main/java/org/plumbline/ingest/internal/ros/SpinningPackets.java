package org.plumbline.ingest.internal.ros;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.ingest.internal.hesai.HesaiDecoder;
import org.plumbline.ingest.internal.packets.SpinningDecoder;
import org.plumbline.ingest.internal.read.PacketDecoder;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.velodyne.VelodyneDecoder;

/** Hands the packets in {@code VelodyneScan}, {@code PandarScan} and {@code UdpFrame} messages to their decoders. */
final class SpinningPackets {
    private static final int VELODYNE_BYTES = 1206;
    private static final int HESAI_BYTES = 1500;

    private final Path file;
    private final Sink sink;
    private final Map<String, SpinningDecoder> decoders = new TreeMap<>();

    SpinningPackets(Path file, Sink sink) {
        this.file = file;
        this.sink = sink;
    }

    /** Each packet is a stamp and its bytes. */
    void velodyne(String topic, Wire in) throws Wire.Malformed {
        SpinningDecoder decoder = decoders.computeIfAbsent(topic, name -> new VelodyneDecoder(file, name, sink));
        for (long left = start(decoder, in); left > 0; left--) {
            double stamp = stamp(in);
            decoder.packet(in.bytes(VELODYNE_BYTES), stamp);
        }
    }

    /** Each packet is a stamp, its bytes and their count. Some drivers' array is of fixed length, and some state it. */
    void hesai(String topic, Wire in) throws Wire.Malformed {
        SpinningDecoder decoder = decoders.computeIfAbsent(topic, name -> new HesaiDecoder(file, name, sink));
        for (long left = start(decoder, in); left > 0; left--) {
            double stamp = stamp(in);
            ByteBuffer data = in.bytes(in.peekUint32(0) <= HESAI_BYTES ? in.uint32() : HESAI_BYTES);
            decoder.packet(data.limit((int) Math.min(in.uint32(), data.limit())), stamp);
        }
    }

    /** Each packet is a stamp, which the driver leaves at zero, its bytes and their count. */
    void hesaiFrame(String topic, Wire in) throws Wire.Malformed {
        SpinningDecoder decoder = decoders.computeIfAbsent(topic, name -> new HesaiDecoder(file, name, sink));
        decoder.startFrame();
        for (long left = in.uint32(); left > 0; left--) {
            double stamp = stamp(in);
            ByteBuffer data = in.bytes(in.uint32());
            decoder.packet(data.limit((int) Math.min(in.uint32(), data.limit())), stamp);
        }
        decoder.endFrame();
    }

    private static long start(SpinningDecoder decoder, Wire in) throws Wire.Malformed {
        long count = in.uint32();
        decoder.startMessage((int) Math.min(count, Integer.MAX_VALUE));
        return count;
    }

    private static double stamp(Wire in) throws Wire.Malformed {
        double stamp = in.time();
        return stamp == 0 ? in.recorded() : stamp;
    }

    void finish() {
        decoders.values().forEach(PacketDecoder::finish);
    }
}
