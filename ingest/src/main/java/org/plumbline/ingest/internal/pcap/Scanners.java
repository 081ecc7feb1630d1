package org.plumbline.ingest.internal.pcap;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.hesai.HesaiDecoder;
import org.plumbline.ingest.internal.ouster.OusterDecoder;
import org.plumbline.ingest.internal.ouster.OusterMetadata;
import org.plumbline.ingest.internal.packets.Companions;
import org.plumbline.ingest.internal.read.Limits;
import org.plumbline.ingest.internal.read.PacketDecoder;
import org.plumbline.ingest.internal.read.Sink;
import org.plumbline.ingest.internal.velodyne.VelodyneDecoder;

/** Hands each datagram to the decoder of the scanner that sent it, which is known by the datagram's content. */
final class Scanners {
    private static final int MAX_SCANNERS = 32;
    private static final int MAX_NAMED_STRANGERS = 5;
    private static final int VELODYNE_POSITION_BYTES = 512;
    private static final int USUAL_OUSTER_IMU_PORT = 7503;

    private final Path file;
    private final Sink sink;
    private final Map<String, PacketDecoder> decoders = new LinkedHashMap<>();
    private final Map<String, VelodyneDecoder> velodyneAt = new HashMap<>();
    private final Map<String, OusterMetadata> ousterAt = new HashMap<>();
    private final Map<OusterMetadata, PacketDecoder> ousters = new LinkedHashMap<>();
    private final Set<String> strangers = new LinkedHashSet<>();
    /** Whether any packet from a source to a port was decoded. */
    private final Map<String, Boolean> flows = new HashMap<>();

    private final Set<OusterMetadata> named = new HashSet<>();
    private @Nullable List<OusterMetadata> metadata;

    Scanners(Path file, Sink sink) {
        this.file = file;
        this.sink = sink;
    }

    void take(Datagrams.Datagram datagram, double time) {
        String stream = datagram.source() + ":" + datagram.port();
        PacketDecoder decoder = decoderOf(datagram, stream);
        if (decoder != null || flows.size() < Limits.STREAMS) {
            flows.merge(stream, decoder != null, Boolean::logicalOr);
        }
        if (decoder != null) {
            sink.recorded(time);
            decoder.packet(datagram.payload(), time);
        } else if (strangers.size() < MAX_NAMED_STRANGERS) {
            strangers.add(datagram.payload().remaining() + " bytes to port " + datagram.port());
        }
    }

    private @Nullable PacketDecoder decoderOf(Datagrams.Datagram datagram, String stream) {
        ByteBuffer payload = datagram.payload();
        if (payload.remaining() == VELODYNE_POSITION_BYTES) {
            return velodyneAt.get(datagram.source());
        }
        PacketDecoder decoder = decoders.get(stream);
        if (decoder != null || decoders.size() == MAX_SCANNERS) {
            return decoder;
        }
        if (VelodyneDecoder.fits(payload)) {
            VelodyneDecoder velodyne = new VelodyneDecoder(file, stream, sink);
            velodyneAt.put(datagram.source(), velodyne);
            decoders.put(stream, velodyne);
            return velodyne;
        }
        if (HesaiDecoder.fits(payload)) {
            return decoders.computeIfAbsent(stream, absent -> new HesaiDecoder(file, stream, sink));
        }
        OusterMetadata sensor = ousterOf(datagram);
        if (sensor != null && !ousters.containsKey(sensor)) {
            if (!named.contains(sensor) || sensor.isOfAnother(payload)) {
                sink.warn("its Ouster packets were read with " + sensor.file().getFileName() + ", which fits their size"
                        + (sensor.isOfAnother(payload) ? " but is of another serial number" : "")
                        + ". Check that it was saved with this capture");
            }
            String name = datagram.source() + (ousters.isEmpty() ? "" : "/" + (ousters.size() + 1));
            ousters.put(sensor, new OusterDecoder(sensor, name, name, sink));
        }
        return sensor == null ? null : ousters.get(sensor);
    }

    /** A packet's size narrows the descriptions down; its serial number, its port and the file's name choose among them. */
    private @Nullable OusterMetadata ousterOf(Datagrams.Datagram datagram) {
        ByteBuffer payload = datagram.payload();
        if (metadata == null) {
            metadata = OusterMetadata.beside(file);
            metadata.stream()
                    .filter(each -> Companions.isNamedAfter(each.file(), file))
                    .forEach(named::add);
        }
        OusterMetadata known = ousterAt.get(datagram.source());
        Optional<OusterMetadata> lidar = metadata.stream()
                .filter(each -> each.fitsLidar(payload))
                .min(Comparator.comparing((OusterMetadata each) -> each.isOfAnother(payload))
                        .thenComparing(each -> !named.contains(each))
                        .thenComparing(each -> each.port("lidar") != datagram.port()));
        if (lidar.isPresent()) {
            ousterAt.put(datagram.source(), lidar.get());
            return lidar.get();
        }
        // Other traffic is as short as an IMU packet, so its port must fit too.
        return Stream.concat(
                        Stream.ofNullable(known),
                        metadata.stream().filter(each -> ousters.containsKey(each) || named.contains(each)))
                .filter(each -> each.fitsImu(payload)
                        && (each.port("imu") != 0
                                ? each.port("imu") == datagram.port()
                                : datagram.port() == USUAL_OUSTER_IMU_PORT
                                        || (each.equals(known) && datagram.port() >= 1024)))
                .findFirst()
                .orElse(null);
    }

    void finish(String damage) {
        if (decoders.isEmpty() && ousters.isEmpty()) {
            throw new InputException(
                    file,
                    (strangers.isEmpty()
                                    ? "it holds no whole UDP packet"
                                    : "its UDP packets (" + String.join(", ", strangers)
                                            + ") are from no scanner that is read")
                            + damage
                            + ". Velodyne and Hesai packets are read as they are; for an Ouster, put the metadata saved with the capture beside it, as a .json of the same name");
        }
        flows.forEach((stream, decoded) -> {
            if (decoded) {
                sink.used(stream);
            } else {
                sink.unused(
                        stream,
                        "the UDP packets are from no scanner that is read, or from an Ouster whose metadata is not beside the log");
            }
        });
        decoders.values().forEach(PacketDecoder::finish);
        ousters.values().forEach(PacketDecoder::finish);
    }
}
