package org.plumbline.estimation.internal.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.core.internal.Quantile;
import org.plumbline.core.internal.Workers;
import org.plumbline.core.internal.geometry.Mat3;
import org.plumbline.core.internal.geometry.So3;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.survey.Picture;
import org.plumbline.estimation.internal.rig.Lens;

/** On pictures of a wall whose pattern is a formula, so that each feature's true place is known. */
class FeatureTrackerTest {
    private static final int WIDTH = 240;
    private static final int HEIGHT = 180;
    private static final Lens LENS = Lens.of(Lens.Model.PINHOLE, 200, 200, 119.5, 89.5);

    /** The homography from the first picture to a later one: the camera turns 4° a picture, and nears the wall at a slant. */
    private static Mat3 laterFromFirst(int picture) {
        Mat3 lens = new Mat3(200, 0, 119.5, 0, 200, 89.5, 0, 0, 1);
        Mat3 move = Mat3.IDENTITY.plus(Mat3.outer(new Vec3(0.02, 0, -0.04), new Vec3(0.3, 0, 1)), picture);
        return lens.times(turn(picture)).times(move).times(lens.inverse());
    }

    private static Mat3 turn(int picture) {
        return So3.exp(new Vec3(0, 0.07 * (picture % 2), 0.02 * picture));
    }

    private static Vec3 mapped(Mat3 homography, double u, double v) {
        Vec3 p = homography.times(new Vec3(u, v, 1));
        return p.times(1 / p.z());
    }

    private static Picture picture(int index, long pattern) {
        double[] waves = new Random(pattern).doubles(3 * 16, -1, 1).toArray();
        Mat3 back = laterFromFirst(index).inverse();
        byte[] samples = new byte[WIDTH * HEIGHT];
        for (int i = 0; i < samples.length; i++) {
            int row = i / WIDTH;
            Vec3 p = mapped(back, i % WIDTH, row);
            double sum = 0;
            for (int w = 0; w < waves.length; w += 3) {
                sum += Math.sin((0.1 + w / 60.0) * (waves[w] * p.x() + waves[w + 1] * p.y()) + 3 * waves[w + 2]);
            }
            samples[i] = (byte) Math.max(0, Math.min(255, Math.round((1 - 0.04 * index) * (128 + 10 * sum))));
        }
        return new Picture(WIDTH, HEIGHT, 1, samples);
    }

    private static Features track(FeatureTracker tracker, int index, long pattern) {
        return tracker.track(
                index,
                index,
                new PicturePyramid(picture(index, pattern)),
                turn(index).times(turn(Math.max(0, index - 1)).transpose()));
    }

    @Test
    void featuresStayOnTheirPointsAsTheViewAndTheExposureChange() {
        try (Workers workers = new Workers(2)) {
            FeatureTracker tracker = new FeatureTracker(LENS, workers);
            Features first = track(tracker, 0, 1);
            Features last = IntStream.rangeClosed(1, 6)
                    .mapToObj(i -> track(tracker, i, 1))
                    .toList()
                    .get(5);
            double[] errors = IntStream.range(0, last.size())
                    .filter(i -> first.indexOf(last.ids()[i]) >= 0)
                    .mapToDouble(i -> {
                        int at = 2 * first.indexOf(last.ids()[i]);
                        return mapped(laterFromFirst(6), first.pixels()[at], first.pixels()[at + 1])
                                .distance(new Vec3(last.pixels()[2 * i], last.pixels()[2 * i + 1], 1));
                    })
                    .toArray();
            assertTrue(errors.length > 0.3 * first.size(), errors.length + " of " + first.size());
            assertTrue(Quantile.of(errors, 0.9) < 0.1, Arrays.toString(errors));

            Features elsewhere = track(tracker, 7, 2);
            assertTrue(Arrays.stream(elsewhere.ids())
                            .filter(id -> last.indexOf(id) >= 0)
                            .count()
                    < 0.05 * last.size());
            assertEquals(
                    0,
                    tracker.track(
                                    8,
                                    8,
                                    new PicturePyramid(new Picture(WIDTH, HEIGHT, 1, new byte[WIDTH * HEIGHT])),
                                    Mat3.IDENTITY)
                            .size());
        }
    }

    @Test
    void aFeatureIsFoundAgainByItsLookAlone() {
        PicturePyramid earlier = new PicturePyramid(picture(0, 1));
        PictureMatcher matcher = new PictureMatcher(picture(0, 1), picture(1, 1));
        long found = new Corners(earlier.image, 100)
                .find(earlier, 50).stream()
                        .filter(corner -> matcher.find(new double[] {corner.x(), corner.y()}, null)
                                .filter(pixel -> mapped(laterFromFirst(1), corner.x(), corner.y())
                                                .distance(new Vec3(pixel[0], pixel[1], 1))
                                        < 0.3)
                                .isPresent())
                        .count();
        assertTrue(found >= 20, found + " of 50");
    }

    @Test
    void aTableGivesBackItsParts(@TempDir Path folder) {
        FeatureTable table = new FeatureTable(folder, 1);
        table.write(
                0,
                List.of(
                        new Features(0, 5, new int[] {1, 4}, new float[] {1, 2, 3, 4}),
                        new Features(1, 6, new int[0], new float[0])));
        table.write(1, List.of(new Features(3, 7, new int[0], new float[0])));
        table.write(2, List.of(new Features(4, 8, new int[] {4}, new float[] {5.5f, 6})));
        List<String> read = new ArrayList<>();
        table.forEach(each -> read.add(
                each.picture() + " " + each.time() + Arrays.toString(each.ids()) + Arrays.toString(each.pixels())));
        assertEquals(List.of("0 5.0[1, 4][1.0, 2.0, 3.0, 4.0]", "4 8.0[4][5.5, 6.0]"), read);
    }
}
