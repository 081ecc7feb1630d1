package org.plumbline.ingest.internal.pcap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.ingest.internal.samples.Gathered;
import org.plumbline.ingest.internal.samples.PacketSamples;
import org.plumbline.ingest.internal.samples.TextSamples;

class PcapFormatTest {
    @TempDir
    Path folder;

    private Gathered read(List<PacketSamples.Packet> packets) throws IOException {
        return Gathered.from(folder, PacketSamples.capture(packets, false, 1480));
    }

    private static Vec3 point(Scan scan, int i) {
        return new Vec3(scan.xyz()[3 * i], scan.xyz()[3 * i + 1], scan.xyz()[3 * i + 2]);
    }

    /** The head turns clockwise at 3600 degrees a second, so a point's time gives its direction. */
    private static void assertTurnsWithTime(List<Scan> scans, double zeroTime, double zeroDegrees) {
        for (Scan scan : scans) {
            for (int i = 0; i < scan.count(); i += 7) {
                double direction = Math.toDegrees(
                        Math.atan2(point(scan, i).y(), point(scan, i).x()));
                assertEquals(
                        0,
                        Math.IEEEremainder(
                                zeroDegrees - 3600 * (scan.time() - zeroTime + scan.offset()[i]) - direction, 360),
                        0.015);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void velodyneSweepsCrossTheHour(boolean dual) throws IOException {
        Gathered all = read(PacketSamples.vlp16(dual ? 200 : 100, dual, 0x22, 0.002));
        assertEquals(2, all.scans.size());
        assertEquals((dual ? 200 : 100) * 384, all.count());
        assertTurnsWithTime(all.scans, PacketSamples.START, 0);
        Scan scan = all.scans.get(0);
        assertEquals(0.1, scan.duration(), 2e-4);
        // The manual's first laser points 15 degrees down, from 11.2 mm above the origin.
        assertEquals(0, point(scan, dual ? 1 : 0).distance(new Vec3(9.6593, 0, -2.5882 + 0.0112)), 1e-4);
        assertArrayEquals(dual ? new byte[] {0x22, 0x21} : new byte[] {0x11, 0x11}, Arrays.copyOf(scan.returns(), 2));
        assertEquals(List.of(), all.warnings);
    }

    @Test
    void aRepeatedEchoIsOneReturn() throws IOException {
        List<PacketSamples.Packet> packets = PacketSamples.vlp16(1, true, 0x22, 0);
        System.arraycopy(packets.get(0).payload(), 104, packets.get(0).payload(), 4, 3);
        Scan scan = read(packets).scans.get(0);
        assertEquals(383, scan.count());
        assertEquals(Scan.SINGLE_RETURN, scan.returns()[0]);
    }

    @Test
    void timingOutranksTheProductByte() throws IOException {
        Gathered all = read(PacketSamples.vlp16(10, false, 0x21, 0));
        assertTurnsWithTime(all.scans, PacketSamples.START, 0);
        all.assertWarned("shows a VLP-16");
    }

    @Test
    void theRecorderDatesAVelodyneUnlessItsReceiverDoes() throws IOException {
        List<PacketSamples.Packet> packets = PacketSamples.vlp16(20, false, 0x22, 777);
        assertEquals(PacketSamples.START + 777, read(packets).scans.get(0).time(), 1e-5);
        byte[] rmc = TextSamples.sentence("GPRMC,105959,A,0030.0,S,09000.0,E,0.0,0.0,130624,,,A")
                .getBytes(StandardCharsets.US_ASCII);
        packets.add(new PacketSamples.Packet(
                PacketSamples.START + 777.1,
                8308,
                ByteBuffer.allocate(512).put(206, rmc).array()));
        assertEquals(PacketSamples.START, read(packets).scans.get(0).time(), 1e-5);
    }

    @Test
    void hesaiTakesItsOwnClockAndTheUnitsAngles() throws IOException {
        Gathered design = read(PacketSamples.xt32(260));
        assertEquals(2, design.scans.size());
        // The manual starts the first of eight blocks at the stamp + 5.632 - 7 * 50 µs.
        assertTurnsWithTime(design.scans, PacketSamples.START - 344.368e-6, 90 + Math.toDegrees(0.013 / 10));
        // The beams start 13 mm to the left of the axis and 31.5 mm ahead of it.
        assertEquals(2.5803, point(design.scans.get(0), 0).z(), 1e-4);
        design.assertWarned("design angles");
        Files.writeString(
                folder.resolve("unit.csv"),
                "Channel,Elevation,Azimuth\n"
                        + IntStream.rangeClosed(1, 32)
                                .mapToObj(c -> c + "," + (15 - c) + ",2\n")
                                .collect(Collectors.joining()));
        Gathered unit = read(PacketSamples.xt32(2));
        assertTurnsWithTime(unit.scans, PacketSamples.START - 344.368e-6, 88 + Math.toDegrees(0.0141 / 10));
        assertEquals(2.4119, point(unit.scans.get(0), 0).z(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LEGACY", "RNG19_RFL8_SIG16_NIR16", "RNG15_RFL8_NIR8", "RNG19_RFL8_SIG16_NIR16_DUAL"})
    void ousterFragmentsBecomeFrames(String profile) throws IOException {
        byte[] capture = PacketSamples.capture(PacketSamples.ouster(profile), true, 64);
        Gathered.assertRefused("put the metadata", () -> Gathered.from(folder, capture));
        Files.writeString(folder.resolve("sample.json"), PacketSamples.OUSTER_METADATA.replace("PROFILE", profile));
        Gathered all = Gathered.from(folder, capture);
        int echoes = profile.endsWith("DUAL") ? 2 : 1;
        assertEquals(
                List.of(16 * echoes, 16 * echoes),
                all.scans.stream().map(Scan::count).toList());
        Scan scan = all.scans.get(1);
        assertEquals(100.1, scan.time(), 1e-9);
        // The head starts astern and turns clockwise: two columns on, it looks left, and its second beam ahead.
        assertEquals(0, point(scan, 4 * echoes).distance(new Vec3(0, 8, 0.036)), 1e-5);
        assertEquals(
                0, point(scan, 5 * echoes).distance(new Vec3(7.984 * Math.sqrt(0.75), 0.016, 3.992 + 0.036)), 1e-5);
        assertEquals(0.025, scan.offset()[4 * echoes], 1e-7);
        assertEquals(100 * 257, scan.intensity()[0]);
        assertEquals(new Gathered.Imu(100.5, new Vec3(Math.PI, 0, 0), new Vec3(0, 0, 9.80665)), all.imu.get(0));
        assertEquals(0, all.extrinsics.position().distance(new Vec3(-0.006, 0.012, -0.008)), 1e-12);
        assertEquals(List.of(), all.warnings);
    }
}
