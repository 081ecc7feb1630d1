package org.plumbline.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.core.internal.survey.PictureTable;
import org.plumbline.core.internal.survey.PictureTables;
import org.plumbline.estimation.internal.rig.Camera;
import org.plumbline.estimation.internal.rig.ImuNoise;
import org.plumbline.estimation.internal.rig.Lens;
import org.plumbline.estimation.internal.rig.PictureSize;
import org.plumbline.estimation.internal.rig.RigFile;
import org.plumbline.ingest.logs.Container;
import org.plumbline.ingest.logs.Message;
import org.plumbline.ingest.logs.Photos;
import org.plumbline.ingest.logs.Result;
import org.plumbline.ingest.logs.Sample;
import org.plumbline.ingest.logs.Walk;

/** Pictures and their calibration, by every way in. */
class CamerasTest {
    private static final Vec3 FORWARD = new Vec3(0, 0, 1);
    private static final Message INFO = Photos.info(Photos.WIDTH, 1, "plumb_bob", -0.2, 0.07, 0.001, 0.002, 0.01);
    private static final Message MOUNTING = Photos.mounting("imu");

    @TempDir
    Path folder;

    /** Half a second of the IMU, three pictures, and more. */
    private static List<Message> log(IntFunction<Message> picture, Message... more) {
        List<Message> log = new ArrayList<>(List.of(more));
        IntStream.range(0, 50).forEach(i -> log.add(Walk.imu(i, 0)));
        IntStream.range(0, 3).mapToObj(picture).forEach(log::add);
        log.sort(Comparator.comparingDouble(Message::recorded));
        return log;
    }

    private static List<Message> scanned(List<Message> log) {
        return Stream.concat(log.stream(), IntStream.range(0, 3).mapToObj(i -> Walk.scan(i, 0)))
                .toList();
    }

    private Path rig(String name, String more) throws IOException {
        return Files.writeString(
                folder.resolve("rig.yaml"),
                "cameras:\n  " + name
                        + ": {model: fisheye, focal: [30, 30], centre: [16, 12], boresight: [-90, 0, -90]}\n" + more);
    }

    /** Holds a camera's table to the numbered pictures, away from the edges. */
    private static void assertPictures(Result result, int camera, int channels, int tolerance, int... numbers) {
        try (PictureTables tables = PictureTables.open(result.store())) {
            assertEquals(result.rig().cameras().size(), tables.size());
            PictureTable table = tables.get(camera);
            assertEquals(numbers.length, table.size());
            for (int i = 0; i < numbers.length; i++) {
                assertEquals(
                        Photos.time(numbers[i]),
                        table.time(i)
                                + result.rig()
                                        .cameras()
                                        .get(camera)
                                        .extrinsics()
                                        .timeOffset(),
                        0.03);
                Picture picture = table.read(i);
                assertEquals(
                        List.of(Photos.WIDTH, Photos.HEIGHT, channels),
                        List.of(picture.width(), picture.height(), picture.channels()));
                for (int x = 2, y = 3; x < Photos.WIDTH - 2; x++, y = 2 + (y + 3) % 19) {
                    for (int channel = 0; channel < channels; channel++) {
                        assertEquals(
                                Photos.sample(numbers[i], x, y, channel),
                                picture.samples()[channels * (y * Photos.WIDTH + x) + channel] & 0xff,
                                tolerance);
                    }
                }
            }
        }
    }

    private static void assertMounted(Camera camera, Vec3 origin, Vec3 ahead) {
        assertEquals(0, camera.extrinsics().bodyFromSensor().position().distance(origin), 1e-9);
        assertEquals(
                0,
                camera.extrinsics().bodyFromSensor().rotation().times(FORWARD).distance(ahead),
                1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"BAG_LZ4", "MCAP_BIG_ENDIAN", "DB3"})
    void aCameraAndAnImuAreASurveyWithTheLogsCalibration(Container container) throws IOException {
        Result result = Result.of(
                folder,
                IngestOptions.of(
                        List.of(container.write(folder.resolve("log"), log(Photos::compressed, INFO, MOUNTING)))));
        result.assertWarns();
        assertPictures(result, 0, 3, 6, 0, 1, 2);
        Camera camera = result.rig().cameras().get(0);
        assertEquals(Lens.of(Lens.Model.PINHOLE, 30, 31, 16, 11, -0.2, 0.07, 0.001, 0.002, 0.01), camera.lens());
        assertMounted(camera, new Vec3(0.3, 0, 0), new Vec3(1, 0, 0));
        assertFalse(Files.readString(result.file(RigFile.NAME)).contains("lidar"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mono8",
                "mono16",
                "rgb8",
                "bgr8",
                "bgra8",
                "bayer_rggb8",
                "bayer_bggr8",
                "bayer_gbrg8",
                "bayer_grbg16"
            })
    void rawPicturesKeepTheirColours(String encoding) throws IOException {
        Result result = Result.of(folder, log(i -> Photos.raw(i, encoding), INFO, MOUNTING));
        assertPictures(result, 0, encoding.startsWith("mono") ? 1 : 3, encoding.endsWith("16") ? 0 : 4, 0, 1, 2);
    }

    @Test
    void binnedFisheyeAndRectifiedPicturesGetTheirOwnLenses() throws IOException {
        Message binned = Photos.info(Photos.WIDTH, 2, "equidistant", 0.1, 0.2, 0.3, 0.4);
        assertEquals(
                Lens.of(Lens.Model.FISHEYE, 30, 31, 16, 11, 0.1, 0.2, 0.3, 0.4),
                Result.of(folder, log(Photos::compressed, binned, MOUNTING))
                        .rig()
                        .cameras()
                        .get(0)
                        .lens());
        Result rectified = Result.of(
                folder,
                log(i -> Photos.raw(i, "rgb8").on("/cam/image_rect_color"), binned, MOUNTING, Photos.compressed(0)));
        assertEquals(
                List.of(Lens.of(Lens.Model.PINHOLE, 25, 25, 15, 12)),
                rectified.rig().cameras().stream().map(Camera::lens).toList());
        rectified.assertSays(Photos.TOPIC + ": another topic has the same camera's pictures");
    }

    @Test
    void aLensServesOnlyThePicturesBesideIt() throws IOException {
        Message right = Photos.info(Photos.WIDTH, 1, "equidistant", 0, 0, 0, 0).on("/cam/right_info");
        Result result = Result.of(
                folder,
                log(
                        i -> Photos.raw(i, "mono8").on("/cam/right_image"),
                        INFO.on("/cam/left_info"),
                        right,
                        MOUNTING,
                        Photos.raw(0, "mono8").on("/cam/thermal/image")));
        assertEquals(
                List.of(Lens.Model.FISHEYE),
                result.rig().cameras().stream()
                        .map(camera -> camera.lens().model())
                        .toList());
        result.assertSays("/cam/thermal/image: no calibration is stated", "/cam/left_info: no pictures");
    }

    @Test
    void theLogsCameraFollowsTheRigsScanner() throws IOException {
        Path rig =
                Files.writeString(folder.resolve("rig.yaml"), "lidar: {lever_arm: [0, 0, 1], boresight: [0, 0, 90]}");
        Result result = Result.of(
                folder,
                Result.bag(folder, scanned(log(Photos::compressed, INFO, Photos.mounting("lidar"))))
                        .withRig(rig));
        assertMounted(result.rig().cameras().get(0), new Vec3(0, 0.3, 1), new Vec3(0, 1, 0));
    }

    @Test
    void picturesWithNoCalibrationOnlyGetARemark() throws IOException {
        Message broken = new Message("/side", "sensor_msgs/Image", Walk.START, out -> out.u8(1));
        Message depth = Photos.raw(0, "mono16").on("/cam/depth");
        Result result = Result.of(folder, scanned(log(Photos::compressed, INFO, broken, depth)));
        result.assertWarns();
        result.assertSays(
                "/cam/image_raw/compressed, /side: no calibration is stated",
                "Colour and visual odometry need",
                "/cam/depth: depth images are not");
        assertEquals(List.of(), result.rig().cameras());
        assertFalse(Files.exists(result.file(PictureTable.fileOf(0))));

        Result.of(folder, scanned(log(Photos::compressed, INFO, Photos.mounting("elsewhere"))))
                .assertSays("does not tie the camera's frame");
        Result.of(
                        folder,
                        scanned(log(
                                Photos::compressed,
                                Photos.info(Photos.WIDTH, 1, "rational_polynomial", 1, 1, 0, 0, 1, 1, 1, 1),
                                MOUNTING)))
                .assertSays("rational_polynomial");
        Result.assertRefused(
                InputException.class,
                folder,
                Result.bag(folder, log(Photos::compressed)),
                "no scans",
                "under cameras in --rig");
    }

    @Test
    void damagedPicturesAreLeftOut() throws IOException {
        byte[] sound = Photos.file("jpeg", 3, Photos.WIDTH);
        Result result = Result.of(
                folder,
                log(
                        Photos::compressed,
                        INFO,
                        MOUNTING,
                        Photos.compressed(1),
                        Photos.compressed(Photos.time(3), "jpeg", Arrays.copyOf(sound, sound.length - 9)),
                        Photos.compressed(Photos.time(4), "png", Photos.file("png", 4, 8)),
                        Photos.image(5, "mono8", 4_000_000_000L, 1, new byte[9]).on("/cam/huge")));
        result.assertWarns(
                "1 of 6 pictures are damaged",
                "1 pictures are not 32 by 24",
                "repeat another's time",
                "4000000000 by 24 pixels, and the limit is 50 million");
        assertPictures(result, 0, 3, 6, 0, 1, 2);
    }

    @Test
    void aSizeThatContradictsTheCalibrationIsRefused() throws IOException {
        IngestOptions log = Result.bag(folder, log(Photos::compressed, Photos.info(64, 1, "plumb_bob"), MOUNTING));
        Result.assertRefused(
                InputException.class, folder, log, "are 32 by 24 pixels", "/cam/camera_info has a lens for 64 by 24");
        Path rig = rig(Photos.TOPIC, "");
        assertEquals(
                new PictureSize(32, 24),
                Result.of(folder, log.withRig(rig)).rig().cameras().get(0).size());
        Files.writeString(rig, Files.readString(rig).replace("[16, 12]", "[24.0, 18.0]"));
        Result.assertRefused(
                InputException.class, folder, log.withRig(rig), "centre at 24.0, 18.0, as for another size");
    }

    @Test
    void aCamchainNamesSeveralCamerasInBagsAndFolders() throws IOException {
        String camera = """
                cam%d:
                  T_cam_imu:
                  - [0.0, -1.0, 0.0, 0.0]
                  - [0.0, 0.0, -1.0, 0.0]
                  - [1.0, 0.0, 0.0, -0.3]
                  - [0.0, 0.0, 0.0, 1.0]
                  cam_overlaps: []
                  camera_model: pinhole
                  distortion_coeffs: [0.1, 0.2, 0.3, 0.4]
                  distortion_model: equidistant
                  intrinsics: [30, 31, 16, 11]
                  resolution: [32, 24]
                  rostopic: /%s/image_raw
                  timeshift_cam_imu: 0.004
                """;
        Path chain = Files.writeString(
                folder.resolve("camchain.yaml"), Text.format(camera + camera + camera, 0, "rear", 1, "lost", 2, "cam"));
        Path bag = Container.BAG.write(folder.resolve("log.bag"), log(i -> Photos.compressed(i + 1)));
        Result result = Result.of(
                folder,
                IngestOptions.of(List.of(bag, Photos.folder(folder.resolve("rear"), "png")))
                        .withRig(chain));
        result.assertWarns("the camera /lost/image_raw, but the inputs hold no usable pictures");
        assertPictures(result, 0, 3, 0, 0, 1, 2);
        assertPictures(result, 1, 3, 6, 1, 2, 3);
        Camera second = result.rig().cameras().get(1);
        assertEquals(Lens.of(Lens.Model.FISHEYE, 30, 31, 16, 11, 0.1, 0.2, 0.3, 0.4), second.lens());
        assertEquals(0.004, second.extrinsics().timeOffset());
        assertMounted(second, new Vec3(0.3, 0, 0), new Vec3(1, 0, 0));
    }

    @Test
    void aCamerasClockIsFoundFromTheRecordTimes() throws IOException {
        for (double ahead : new double[] {37, 500 - Walk.START}) {
            IntFunction<Message> picture = i -> new Message(
                    Photos.TOPIC,
                    "sensor_msgs/CompressedImage",
                    Photos.time(i) + 0.01,
                    Photos.compressed(Photos.time(i) + ahead, "jpg", Photos.file("jpeg", i, Photos.WIDTH))
                            .body());
            Result result = Result.of(folder, Result.bag(folder, log(picture)).withRig(rig(Photos.TOPIC, "")));
            result.assertWarns("as the record times show");
            assertPictures(result, 0, 3, 6, 0, 1, 2);
        }
    }

    @Test
    void eurocsFolderGivesTheRig() throws IOException {
        Photos.euroc(folder.resolve("MH/mav0"));
        Result result = Result.of(folder, IngestOptions.of(List.of(folder.resolve("MH"))));
        result.assertWarns();
        assertPictures(result, 0, 3, 0, 0, 1, 2);
        assertEquals(40, result.imu().size());
        assertEquals(new ImuNoise(1.7e-4, 2e-3, 2e-5, 3e-3), result.rig().imu());
        assertEquals(
                Lens.of(Lens.Model.PINHOLE, 30, 31, 16, 11, -0.2, 0.07, 0.0002, 1e-5),
                result.rig().cameras().get(0).lens());
        assertMounted(result.rig().cameras().get(0), new Vec3(0.3, 0, -1), new Vec3(1, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void kittisPicturesAreRectifiedOrRawByTheirSize(boolean rectified) throws IOException {
        Path drive =
                Photos.kitti(Sample.kitti(folder.resolve("day/drive")), rectified ? Photos.WIDTH : Photos.WIDTH - 8);
        Result result = Result.of(folder, IngestOptions.of(List.of(drive)));
        assertPictures(result, 0, 3, 0, 0, 1);
        Camera camera = result.rig().cameras().get(0);
        assertEquals(
                rectified
                        ? Lens.of(Lens.Model.PINHOLE, 30, 31, 16, 11)
                        : Lens.of(Lens.Model.PINHOLE, 40, 41, 16, 12, -0.3, 0.2, 0, 0, -0.07),
                camera.lens());
        Pose bodyFromLidar = result.rig().extrinsics().bodyFromSensor();
        assertMounted(
                camera,
                bodyFromLidar.times(new Vec3(0, -0.5, 0)),
                bodyFromLidar.rotation().column(0));
    }
}
