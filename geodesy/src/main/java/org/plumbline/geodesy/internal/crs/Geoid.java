package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** The geoid's height above the ellipsoid, from a GTX or GeoTIFF file. Only the part in use is read. */
final class Geoid {
    private static final int GTX_HEADER = 40;
    private static final float GTX_NO_VALUE = -88.8888f;
    private static final String TIFF_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";
    private static final String ADVICE = ". --geoid takes a whole GTX or GeoTIFF grid of geoid heights";
    private final Path file;
    private final boolean global;
    /** Finest first. */
    private final List<NodeGrid> grids;

    private Geoid(Path file, List<NodeGrid> grids) {
        this.file = file;
        global = String.valueOf(file.getFileName()).matches("(?i).*egm.?(84|96|08|2008|2020).*");
        this.grids = grids.stream()
                .sorted(Comparator.comparingDouble(NodeGrid::longitudeStep))
                .toList();
    }

    static Geoid read(Path file) {
        return new GridFile(file, ADVICE)
                .read(bytes -> new Geoid(file, GeoTiff.recognises(bytes) ? geoTiff(bytes) : List.of(gtx(bytes))));
    }

    private static List<NodeGrid> geoTiff(ByteBuffer bytes) {
        List<GeoTiff> images = GeoTiff.images(bytes);
        for (GeoTiff image : images) {
            String type = image.item("TYPE").orElse(TIFF_TYPE);
            if (!type.equals(TIFF_TYPE)) {
                throw new IllegalArgumentException("it is a grid of type " + type);
            }
        }
        return images.stream().map(image -> image.grid(0, 1)).toList();
    }

    /** Whether it is one of the Earth Gravitational Models, which are measured from WGS 84 and not from a national datum. */
    boolean isGlobal() {
        return global;
    }

    /** Big-endian: the south-west node, the two steps, rows and columns, then floats row by row. */
    private static NodeGrid gtx(ByteBuffer bytes) {
        int rows = bytes.getInt(32);
        int columns = bytes.getInt(36);
        NodeGrid grid = new NodeGrid(
                bytes.getDouble(0),
                bytes.getDouble(8),
                bytes.getDouble(16),
                bytes.getDouble(24),
                rows,
                columns,
                (row, column) -> {
                    float value = bytes.getFloat(GTX_HEADER + 4 * (row * columns + column));
                    return value == GTX_NO_VALUE || Math.abs(value) > 1000 ? Double.NaN : value;
                });
        if ((long) rows * columns > (bytes.limit() - GTX_HEADER) / 4) {
            throw new IllegalArgumentException("it ends at byte " + bytes.limit() + ", before the last of its " + rows
                    + " by " + columns + " nodes");
        }
        return grid;
    }

    double undulation(Geodetic place) {
        try {
            for (NodeGrid grid : grids) {
                double value = grid.at(place);
                if (!Double.isNaN(value)) {
                    return value;
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new GridFile(file, ADVICE).damaged(e);
        }
        throw new InputException(
                file,
                Text.format(
                        "has no geoid height at latitude %.5f, longitude %.5f. Give a --geoid that covers the whole site",
                        place.latitude(), place.longitude()));
    }
}
