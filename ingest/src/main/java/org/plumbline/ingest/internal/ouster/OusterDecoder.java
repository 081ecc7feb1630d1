package org.plumbline.ingest.internal.ouster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.ingest.internal.packets.ScanBuffer;
import org.plumbline.ingest.internal.read.Clock;
import org.plumbline.ingest.internal.read.PacketDecoder;
import org.plumbline.ingest.internal.read.Sink;

/** Takes one sensor's lidar and IMU packets, told apart by their size. Both stay on the sensor's clock, which they share. */
public final class OusterDecoder implements PacketDecoder {
    private static final double STANDARD_GRAVITY = 9.80665;
    /** Stamps below this count from the sensor's start, not from 1970. */
    private static final double EARLIEST_UNIX = 1e9;

    private final OusterMetadata sensor;
    private final String lidarStream;
    private final String imuStream;
    private final Sink sink;
    private final ScanBuffer buffer = new ScanBuffer();
    /** Each beam's direction in the turning head. */
    private final double[] beams;

    private final int[] ranges = new int[2];
    private final byte[] codes = new byte[2];
    private int frame = -1;
    private boolean clockTold;
    private boolean anyImu;
    private long fitting;
    private long misfits;

    public OusterDecoder(OusterMetadata sensor, String lidarStream, String imuStream, Sink sink) {
        this.sensor = sensor;
        this.lidarStream = lidarStream;
        this.imuStream = imuStream;
        this.sink = sink;
        beams = new double[3 * sensor.altitude.length];
        for (int i = 0; i < sensor.altitude.length; i++) {
            So3.ofEuler(new Vec3(0, -sensor.altitude[i], -sensor.azimuth[i]).times(Math.PI / 180))
                    .column(0)
                    .into(beams, 3 * i);
        }
        sink.detail(
                "model", "Ouster " + sensor.text("prod_line", "") + ", " + sensor.text("udp_profile_lidar", "LEGACY"));
    }

    @Override
    public void packet(ByteBuffer payload, double arrival) {
        ByteBuffer packet = payload.slice().order(ByteOrder.LITTLE_ENDIAN);
        // The first ROS driver sent a spare byte after each packet.
        if (packet.limit() == sensor.lidarBytes() + 1 || packet.limit() == sensor.imuBytes() + 1) {
            packet.limit(packet.limit() - 1);
        }
        if (sensor.fitsLidar(packet)) {
            fitting++;
            lidar(packet);
        } else if (sensor.fitsImu(packet)) {
            imu(packet);
        } else {
            misfits++;
        }
    }

    private void lidar(ByteBuffer packet) {
        OusterProfile profile = sensor.profile;
        int size = profile.columnBytes(sensor.altitude.length);
        for (int column = 0, at = profile.packetHeader(); column < sensor.columnsPerPacket; column++, at += size) {
            boolean valid = (packet.get(profile.legacy() ? at + size - 4 : at + 10) & 1) != 0;
            if (!valid || packet.getChar(at + 8) >= sensor.columnsPerFrame) {
                continue;
            }
            int id = packet.getChar(profile.legacy() ? at + 10 : sensor.safetyHeader ? 4 : 2);
            double time = time(packet.getLong(at));
            // A straggler from the frame before joins the one in hand.
            boolean next = id != frame && (char) (frame - id) != 1;
            if (next || !buffer.takes(time)) {
                flush();
            }
            frame = next || frame < 0 ? id : frame;
            column(
                    packet,
                    at + profile.columnHeader(),
                    time,
                    -2 * Math.PI * packet.getChar(at + 8) / sensor.columnsPerFrame);
        }
    }

    /** A range counts from the lidar's origin by way of the beam's. */
    private void column(ByteBuffer packet, int at, double time, double encoder) {
        OusterProfile profile = sensor.profile;
        Pose sensorFromHead = sensor.sensorFromLidar.times(new Pose(So3.exp(new Vec3(0, 0, encoder)), Vec3.ZERO));
        Mat3 r = sensorFromHead.rotation();
        Vec3 origin = sensorFromHead.times(sensor.beamOrigin);
        double inside = sensor.beamOrigin.norm();
        for (int beam = 0; beam < beams.length; beam += 3, at += profile.pixelBytes()) {
            for (int echo = 0; echo < profile.echoes(); echo++) {
                ranges[echo] = packet.getInt(at + 4 * echo) & profile.rangeMask();
            }
            buffer.number(ranges, profile.echoes(), codes);
            for (int echo = 0; echo < profile.echoes(); echo++) {
                if (ranges[echo] > 0) {
                    double range = ranges[echo] * profile.rangeUnit() - inside;
                    double x = range * beams[beam];
                    double y = range * beams[beam + 1];
                    double z = range * beams[beam + 2];
                    // Early firmware has 16 bits of uncalibrated reflectivity.
                    int reflectivity = profile.legacy()
                            ? Math.min(255, packet.getChar(at + 4))
                            : packet.get(at + profile.reflectivityAt() + 4 * echo) & 0xff;
                    buffer.add(
                            time,
                            origin.x() + r.xx() * x + r.xy() * y + r.xz() * z,
                            origin.y() + r.yx() * x + r.yy() * y + r.yz() * z,
                            origin.z() + r.zx() * x + r.zy() * y + r.zz() * z,
                            reflectivity,
                            codes[echo],
                            beam / 3);
                }
            }
        }
    }

    private void imu(ByteBuffer packet) {
        anyImu = true;
        if (sensor.imuSamples() == 0) {
            // In g and degrees a second. The gyro's stamp is taken, as attitude suffers most from a wrong time.
            sink.imu(
                    imuStream,
                    time(packet.getLong(16)),
                    vector(packet, 36).times(Math.PI / 180),
                    vector(packet, 24).times(STANDARD_GRAVITY));
        }
        for (int i = 0, at = 132; i < sensor.imuSamples(); i++, at += 36) {
            if ((packet.get(at + 10) & 1) != 0) {
                sink.imu(imuStream, time(packet.getLong(at)), vector(packet, at + 24), vector(packet, at + 12));
            }
        }
    }

    private static Vec3 vector(ByteBuffer packet, int at) {
        return new Vec3(packet.getFloat(at), packet.getFloat(at + 4), packet.getFloat(at + 8));
    }

    private double time(long nanos) {
        double seconds = nanos / 1e9;
        if (!clockTold) {
            clockTold = true;
            Clock clock = seconds < EARLIEST_UNIX ? Clock.SENSOR : Clock.UNIX;
            sink.clock(lidarStream, clock);
            sink.clock(imuStream, clock);
        }
        return seconds;
    }

    private void flush() {
        buffer.push(sink, lidarStream, 0);
    }

    @Override
    public void finish() {
        flush();
        if (misfits > fitting && sensor.profile.echoes() > 0) {
            throw new InputException(
                    sensor.file,
                    "the Ouster metadata describes lidar packets of " + sensor.lidarBytes() + " bytes, and those of "
                            + lidarStream + " have another size. Give the metadata that was saved with this recording");
        }
        if (misfits > 0) {
            sink.warn(misfits + " packets of " + lidarStream + " have the wrong size, and were left out");
        }
        if (anyImu) {
            sink.extrinsics(imuStream, lidarStream, sensor.sensorFromImu.inverse());
        }
    }
}
