package org.plumbline.ingest.internal.packets;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.internal.read.PacketDecoder;
import org.plumbline.ingest.internal.read.Sink;

/** A scanner whose packets hold blocks of ranges at an azimuth. A scan is one turn from the first azimuth, or one driver's message. */
public abstract class SpinningDecoder implements PacketDecoder {
    /** A message of fewer packets is a piece of a sweep. */
    private static final int WHOLE_MESSAGE = 10;

    private static final int TURN = 36_000;

    protected final Path file;
    protected final String stream;
    protected final Sink sink;
    protected final PacketClock clock = new PacketClock();

    private final double zeroAzimuth;
    private final ScanBuffer buffer = new ScanBuffer();
    private final int[] ranges = new int[3];
    private final byte[] codes = new byte[3];
    private int lastAzimuth = -1;
    private int turned;
    private boolean cutByMessage;
    private boolean anySound;
    private long damaged;

    /**
     * How a packet stores a firing's echoes: two bytes of range and one of reflectivity each.
     *
     * @param channelStride bytes from one channel to the next
     * @param echoStride bytes from one echo of a channel to its next
     * @param unit metres in a step of range
     * @param leastRange steps; lower values are status codes
     */
    public record Echoes(int count, int channelStride, int echoStride, double unit, int leastRange) {}

    /**
     * A firing sequence.
     *
     * @param azimuth of the head at {@code time}, degrees clockwise
     * @param rate degrees a second
     */
    public record Firing(double time, double azimuth, double rate) {}

    /** The zero azimuth is in degrees anticlockwise from the x axis of the scans. */
    protected SpinningDecoder(Path file, String stream, Sink sink, double zeroAzimuth) {
        this.file = file;
        this.stream = stream;
        this.sink = sink;
        this.zeroAzimuth = zeroAzimuth;
    }

    /** For a bag: call it before the packets of each message, which its driver has already cut as a scan. */
    public void startMessage(int packets) {
        cutByMessage = packets >= WHOLE_MESSAGE;
        if (cutByMessage) {
            flush();
        }
    }

    /** For a driver whose every message is one scan, however few its packets: call it before them. */
    public void startFrame() {
        flush();
        cutByMessage = true;
        anySound = false;
    }

    /** After a frame's packets. If none was sound, the frame still counts, as a scan with no time and no points. */
    public void endFrame() {
        flush();
        if (!anySound) {
            sink.scan(
                    stream,
                    new Scan(
                            Double.NaN,
                            new float[0],
                            new float[0],
                            new short[0],
                            new byte[0],
                            new byte[0],
                            new byte[0]));
        }
    }

    /** Before a packet's firings, with its stamp on the scanner's clock. */
    protected void startPacket(double stamp, double arrival) {
        if (!buffer.takes(stamp)) {
            flush();
        }
        anySound = true;
        clock.observe(stamp, arrival);
    }

    /** Before a block's firings, with its azimuth in hundredths of a degree. */
    protected void startBlock(int azimuth) {
        int step = lastAzimuth < 0 ? 0 : Math.floorMod(azimuth - lastAzimuth, TURN);
        // A small step back is a packet out of order, or a head that turns the other way.
        turned += step > TURN - TURN / 36 ? step - TURN : step;
        lastAzimuth = azimuth;
        if (Math.abs(turned) >= TURN) {
            turned %= TURN;
            if (!cutByMessage) {
                flush();
            }
        }
    }

    /** Adds the echoes of some channels, the first of which lies at a place in the packet. */
    protected void fire(
            ByteBuffer packet, int at, Echoes echoes, Beams beams, int firstChannel, int channels, Firing firing) {
        for (int channel = firstChannel; channel < firstChannel + channels; channel++, at += echoes.channelStride) {
            for (int echo = 0; echo < echoes.count; echo++) {
                int range = packet.getChar(at + echo * echoes.echoStride);
                ranges[echo] = range < echoes.leastRange ? 0 : range;
            }
            buffer.number(ranges, echoes.count, codes);
            double angle = zeroAzimuth - (firing.azimuth + beams.azimuth[channel] + firing.rate * beams.delay[channel]);
            double cos = Beams.sin(angle + 90);
            double sin = Beams.sin(angle);
            for (int echo = 0; echo < echoes.count; echo++) {
                double range = ranges[echo] * echoes.unit;
                if (range > 0) {
                    double travel = beams.travel(channel, range);
                    double ahead = travel * beams.cosine[channel] + beams.ahead[channel];
                    buffer.add(
                            firing.time + beams.delay[channel],
                            ahead * cos + beams.aside[channel] * sin,
                            ahead * sin - beams.aside[channel] * cos,
                            travel * beams.sine[channel] + beams.height[channel],
                            packet.get(at + echo * echoes.echoStride + 2) & 0xff,
                            codes[echo],
                            beams.line[channel]);
                }
            }
        }
    }

    /** Counts a packet that makes no sense. */
    protected void leaveOut() {
        damaged++;
    }

    private void flush() {
        buffer.push(sink, stream, clock.shift());
    }

    @Override
    public void finish() {
        flush();
        if (damaged > 0) {
            sink.warn(damaged + " damaged packets of " + stream + " were left out");
        }
        if (lastAzimuth >= 0 && !clock.synchronised()) {
            sink.warn("nothing shows that the clock of " + stream
                    + " was set, so its scans were dated by the recorder's");
        }
    }
}
