package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** One image of a GeoTIFF file, whose bands are grids. The JDK's reader lacks the predictor that PROJ's grids use. */
final class GeoTiff {
    private static final int SUBFILE_TYPE = 254;
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_OFFSETS = 273;
    private static final int BANDS = 277;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_BYTES = 279;
    private static final int PLANAR = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_BYTES = 325;
    private static final int SAMPLE_FORMAT = 339;
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int GEO_KEYS = 34735;
    private static final int METADATA = 42112;
    private static final int NO_DATA = 42113;
    private static final int MODEL_KEY = 1024;
    private static final int RASTER_KEY = 1025;
    private static final int MOST_TEXT = 1 << 20;
    private static final Pattern ITEM = Pattern.compile("<Item([^<>]*)>([^<]*)<");

    private final ByteBuffer file;
    /** Where each tag's entry lies. */
    private final Map<Integer, Integer> entries = new HashMap<>();

    private GeoTiff(ByteBuffer file, int directory) {
        this.file = file;
        for (int i = 0; i < file.getChar(directory); i++) {
            entries.put((int) file.getChar(directory + 2 + 12 * i), directory + 2 + 12 * i);
        }
    }

    static boolean recognises(ByteBuffer file) {
        return Set.of(0x49492a00, 0x4d4d002a, 0x49492b00, 0x4d4d002b).contains(file.getInt(0));
    }

    /** Every image but overviews and masks. Throws IllegalArgumentException with the cause. */
    static List<GeoTiff> images(ByteBuffer file) {
        file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (file.getShort(2) != 42) {
            throw new IllegalArgumentException("it is a BigTIFF; cut out the site's part as a plain TIFF");
        }
        List<GeoTiff> images = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int at = file.getInt(4); at != 0 && seen.add(at); at = file.getInt(at + 2 + 12 * file.getChar(at))) {
            if (seen.size() > ShiftGrid.MOST_SUBGRIDS) {
                throw new IllegalArgumentException(
                        "it has more than the limit of " + ShiftGrid.MOST_SUBGRIDS + " images");
            }
            GeoTiff image = new GeoTiff(file, at);
            if ((image.whole(SUBFILE_TYPE, 0) & 5) == 0) {
                images.add(image);
            }
        }
        if (images.isEmpty()) {
            throw new IllegalArgumentException("it holds no image");
        }
        return images;
    }

    int bands() {
        int bands = whole(BANDS, 1);
        if (bands < 1 || bands > TiffBlock.MOST_BANDS) {
            throw new IllegalArgumentException(
                    "it has " + bands + " bands, and 1 to " + TiffBlock.MOST_BANDS + " are read");
        }
        return bands;
    }

    /** A band's values, times a factor. */
    NodeGrid grid(int band, double factor) {
        if (!entries.containsKey(PIXEL_SCALE) || !entries.containsKey(TIE_POINT) || geoKey(MODEL_KEY) == 1) {
            throw new IllegalArgumentException("its image is not placed in latitude and longitude");
        }
        // A tie point names a pixel's corner, unless the raster is of points.
        double inset = geoKey(RASTER_KEY) == 2 ? 0 : 0.5;
        double across = number(PIXEL_SCALE, 0);
        double down = number(PIXEL_SCALE, 1);
        Map<Integer, double[]> blocks = new ConcurrentHashMap<>();
        return new NodeGrid(
                number(TIE_POINT, 4) - (inset - number(TIE_POINT, 1)) * down,
                number(TIE_POINT, 3) + (inset - number(TIE_POINT, 0)) * across,
                -down,
                across,
                whole(HEIGHT, 0),
                whole(WIDTH, 0),
                (row, column) -> factor * at(band, blocks, row, column));
    }

    private double at(int band, Map<Integer, double[]> blocks, int row, int column) {
        int width = whole(TILE_WIDTH, whole(WIDTH, 0));
        int height = Math.min(whole(HEIGHT, 0), whole(TILE_HEIGHT, whole(STRIP_ROWS, Integer.MAX_VALUE)));
        if (width < 1 || height < 1 || (long) width * height > (1 << 26) / interleaved()) {
            throw new IllegalArgumentException("its blocks of " + width + " by " + height
                    + " pixels are empty, or over the limit of 64 million samples");
        }
        int across = (whole(WIDTH, 0) + width - 1) / width;
        int blocksBefore = interleaved() > 1 ? 0 : band * across * ((whole(HEIGHT, 0) + height - 1) / height);
        int block = blocksBefore + row / height * across + column / width;
        int rows = Math.min(height, whole(HEIGHT, 0) - row / height * height);
        return blocks.computeIfAbsent(block, index -> decode(band, index, width, rows))[
                row % height * width + column % width];
    }

    /** How many bands a block holds. */
    private int interleaved() {
        return whole(PLANAR, 1) == 2 ? 1 : bands();
    }

    private double[] decode(int band, int block, int width, int rows) {
        boolean tiled = entries.containsKey(TILE_OFFSETS);
        ByteBuffer packed = file.slice((int) number(tiled ? TILE_OFFSETS : STRIP_OFFSETS, block), (int)
                number(tiled ? TILE_BYTES : STRIP_BYTES, block));
        TiffBlock layout =
                new TiffBlock(width, rows, interleaved(), whole(BITS, 1) / 8, whole(SAMPLE_FORMAT, 1), file.order());
        double[] values = layout.decode(packed, whole(COMPRESSION, 1), whole(PREDICTOR, 1), band % interleaved());
        String noData = text(NO_DATA);
        float none = noData.matches("[-+.\\deE]+") ? Float.parseFloat(noData) : Float.NaN;
        String sample = "sample=\"" + band + '"';
        double scale = Double.parseDouble(itemWith(sample, "role=\"scale\"").orElse("1"));
        double offset = Double.parseDouble(itemWith(sample, "role=\"offset\"").orElse("0"));
        Arrays.setAll(values, i -> (float) values[i] == none ? Double.NaN : offset + scale * values[i]);
        return values;
    }

    /** An item of GDAL's XML metadata. */
    Optional<String> item(String name) {
        return itemWith("name=\"" + name + '"');
    }

    /** One about a band. */
    Optional<String> item(String name, int band) {
        return itemWith("name=\"" + name + '"', "sample=\"" + band + '"');
    }

    private Optional<String> itemWith(String... attributes) {
        return ITEM.matcher(text(METADATA))
                .results()
                .filter(item -> Arrays.stream(attributes).allMatch(item.group(1)::contains))
                .map(item -> item.group(2).strip())
                .findFirst();
    }

    /** 0 when it is missing. */
    int geoKey(int key) {
        for (int i = 4; i + 3 < count(GEO_KEYS); i += 4) {
            if ((int) number(GEO_KEYS, i) == key) {
                return (int) number(GEO_KEYS, i + 3);
            }
        }
        return 0;
    }

    private String text(int tag) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(count(tag), MOST_TEXT); i++) {
            text.append((char) number(tag, i));
        }
        return text.toString().trim();
    }

    private int count(int tag) {
        return entries.containsKey(tag) ? file.getInt(entries.get(tag) + 4) : 0;
    }

    private int whole(int tag, int otherwise) {
        return count(tag) > 0 ? (int) number(tag, 0) : otherwise;
    }

    private double number(int tag, int index) {
        Integer entry = entries.get(tag);
        if (entry == null || index >= count(tag)) {
            throw new IllegalArgumentException("its TIFF tag " + tag + " is missing or short");
        }
        int size = switch (file.getShort(entry + 2)) {
            case 3 -> 2;
            case 4 -> 4;
            case 12 -> 8;
            default -> 1;
        };
        int at = (count(tag) <= 4 / size ? entry + 8 : file.getInt(entry + 8)) + size * index;
        return switch (size) {
            case 2 -> (double) file.getChar(at);
            case 4 -> (double) Integer.toUnsignedLong(file.getInt(at));
            case 8 -> file.getDouble(at);
            default -> file.get(at) & 0xff;
        };
    }
}
