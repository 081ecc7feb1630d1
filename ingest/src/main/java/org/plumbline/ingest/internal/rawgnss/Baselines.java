package org.plumbline.ingest.internal.rawgnss;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.plumbline.core.UsageException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.core.internal.store.Json;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Receivers' positions as text, and the distances between those that {@code info} found. */
public final class Baselines {
    static final String POSITION = "position";

    private static final String NUMBER = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)\\s*";

    private Baselines() {}

    /** Whether Earth-centred coordinates are within 10 km of the ellipsoid. Files write zeros for an unknown position. */
    public static boolean isOnEarth(Vec3 ecef) {
        return ecef.norm() > 6e6 && Math.abs(Geodetic.ofEcef(ecef).height()) < 1e4;
    }

    /** Earth-centred coordinates from the value of {@code --base-position}. */
    public static Vec3 position(String text) {
        if (text.matches(NUMBER + "," + NUMBER + "," + NUMBER)) {
            Vec3 given = Vec3.at(
                    Arrays.stream(text.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray(),
                    0);
            Vec3 ecef = Math.abs(given.x()) <= 90 && Math.abs(given.y()) <= 360 && Math.abs(given.z()) < 1e4
                    ? new Geodetic(given.x(), given.y(), given.z()).ecef()
                    : given;
            if (isOnEarth(ecef)) {
                return ecef;
            }
        }
        throw new UsageException(
                "--base-position " + text
                        + ": must be a place on the Earth, as X,Y,Z in Earth-centred metres, or as latitude,longitude,height in degrees and metres above the ellipsoid");
    }

    static String text(Vec3 ecef) {
        return Text.format("%.4f,%.4f,%.4f", ecef.x(), ecef.y(), ecef.z());
    }

    /** A line for each file that states a position, with its distance from the first that does. */
    public static List<String> among(List<Map<String, Object>> inventories) {
        List<Map<String, Object>> placed = inventories.stream()
                .filter(each -> Json.object(each.get("details")).containsKey(POSITION))
                .toList();
        return placed.stream()
                .skip(1)
                .map(other -> Text.format(
                        "baseline from %s to %s: %.3f km, between the positions that they state",
                        String.valueOf(placed.get(0).get("file")),
                        String.valueOf(other.get("file")),
                        stated(placed.get(0)).distance(stated(other)) / 1000))
                .toList();
    }

    private static Vec3 stated(Map<String, Object> inventory) {
        return position(String.valueOf(Json.object(inventory.get("details")).get(POSITION)));
    }
}
