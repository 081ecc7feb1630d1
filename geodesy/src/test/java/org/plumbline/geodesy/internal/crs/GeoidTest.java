package org.plumbline.geodesy.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.core.InputException;
import org.plumbline.geodesy.internal.frames.Geodetic;

class GeoidTest {
    @TempDir
    Path folder;

    private Path gtx(double south, double west, double step, int columns, float... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(40 + 4 * values.length)
                .putDouble(south)
                .putDouble(west)
                .putDouble(step)
                .putDouble(step);
        bytes.putInt(values.length / columns).putInt(columns).asFloatBuffer().put(values);
        return Files.write(folder.resolve("grid.gtx"), bytes.array());
    }

    private static double at(Path file, double latitude, double longitude) {
        return Geoid.read(file).undulation(new Geodetic(latitude, longitude, 0));
    }

    @Test
    void interpolatesAcrossTheAntimeridianAndAroundMissingNodes() throws IOException {
        Path file = gtx(50, 179, 1, 3, 10, 20, 30, 14, 24, -88.8888f);
        assertEquals(16, at(file, 50.25, 179.5), 1e-9);
        assertEquals((20 + 30 + 24) / 3.0, at(file, 50.5, -179.5), 1e-9);
        assertThrows(InputException.class, () -> at(file, 50.5, 178.9));
        assertThrows(InputException.class, () -> at(file, 49.9, 179.5));
    }

    @Test
    void aGridRoundTheWorldCloses() throws IOException {
        assertEquals(2.5, at(gtx(-45, 0, 90, 4, 1, 2, 3, 4, 1, 2, 3, 4), 0, -45), 1e-9);
    }

    @Test
    void heightsAreInTheVerticalUnitAndItsDirection() throws IOException {
        Path file = gtx(39, -106, 2, 2, -17, -17, -17, -17);
        Geodetic place = new Geodetic(39.74, -105, 1600);
        Map<String, Double> heights = Map.of(
                "2232+5773",
                1617.0,
                "2232+6360",
                1617 * 3937.0 / 1200,
                "2232",
                1617 * 3937.0 / 1200,
                "32613+5715",
                -1617.0);
        heights.forEach((code, height) -> {
            Crs crs = Crs.of(code, file);
            assertEquals(height, crs.fromGeodetic(place).z(), 1e-6);
            assertEquals(
                    1600,
                    Crs.of(crs.wkt(), file).toGeodetic(crs.fromGeodetic(place)).height(),
                    1e-6);
        });
    }

    /** The JDK writes the file: 70 by 50 pixels of 0.1 degrees, whose north-west corner is at 55 north, 4 east. */
    @ParameterizedTest
    @CsvSource({"LZW,false", "LZW,true", "ZLib,true", "Deflate,false", "none,false"})
    void readsGeoTiff(String compression, boolean tiled) throws IOException {
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT);
        WritableRaster raster = model.createCompatibleWritableRaster(70, 50);
        Random random = new Random(1);
        raster.setSamples(
                0,
                0,
                70,
                50,
                0,
                IntStream.range(0, 3500)
                        .mapToDouble(i -> i % 70 < 20 ? 40 : 40 + random.nextDouble())
                        .toArray());
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam how = writer.getDefaultWriteParam();
        if (!compression.equals("none")) {
            how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            how.setCompressionType(compression);
        }
        if (tiled) {
            how.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            how.setTiling(48, 64, 0, 0);
        }
        TIFFTag scale = new TIFFTag("scale", 33550, 1 << TIFFTag.TIFF_DOUBLE);
        TIFFTag tie = new TIFFTag("tie", 33922, 1 << TIFFTag.TIFF_DOUBLE);
        TIFFTagSet tags = new TIFFTagSet(List.of(scale, tie));
        TIFFDirectory directory = new TIFFDirectory(new TIFFTagSet[] {BaselineTIFFTagSet.getInstance(), tags}, null);
        directory.addTIFFField(new TIFFField(scale, TIFFTag.TIFF_DOUBLE, 3, new double[] {0.1, 0.1, 0}));
        directory.addTIFFField(new TIFFField(tie, TIFFTag.TIFF_DOUBLE, 6, new double[] {0, 0, 0, 4, 55, 0}));
        Path file = folder.resolve("grid.tif");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.write(
                    null,
                    new IIOImage(new BufferedImage(model, raster, false, null), null, directory.getAsMetadata()),
                    how);
        }
        Geoid geoid = Geoid.read(file);
        for (int i = 0; i < 3500; i++) {
            int row = i / 70;
            assertEquals(
                    raster.getSampleDouble(i % 70, row, 0),
                    geoid.undulation(new Geodetic(54.95 - 0.1 * row, 4.05 + 0.1 * (i % 70), 0)),
                    1e-9);
        }
    }

    /** 1.5 and -2 are 3fc00000 and c0000000: their bytes by significance, as differences. */
    @Test
    void undoesThePredictors() {
        byte[] floats = HexFormat.of().parseHex("3f81004000000000");
        assertArrayEquals(
                new double[] {1.5, -2},
                new TiffBlock(2, 1, 1, 4, 3, ByteOrder.LITTLE_ENDIAN).decode(ByteBuffer.wrap(floats), 1, 3, 0));
        byte[] shorts = HexFormat.of().parseHex("0500f9ff");
        assertArrayEquals(
                new double[] {5, -2},
                new TiffBlock(2, 1, 1, 2, 2, ByteOrder.LITTLE_ENDIAN).decode(ByteBuffer.wrap(shorts), 1, 2, 0));
    }

    @Test
    void aCutOffOrForeignFileIsRefusedByName() throws IOException {
        byte[] whole = Files.readAllBytes(gtx(50, 4, 1, 2, 1, 2, 3, 4));
        for (byte[] bytes : List.of(
                new byte[0],
                Arrays.copyOf(whole, 50),
                "name,easting\n".repeat(9).getBytes(StandardCharsets.UTF_8),
                HexFormat.of().parseHex("49492a00ff000000"))) {
            Path file = Files.write(folder.resolve("bad" + bytes.length), bytes);
            assertTrue(assertThrows(InputException.class, () -> Geoid.read(file))
                    .getMessage()
                    .startsWith(file + ": it"));
        }
    }
}
