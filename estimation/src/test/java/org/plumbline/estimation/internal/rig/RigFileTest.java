package org.plumbline.estimation.internal.rig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Scan;
import org.plumbline.estimation.internal.geometry.Draws;

class RigFileTest {
    private static final String CLEAN = """
            lidar:
              lever_arm: [0.05, 0.0, -0.10]  # Größe
              boresight: [0.0, 0.0, 90.0]
              time_offset: 0.25
              hold: [lever_arm]
            imu:
              gyro_noise: 4.5e-05
            gnss:
              lever_arm: [-0.15, 0.05, 0.45]
            """;

    @TempDir
    Path folder;

    private Rig read(String text, String charset) throws IOException {
        return RigFile.read(Files.write(folder.resolve("rig.yaml"), text.getBytes(charset)));
    }

    @Test
    void readsFramesAndUnits() throws IOException {
        Rig rig = read(CLEAN, "UTF-8");
        assertEquals(
                0, rig.extrinsics().bodyFromSensor().times(new Vec3(1, 0, 0)).distance(new Vec3(0.05, 1, -0.1)), 1e-12);
        assertEquals(0.25, rig.extrinsics().timeOffset());
        assertEquals(Set.of(CalibrationPart.LEVER_ARM), rig.scanner(0).hold());
        assertEquals(4.5e-5, rig.imu().gyro());
        assertEquals(ImuNoise.LEAST.accel(), rig.imu().accel());
        assertEquals(new Vec3(-0.15, 0.05, 0.45), rig.antenna());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void readsItAsPeopleSaveIt(String charset) throws IOException {
        Rig clean = read(CLEAN, "UTF-8");
        String typed = CLEAN.replace("\n", "\r\n")
                .replace("\n  ", "\n\t")
                .replace("lidar", "LiDAR")
                .replace("0.25", "0,25");
        assertEquals(clean, read((charset.startsWith("UTF") ? "\uFEFF" : "") + typed, charset));
    }

    @Test
    void whatIsWrittenReadsBack() {
        Extrinsics extrinsics =
                new Extrinsics(new Pose(So3.exp(new Vec3(0.3, -2, 1)), new Vec3(1e-7, 2, -3)), -1718186400.123456);
        Rig rig = new Rig(
                List.of(new Scanner(
                        "",
                        extrinsics,
                        List.of(1e-5, 2e-5, 3e-5, 0.1, 0.2, 0.3, 1e-6),
                        Intrinsics.NONE,
                        Set.of(CalibrationPart.TIME_OFFSET))),
                ImuNoise.LEAST,
                Vec3.UP);
        RigFile.write(folder.resolve("out.yaml"), rig);
        Rig back = RigFile.read(folder.resolve("out.yaml"));
        assertArrayEquals(new double[7], back.extrinsics().minus(extrinsics), 1e-12);
        for (int i = 0; i < 7; i++) {
            assertEquals(
                    rig.scanner(0).sigmas().get(i), back.scanner(0).sigmas().get(i), 1e-12);
        }
        assertEquals(rig, back.withExtrinsics(extrinsics, rig.scanner(0).sigmas()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boresight | boresite | line 3: unknown key "lidar.boresite"
            0.25 | 25 ms | line 4: lidar.time_offset needs a number
            0.05, 0.0, | 0,05, 0,0, | line 2: lidar.lever_arm must be three numbers
            [lever_arm] | [arm] | line 5: lidar.hold
            4.5e-05 | 0 | line 7: imu.gyro_noise must be above zero
            0.45] | 450] | line 9: gnss.lever_arm is longer
            gnss | imu | line 8: imu is given twice
            90.0] | 90.0 | line 4: this is not YAML
            """)
    void refusalsNameLineAndKey(String from, String to, String message) {
        String said = assertThrows(InputException.class, () -> read(CLEAN.replace(from, to), "UTF-8"))
                .getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void damageGivesARigOrARefusal() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 400; i++) {
            char[] text = CLEAN.substring(0, i % 2 == 0 ? CLEAN.length() : 1 + random.nextInt(CLEAN.length()))
                    .toCharArray();
            text[random.nextInt(text.length)] = (char) random.nextInt(256);
            try {
                assertTrue(Double.isFinite(
                        read(new String(text), "ISO-8859-1").extrinsics().timeOffset()));
            } catch (InputException expected) {
                refused++;
            }
        }
        assertTrue(refused > 100);
        assertThrows(InputException.class, () -> read("lidar: " + "[".repeat(20000), "UTF-8"));
    }

    private Rig readText(String text) throws IOException {
        return RigFile.read(Files.writeString(folder.resolve("typed.yaml"), text));
    }

    @Test
    void namedScannersAndTheirIntrinsicsReadBackInOrder() throws IOException {
        Rig rig = readText("""
   lidars:
     /z: {lever_arm: [1, 2, 3], clock_drift: -40, clock_drift_sigma: 2, hold: [beams]}
     "a: #b":
       beams: {elevation: [0.5, -0.5], range: [0.01, -0.02], range_sigma: [0.001, 0.002]}
   """);
        RigFile.write(folder.resolve("out.yaml"), rig);
        for (Rig each : List.of(rig, RigFile.read(folder.resolve("out.yaml")))) {
            assertEquals(
                    List.of("/z", "a: #b"),
                    each.scanners().stream().map(Scanner::name).toList());
            assertEquals(-40e-6, each.scanner(0).intrinsics().clockDrift().value(), 1e-15);
            assertEquals(Set.of(CalibrationPart.BEAMS), each.scanner(0).hold());
            Draws.assertNear(
                    new Vec3(Math.toRadians(-0.5), 0, -0.02),
                    each.scanner(1).intrinsics().beam(1).correction(),
                    1e-12);
            assertEquals(0.002, each.scanner(1).intrinsics().beam(1).sigma().z());
        }
    }

    @Test
    void theLargestRigThatIsWrittenCanBeRead() {
        Intrinsics.Beam beam = new Intrinsics.Beam(Vec3.all(-0.0123456), Vec3.all(0.0123456));
        Intrinsics intrinsics = Intrinsics.NONE.withBeams(Collections.nCopies(Scan.MOST_LINES, beam));
        RigFile.write(
                folder.resolve("out.yaml"),
                Rig.IDENTITY.withScanners(IntStream.range(0, Rig.MOST_SCANNERS)
                        .mapToObj(s -> Scanner.of("/" + s, Extrinsics.IDENTITY).withIntrinsics(intrinsics))
                        .toList()));
        assertEquals(
                -0.01235,
                RigFile.read(folder.resolve("out.yaml"))
                        .scanner(3)
                        .intrinsics()
                        .beam(255)
                        .correction()
                        .z());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   {lidar: {}, lidars: {front: {}, rear: {}}}                  | names front, rear
   {lidars: {a: {}, b: {}, c: {}, d: {}, e: {}}}               | at most 4
   {lidars: {a: {}, a: {}}}                                    | a different name
   {lidars: [a]}                                               | a section for each sensor
   {lidars: {a: {boresite: [0, 0, 0]}}}                        | lidars.a.boresite
   {lidar: {beams: {elevation: [0, 0], azimuth: [0]}}}         | lidar.beams.azimuth has 1 values
   {lidar: {beams: {elevation: [-15, 15]}}}                    | small corrections
   {lidar: {clock_drift: 1000000}}                             | parts per million
   """)
    void refusesScannersThatMakeNoSense(String text, String words) {
        String message =
                assertThrows(InputException.class, () -> readText(text)).getMessage();
        assertTrue(message.contains("line 1") && message.contains(words), message);
    }
}
