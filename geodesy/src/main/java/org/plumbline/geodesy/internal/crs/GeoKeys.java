package org.plumbline.geodesy.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A CRS as a GeoTIFF states it: by its EPSG codes, or else by its WKT in the citation, where GDAL and ArcGIS look for it.
 *
 * @param directory the values of the GeoKeyDirectory tag
 * @param text of the GeoAsciiParams tag
 */
public record GeoKeys(List<Integer> directory, String text) {
    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int PROJECTED_CRS = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int VERTICAL_CRS = 4096;
    private static final int ASCII_PARAMS = 34737;
    private static final int USER_DEFINED = 32767;

    public static GeoKeys of(Crs crs) {
        Wkt wkt = Wkt.parse(crs.wkt());
        Optional<Integer> projected = code(wkt, "PROJCS", "PROJCRS");
        String text =
                (projected.isPresent() ? crs.name() : "ESRI PE String = " + crs.wkt()).replaceAll("[^ -{]", " ") + "|";
        List<Integer> keys = new ArrayList<>(List.of(1, 1, 1, 0));
        keys.addAll(List.of(MODEL_TYPE, 0, 1, projected.isPresent() ? 1 : USER_DEFINED));
        // A pixel is an area.
        keys.addAll(List.of(RASTER_TYPE, 0, 1, 1));
        projected.ifPresent(code -> keys.addAll(List.of(PROJECTED_CRS, 0, 1, code)));
        keys.addAll(List.of(PROJECTED_CITATION, ASCII_PARAMS, text.length(), 0));
        projected
                .flatMap(unused -> code(wkt, "VERT_CS", "VERTCRS"))
                .ifPresent(code -> keys.addAll(List.of(VERTICAL_CRS, 0, 1, code)));
        keys.set(3, keys.size() / 4 - 1);
        return new GeoKeys(keys, text);
    }

    private static Optional<Integer> code(Wkt wkt, String... keywords) {
        return wkt.find(keywords)
                .flatMap(Wkt::code)
                .filter(code -> code.matches("[0-9]{4,5}"))
                .map(Integer::valueOf)
                .filter(code -> code < USER_DEFINED);
    }
}
