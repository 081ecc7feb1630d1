package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One image of a GeoTIFF file, as a grid of its first band. The JDK's reader lacks the predictor that PROJ's grids use. */
final class GeoTiff implements GeoidGrid.Nodes {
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

    private final ByteBuffer file;
    /** Where each tag's entry lies. */
    private final Map<Integer, Integer> entries = new HashMap<>();

    private final Map<Integer, double[]> blocks = new ConcurrentHashMap<>();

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
    static List<GeoidGrid> grids(ByteBuffer file) {
        file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        if (file.getShort(2) != 42) {
            throw new IllegalArgumentException("it is a BigTIFF; cut out the site's part as a plain TIFF");
        }
        List<GeoidGrid> grids = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int at = file.getInt(4); at != 0 && seen.add(at); at = file.getInt(at + 2 + 12 * file.getChar(at))) {
            GeoTiff image = new GeoTiff(file, at);
            if ((image.whole(SUBFILE_TYPE, 0) & 5) == 0) {
                grids.add(image.grid());
            }
        }
        return grids;
    }

    private GeoidGrid grid() {
        if (!entries.containsKey(PIXEL_SCALE) || !entries.containsKey(TIE_POINT) || geoKey(MODEL_KEY) == 1) {
            throw new IllegalArgumentException("its image is not placed in latitude and longitude");
        }
        String type = item("name=\"TYPE\"", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL");
        if (!type.equals("VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")) {
            throw new IllegalArgumentException("it is a grid of type " + type);
        }
        // A tie point names a pixel's corner, unless the raster is of points.
        double inset = geoKey(RASTER_KEY) == 2 ? 0 : 0.5;
        double across = number(PIXEL_SCALE, 0);
        double down = number(PIXEL_SCALE, 1);
        return new GeoidGrid(
                number(TIE_POINT, 4) - (inset - number(TIE_POINT, 1)) * down,
                number(TIE_POINT, 3) + (inset - number(TIE_POINT, 0)) * across,
                -down,
                across,
                whole(HEIGHT, 0),
                whole(WIDTH, 0),
                this);
    }

    @Override
    public double at(int row, int column) {
        int width = whole(TILE_WIDTH, whole(WIDTH, 0));
        int height = Math.min(whole(HEIGHT, 0), whole(TILE_HEIGHT, whole(STRIP_ROWS, Integer.MAX_VALUE)));
        if (width < 1 || height < 1 || (long) width * height > 1 << 26) {
            throw new IllegalArgumentException("its blocks are " + width + " by " + height + " pixels");
        }
        int block = row / height * ((whole(WIDTH, 0) + width - 1) / width) + column / width;
        int rows = Math.min(height, whole(HEIGHT, 0) - row / height * height);
        return blocks.computeIfAbsent(block, index -> decode(index, width, rows))[
                row % height * width + column % width];
    }

    private double[] decode(int block, int width, int rows) {
        boolean tiled = entries.containsKey(TILE_OFFSETS);
        ByteBuffer packed = file.slice((int) number(tiled ? TILE_OFFSETS : STRIP_OFFSETS, block), (int)
                number(tiled ? TILE_BYTES : STRIP_BYTES, block));
        TiffBlock layout = new TiffBlock(
                width,
                rows,
                whole(PLANAR, 1) == 2 ? 1 : whole(BANDS, 1),
                whole(BITS, 1) / 8,
                whole(SAMPLE_FORMAT, 1),
                file.order());
        double[] values = layout.decode(packed, whole(COMPRESSION, 1), whole(PREDICTOR, 1));
        String noData = text(NO_DATA);
        float none = noData.matches("[-+.\\deE]+") ? Float.parseFloat(noData) : Float.NaN;
        double scale = Double.parseDouble(item("sample=\"0\" role=\"scale\"", "1"));
        double offset = Double.parseDouble(item("sample=\"0\" role=\"offset\"", "0"));
        Arrays.setAll(values, i -> (float) values[i] == none ? Double.NaN : offset + scale * values[i]);
        return values;
    }

    /** An item of GDAL's XML metadata. */
    private String item(String attributes, String otherwise) {
        Matcher item = Pattern.compile(attributes + "[^>]*>([^<]*)<").matcher(text(METADATA));
        return item.find() ? item.group(1) : otherwise;
    }

    private int geoKey(int key) {
        for (int i = 4; i + 3 < count(GEO_KEYS); i += 4) {
            if ((int) number(GEO_KEYS, i) == key) {
                return (int) number(GEO_KEYS, i + 3);
            }
        }
        return 0;
    }

    private String text(int tag) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count(tag); i++) {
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
