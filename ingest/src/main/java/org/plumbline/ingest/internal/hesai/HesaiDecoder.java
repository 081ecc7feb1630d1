package org.plumbline.ingest.internal.hesai;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.ingest.internal.packets.Beams;
import org.plumbline.ingest.internal.packets.SpinningDecoder;
import org.plumbline.ingest.internal.read.Sink;

/** A packet is a header, blocks of an azimuth and an echo for each channel, and a tail with the date and time. */
public final class HesaiDecoder extends SpinningDecoder {
    /** A scanner that was never set is years off; one that was may meet a recorder in another time zone. */
    private static final double SET_WITHIN = 86_400;

    /** With the beams of each firing sequence. */
    private record Scanner(HesaiModel model, List<Beams> beams) {}

    private @Nullable Scanner scanner;
    private boolean anyUnknown;

    public HesaiDecoder(Path file, String stream, Sink sink) {
        super(file, stream, sink, 90);
    }

    /** Whether a payload is a point cloud packet of a scanner that is read. */
    public static boolean fits(ByteBuffer payload) {
        return HesaiModel.of(payload.slice().order(ByteOrder.LITTLE_ENDIAN)).isPresent();
    }

    /** The payload may have padding after the packet. */
    @Override
    public void packet(ByteBuffer payload, double arrival) {
        ByteBuffer packet = payload.slice().order(ByteOrder.LITTLE_ENDIAN);
        if (scanner == null) {
            scanner = HesaiModel.of(packet).map(model -> equip(model, packet)).orElse(null);
        }
        if (scanner == null || !scanner.model.holds(packet)) {
            anyUnknown = true;
            leaveOut();
            return;
        }
        HesaiModel model = scanner.model;
        HesaiModel.Tail tail = model.tail(packet);
        double stamp = stamp(packet, tail);
        int count = switch (packet.get(tail.mode())) {
            case 0x33, 0x34, 0x37, 0x38 -> 1;
            case 0x39, 0x3a, 0x3b, 0x3c, 0x3e -> 2;
            case 0x3d -> 3;
            default -> 0;
        };
        if (Double.isNaN(stamp) || count == 0 || model.blocks % count != 0) {
            leaveOut();
            return;
        }
        startPacket(stamp, arrival);
        clock.synchronise(Math.abs(arrival - stamp) < SET_WITHIN ? 0 : Double.NaN);
        Echoes echoes = new Echoes(
                count,
                model.echoBytes(packet),
                model.block(packet, 1) - model.block(packet, 0),
                model.rangeUnit(packet),
                model.leastRange());
        double rate = model.rate(packet, tail);
        for (int block = 0; block < model.blocks; block += count) {
            int at = model.block(packet, block);
            startBlock(packet.getChar(at));
            fire(
                    packet,
                    at + 2,
                    echoes,
                    scanner.beams.get(model.sequence(packet, tail, block, count)),
                    0,
                    model.channels,
                    new Firing(
                            stamp + model.micros(packet, tail, block, count) * 1e-6, packet.getChar(at) / 100.0, rate));
        }
    }

    private Scanner equip(HesaiModel model, ByteBuffer packet) {
        sink.detail("model", "Hesai " + model.title);
        HesaiAngles angles = HesaiAngles.of(model, file, sink);
        if (model.hasOwnChannels(packet)) {
            sink.warn(
                    "the channels of its " + model.title
                            + " were set by the user, and are read as if in the factory's order. If the order differs, record the driver's PointCloud2 instead");
        }
        if (model.hasImu(packet)) {
            sink.unused(
                    "the IMU in the packets of " + stream,
                    "a Hesai's own IMU is read only from its driver's Imu topic");
        }
        return new Scanner(
                model,
                FiringTimes.of(model).stream()
                        .map(delays -> new Beams(angles.elevation(), angles.azimuth(), delays, 0)
                                .startingAt(model.opticalCentre(), model.rangesFromOrigin()))
                        .toList());
    }

    /** NaN when it is no date. */
    private static double stamp(ByteBuffer packet, HesaiModel.Tail tail) {
        int at = tail.date();
        int year = packet.get(at) & 0xff;
        double fraction = Integer.toUnsignedLong(packet.getInt(tail.micros())) * 1e-6;
        if (packet.getChar(at) == 0) {
            // With no year and month, the other four bytes are Unix seconds, the highest first.
            return Integer.toUnsignedLong(Integer.reverseBytes(packet.getInt(at + 2))) + fraction;
        }
        try {
            // Years count from 2000 on the older models, and from 1900 on the newer.
            return LocalDate.of(year + (year < 70 ? 2000 : 1900), packet.get(at + 1), packet.get(at + 2))
                                    .toEpochDay()
                            * 86_400.0
                    + packet.get(at + 3) * 3600
                    + packet.get(at + 4) * 60
                    + packet.get(at + 5)
                    + fraction;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    @Override
    public void finish() {
        if (scanner == null && anyUnknown) {
            throw new InputException(
                    file,
                    "its packets are from no Hesai scanner that is read. Those read are the "
                            + Arrays.stream(HesaiModel.values())
                                    .map(model -> model.title)
                                    .collect(Collectors.joining(", "))
                            + ". Record the driver's PointCloud2 instead");
        }
        super.finish();
    }
}
