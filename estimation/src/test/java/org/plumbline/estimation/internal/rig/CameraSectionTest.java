package org.plumbline.estimation.internal.rig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.geometry.Vec3;

class CameraSectionTest {
    private static final String CLEAN = """
            cameras:
              cam0:
                model: pinhole
                focal: [400, 401]
                centre: [320, 240]
                distortion: [-0.2, 0.07, 0.001, 0.002]
                boresight: [-90, 0, -90]
                hold: [lens, lever_arm]
            """;

    @TempDir
    Path folder;

    private Rig read(String text) throws IOException {
        return RigFile.read(Files.writeString(folder.resolve(RigFile.NAME), text));
    }

    @Test
    void aCamerasAxesAreRightDownAndForward() throws IOException {
        Camera camera = read(CLEAN).cameras().get(0);
        assertEquals(
                0, camera.extrinsics().bodyFromSensor().times(new Vec3(1, 2, 3)).distance(new Vec3(3, -1, -2)), 1e-12);
        assertEquals(Lens.of(Lens.Model.PINHOLE, 400, 401, 320, 240, -0.2, 0.07, 0.001, 0.002), camera.lens());
        assertEquals(Set.of(CalibrationPart.LENS, CalibrationPart.LEVER_ARM), camera.hold());
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        Rig given = read(CLEAN);
        Camera pinhole = given.cameras().get(0);
        List<Double> sigmas =
                IntStream.range(0, 16).mapToObj(i -> 0.001 * (15 - i)).toList();
        Camera fisheye = new Camera(
                "rear: \"left\"",
                Lens.of(Lens.Model.FISHEYE, 230, 231, 255.5, 191.5, 1, 2, 3, 4),
                pinhole.extrinsics().withTimeOffset(0.25),
                sigmas,
                Set.of(),
                new PictureSize(512, 384));
        Path file = folder.resolve("written.yaml");
        RigFile.write(file, given.withCameras(List.of(pinhole, fisheye)));
        assertFalse(Files.readString(file).contains("lidar"));
        List<Camera> back = RigFile.read(file).cameras();
        assertEquals(pinhole.hold(), back.get(0).hold());
        assertEquals(
                List.of(fisheye.name(), fisheye.lens(), fisheye.size()),
                List.of(back.get(1).name(), back.get(1).lens(), back.get(1).size()));
        assertArrayEquals(new double[Extrinsics.SIZE], back.get(1).extrinsics().minus(fisheye.extrinsics()), 1e-12);
        assertArrayEquals(
                MountingSection.finite(sigmas),
                MountingSection.finite(back.get(1).sigmas()),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pinhole    | omni         | line 3: cameras.cam0.model is pinhole
            400, 401   | 4.0, 4.0     | line 4: cameras.cam0.focal is in pixels
            320, 240   | 320          | must be a list of 2 numbers
            0.07, 0.001 | 0.07        | has 3 numbers, and needs k1, k2, p1, p2, k3
            boresight  | lever_arm    | line 3: cameras.cam0 has no boresight
            lens       | beams        | time_offset and lens; it cannot hold
            cameras:   | lidar: {hold: [lens]};cameras: | time_offset and beams; it cannot hold
            """)
    void refusalsNameTheKey(String sound, String wrong, String words) {
        String message = assertThrows(InputException.class, () -> read(CLEAN.replace(sound, wrong.replace(';', '\n'))))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
