package org.plumbline.core.internal.survey;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PicturesTest {
    private static final int WIDTH = 24;
    private static final int HEIGHT = 16;

    /** A ramp in colour, or in grey, as the JDK's plain way writes it. */
    private static BufferedImage ramp(int type) {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            image.setRGB(i % WIDTH, i / WIDTH, 0xff000028 + 0x90000 * (i % WIDTH) + 0xc00 * (i / WIDTH));
        }
        return image;
    }

    private static byte[] file(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertTrue(ImageIO.write(image, format, out));
        return out.toByteArray();
    }

    private static void assertLike(BufferedImage expected, byte[] file) throws DamagedPicture {
        byte[] rgb = PictureCodec.decode(file, false, 0xffff).samples();
        byte[] grey = PictureCodec.decode(file, true, 0xffff).samples();
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int pixel = expected.getRGB(i % WIDTH, i / WIDTH) & 0xffffff;
            assertEquals(pixel, (rgb[3 * i] & 0xff) << 16 | (rgb[3 * i + 1] & 0xff) << 8 | (rgb[3 * i + 2] & 0xff));
            assertEquals(
                    0.299 * (pixel >> 16) + 0.587 * (pixel >> 8 & 0xff) + 0.114 * (pixel & 0xff), grey[i] & 0xff, 2);
        }
    }

    @Test
    void everyLayoutDecodesAsThePlainWayDoes() throws IOException, DamagedPicture {
        for (int type :
                List.of(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_ARGB, BufferedImage.TYPE_BYTE_INDEXED)) {
            assertLike(ramp(type), file(ramp(type), "png"));
        }
        byte[] jpeg = file(ramp(BufferedImage.TYPE_INT_RGB), "jpeg");
        assertLike(ImageIO.read(new ByteArrayInputStream(jpeg)), jpeg);
    }

    @Test
    void aWebcamsJpegNeedsNoHuffmanTables() throws IOException, DamagedPicture {
        byte[] jpeg = file(ramp(BufferedImage.TYPE_INT_RGB), "jpeg");
        String bytes = new String(jpeg, StandardCharsets.ISO_8859_1);
        String bare =
                bytes.substring(0, bytes.indexOf("\u00ff\u00c4")) + bytes.substring(bytes.indexOf("\u00ff\u00da"));
        assertLike(ImageIO.read(new ByteArrayInputStream(jpeg)), bare.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Test
    void aDeclaredSizeIsCheckedFirst() throws IOException {
        byte[] jpeg = file(ramp(BufferedImage.TYPE_INT_RGB), "jpeg");
        ByteBuffer.wrap(jpeg)
                .putInt(
                        new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\u00ff\u00c0") + 5,
                        60_000 << 16 | 60_000);
        assertTrue(assertThrows(DamagedPicture.class, () -> PictureCodec.decode(jpeg, false, 0xffff))
                .getMessage()
                .contains("60000 by 60000"));
    }

    @Test
    void aCutFileIsAlwaysNoticedAndAMutatedOneNeverThrowsFromItsTable(@TempDir Path folder) throws IOException {
        Random random = new Random(5);
        Path file = folder.resolve(PictureTable.fileOf(0));
        PictureWriter writer = new PictureWriter(file);
        int trials = 200;
        try (writer) {
            for (String format : List.of("jpeg", "png")) {
                byte[] sound = file(ramp(BufferedImage.TYPE_INT_RGB), format);
                for (int trial = 0; trial < trials; trial++) {
                    assertThrows(
                            DamagedPicture.class,
                            () -> PictureHeader.of(Arrays.copyOf(sound, random.nextInt(sound.length))));
                    byte[] mutated = sound.clone();
                    mutated[random.nextInt(sound.length)] ^= (byte) (trial == 0 ? 0 : 1 + random.nextInt(255));
                    writer.write(mutated);
                }
            }
        }
        writer.index(
                file,
                IntStream.range(0, 2 * trials).toArray(),
                IntStream.range(0, 2 * trials).asDoubleStream().toArray(),
                WIDTH,
                HEIGHT);
        try (PictureTable table = new PictureTable(file)) {
            IntStream.range(0, table.size())
                    .parallel()
                    .forEach(i -> assertEquals(WIDTH * HEIGHT, table.readGrey(i).samples().length));
            assertFalse(table.isDamaged(0) || table.isDamaged(trials));
            assertTrue(IntStream.range(trials + 1, 2 * trials).allMatch(table::isDamaged), "a PNG has checksums");
            assertArrayEquals(new byte[WIDTH * HEIGHT], table.read(trials + 1).samples());
            List<String> warnings = new ArrayList<>();
            table.tellDamage("cam0", warnings::add);
            assertTrue(warnings.toString().contains("cannot be decoded"));
        }
    }
}
