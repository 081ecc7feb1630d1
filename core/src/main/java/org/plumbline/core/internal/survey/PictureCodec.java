package org.plumbline.core.internal.survey;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGImageReadParam;
import javax.imageio.plugins.jpeg.JPEGQTable;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Decodes and encodes JPEG and PNG in memory, on any thread. Samples are taken as they are stored, with no gamma applied. */
public final class PictureCodec {
    private PictureCodec() {}

    /**
     * Decodes a file whose structure is sound.
     *
     * @param white the 16-bit sample that becomes 255
     */
    public static Picture decode(byte[] file, boolean grey, int white) throws DamagedPicture {
        PictureHeader header = PictureHeader.of(file);
        int channels = grey ? 1 : header.channels();
        Picture picture = new Picture(
                header.width(), header.height(), channels, new byte[header.width() * header.height() * channels]);
        if (header.jpeg()) {
            // Given a grey destination, the decoder leaves the two planes of colour alone.
            read(file, image(picture));
        } else {
            copy(read(file, null), header.deep() ? white : 0, picture);
        }
        return picture;
    }

    /** The largest sample of a PNG file. */
    public static int brightest(byte[] png) throws DamagedPicture {
        BufferedImage image = read(png, null);
        int[] row = new int[image.getWidth()];
        int most = 0;
        for (int band = 0; band < image.getColorModel().getNumColorComponents(); band++) {
            for (int y = 0; y < image.getHeight(); y++) {
                most = Math.max(
                        most,
                        Arrays.stream(image.getRaster().getSamples(0, y, row.length, 1, band, row))
                                .max()
                                .orElse(0));
            }
        }
        return most;
    }

    /** A JPEG is read into a given image, and a PNG into one of its own kind. */
    private static BufferedImage read(byte[] file, @Nullable BufferedImage ofJpeg) throws DamagedPicture {
        ImageReader reader = ImageIO.getImageReadersByFormatName(ofJpeg == null ? "png" : "jpeg")
                .next();
        List<String> remarks = new ArrayList<>();
        reader.addIIOReadWarningListener((source, remark) -> remarks.add(remark));
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(in, true, true);
            BufferedImage image = reader.read(0, ofJpeg == null ? null : into(ofJpeg));
            // Many sound cameras leave spare bytes before a marker, which the decoder also calls corrupt.
            if (remarks.stream().anyMatch(remark -> remark.contains("Corrupt") && !remark.contains("extraneous"))) {
                throw new DamagedPicture("its coded data is corrupt");
            }
            return image;
        } catch (IOException | RuntimeException e) {
            throw new DamagedPicture("it cannot be decoded (" + e.getMessage() + ")");
        } finally {
            reader.dispose();
        }
    }

    /** Webcams leave out the standard's Huffman tables. A file's own tables take the place of these. */
    private static JPEGImageReadParam into(BufferedImage destination) {
        JPEGImageReadParam how = new JPEGImageReadParam();
        how.setDestination(destination);
        how.setDecodeTables(
                new JPEGQTable[] {JPEGQTable.K1Luminance, JPEGQTable.K2Chrominance},
                new JPEGHuffmanTable[] {JPEGHuffmanTable.StdDCLuminance, JPEGHuffmanTable.StdDCChrominance},
                new JPEGHuffmanTable[] {JPEGHuffmanTable.StdACLuminance, JPEGHuffmanTable.StdACChrominance});
        return how;
    }

    /** From any of PNG's layouts: with or without a palette, colour and transparency. White is zero for 8 bits. */
    private static void copy(BufferedImage image, int white, Picture to) {
        Raster raster = image.getRaster();
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        int bands = raster.getNumBands();
        int next = bands < 3 ? 0 : 1;
        int[] row = new int[bands * to.width()];
        byte[] samples = to.samples();
        for (int y = 0, at = 0; y < to.height(); y++) {
            raster.getPixels(0, y, to.width(), 1, row);
            for (int i = 0; white > 0 && i < row.length; i++) {
                row[i] = Math.min(255, (255 * row[i] + white / 2) / white);
            }
            for (int i = 0; i < row.length; i += bands) {
                int red = palette == null ? row[i] : palette.getRed(row[i]);
                int green = palette == null ? row[i + next] : palette.getGreen(row[i]);
                int blue = palette == null ? row[i + 2 * next] : palette.getBlue(row[i]);
                if (to.channels() == 1) {
                    samples[at++] = (byte) luma(red, green, blue);
                } else {
                    samples[at++] = (byte) red;
                    samples[at++] = (byte) green;
                    samples[at++] = (byte) blue;
                }
            }
        }
    }

    /** Brightness as JPEG defines it. */
    public static int luma(int red, int green, int blue) {
        return (77 * red + 150 * green + 29 * blue + 128) >> 8;
    }

    /** The quality is from 0 to 1. */
    public static byte[] jpeg(Picture picture, double quality) {
        return write(image(picture), "jpeg", quality);
    }

    /** A PNG file of 16-bit samples, laid out as a {@link Picture}'s. */
    public static byte[] png(int width, int height, int channels, short[] samples) {
        return write(image(width, height, channels, new DataBufferUShort(samples, samples.length)), "png", 0.85);
    }

    private static byte[] write(BufferedImage image, String format, double quality) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            ImageWriteParam how = writer.getDefaultWriteParam();
            how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            how.setCompressionQuality((float) quality);
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), how);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return file.toByteArray();
    }

    private static BufferedImage image(Picture picture) {
        return image(
                picture.width(),
                picture.height(),
                picture.channels(),
                new DataBufferByte(picture.samples(), picture.samples().length));
    }

    /** A view of the samples, and no copy. */
    private static BufferedImage image(int width, int height, int channels, DataBuffer samples) {
        ColorSpace space = ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
        return new BufferedImage(
                new ComponentColorModel(space, false, false, Transparency.OPAQUE, samples.getDataType()),
                Raster.createInterleavedRaster(
                        samples,
                        width,
                        height,
                        channels * width,
                        channels,
                        IntStream.range(0, channels).toArray(),
                        null),
                false,
                null);
    }
}
