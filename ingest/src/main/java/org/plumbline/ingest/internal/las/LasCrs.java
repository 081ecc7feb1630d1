package org.plumbline.ingest.internal.las;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.crs.Crs;

/**
 * A strip's CRS, from its WKT or else its GeoTIFF keys.
 *
 * @param text as {@link Crs} takes it; null when there is none
 * @param toCrsUnits what turns stored coordinates into the CRS's own units, where the keys state others
 */
record LasCrs(@Nullable String text, Vec3 toCrsUnits, boolean statesHeightUnit) {
    private static final int GEOGRAPHIC = 2048;
    private static final int PROJECTED = 3072;
    private static final int PROJECTION = 3074;
    private static final int LINEAR_UNIT = 3076;
    private static final int VERTICAL = 4096;
    private static final int VERTICAL_UNIT = 4099;
    private static final int USER_DEFINED = 32767;
    private static final Map<Integer, Double> METRES = Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0);
    /** GeoTIFF 1.0 numbered some vertical CRSs by their datums. */
    private static final Map<Integer, Integer> OLD_VERTICAL =
            Map.of(5101, 5701, 5102, 5702, 5103, 5703, 5104, 5736, 5105, 5705, 5106, 5706);
    /** The code before zone 1's, by geographic CRS: WGS 84 north, NAD83, NAD27, ETRS89. */
    private static final Map<Integer, Integer> UTM_SERIES = Map.of(4326, 32600, 4269, 26900, 4267, 26700, 4258, 25800);

    static LasCrs of(LasHeader header, Consumer<String> warn) {
        String wkt = LasHeader.text(header.record(LasHeader.WKT));
        if (wkt.contains("[")) {
            // Release 0.1.0 wrote ellipsoidal heights in metres under a bare EPSG definition, even one in feet.
            boolean inMetres = header.software().startsWith("Plumbline 0.1.");
            return new LasCrs(inMetres ? Crs.codeOf(wkt).orElse(wkt) : wkt, Vec3.all(1), wkt.contains("VERT"));
        }
        Map<Integer, Integer> keys = keys(header.record(LasHeader.GEO_KEYS));
        int code = horizontal(keys, LasHeader.text(header.record(LasHeader.GEO_TEXT)), warn);
        if (code == 0) {
            if (keys.containsKey(PROJECTED) || keys.containsKey(GEOGRAPHIC)) {
                warn.accept("its GeoTIFF keys name no projected CRS by an EPSG code. Give the CRS with --crs");
            }
            return new LasCrs(null, Vec3.all(1), false);
        }
        int vertical = OLD_VERTICAL.getOrDefault(keys.getOrDefault(VERTICAL, 0), keys.getOrDefault(VERTICAL, 0));
        // Codes 5001 to 5033 stand for heights above an ellipsoid, as does WGS 84's own.
        boolean aboveGeoid =
                isCode(vertical) && (vertical < 5001 || vertical > 5033) && vertical != 4326 && vertical != 4979;
        String text = "EPSG:" + code + (aboveGeoid ? "+" + vertical : "");
        Vec3 own;
        try {
            own = Crs.unitsOf(text);
        } catch (UsageException unknown) {
            warn.accept("its GeoTIFF keys name " + text + ", which is no known projected CRS. Give the CRS with --crs");
            return new LasCrs(null, Vec3.all(1), false);
        }
        double flat = METRES.getOrDefault(keys.getOrDefault(LINEAR_UNIT, 0), own.x());
        double height = METRES.getOrDefault(keys.getOrDefault(VERTICAL_UNIT, 0), aboveGeoid ? Math.abs(own.z()) : flat);
        if (Math.abs(flat / own.x() - 1) > 1e-9) {
            warn.accept(Text.format(
                    "its unit key (%.7f m) contradicts %s (%.7f m). The key was believed, and the coordinates converted",
                    flat, text, own.x()));
        }
        return new LasCrs(
                text,
                new Vec3(flat / own.x(), flat / own.x(), height / Math.abs(own.z())),
                aboveGeoid || keys.containsKey(VERTICAL_UNIT));
    }

    /** Those whose value is a short, held in the directory itself. */
    private static Map<Integer, Integer> keys(ByteBuffer directory) {
        Map<Integer, Integer> keys = new HashMap<>();
        for (int at = 8; at + 8 <= directory.limit(); at += 8) {
            if (directory.getChar(at + 2) == 0) {
                keys.put((int) directory.getChar(at), (int) directory.getChar(at + 6));
            }
        }
        return keys;
    }

    private static int horizontal(Map<Integer, Integer> keys, String citations, Consumer<String> warn) {
        int code = keys.getOrDefault(PROJECTED, 0);
        if (isCode(code)) {
            return code;
        }
        int misplaced = keys.getOrDefault(LINEAR_UNIT, 0);
        if (isCode(misplaced) && misplaced / 100 != 90) {
            warn.accept("its unit key holds " + misplaced + ", which was taken as the EPSG code of its CRS");
            return misplaced;
        }
        // Projections 16001 to 16060 are the northern UTM zones, 16101 to 16160 the southern.
        int projection = keys.getOrDefault(PROJECTION, 0) - 16000;
        int geographic = keys.getOrDefault(GEOGRAPHIC, 0);
        int series = UTM_SERIES.getOrDefault(
                !isCode(geographic) && citations.matches("(?s).*WGS.?(19)?84.*") ? 4326 : geographic, 0);
        boolean isZone = projection > 0
                && projection % 100 >= 1
                && projection % 100 <= 60
                && projection < (series == 32600 ? 200 : series == 25800 ? 39 : 23);
        return series != 0 && isZone ? series + projection : 0;
    }

    private static boolean isCode(int value) {
        return value >= 1024 && value < USER_DEFINED;
    }
}
