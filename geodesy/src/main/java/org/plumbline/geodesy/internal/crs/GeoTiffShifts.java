package org.plumbline.geodesy.internal.crs;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** A GeoTIFF of horizontal shifts, in PROJ's profile. What a subgrid's metadata leaves out is as the first grid's. */
final class GeoTiffShifts {
    private static final String TYPE = "HORIZONTAL_OFFSET";
    private static final int GEOGRAPHIC_KEY = 2048;

    private final GeoTiff first;

    private GeoTiffShifts(GeoTiff first) {
        this.first = first;
    }

    /** Throws IllegalArgumentException with the cause. */
    static ShiftGrid.Content read(ByteBuffer file) {
        List<GeoTiff> images = GeoTiff.images(file);
        GeoTiff first = images.get(0);
        String type = first.item("TYPE").orElse(TYPE);
        if (!type.equals(TYPE)) {
            throw new IllegalArgumentException("it is a grid of type " + type + ", not " + TYPE
                    + (type.startsWith("VERTICAL") ? "; a geoid goes with --geoid" : ""));
        }
        if (first.bands() < 2) {
            throw new IllegalArgumentException("it has one band, and shifts need two; a geoid goes with --geoid");
        }
        // Programs that know no better place every image on WGS 84.
        String source = Integer.toString(first.geoKey(GEOGRAPHIC_KEY));
        String target = first.item("target_crs_epsg_code").orElse("");
        GeoTiffShifts shifts = new GeoTiffShifts(first);
        return new ShiftGrid.Content(
                end(target.isEmpty() && source.equals(Datum.WGS84.code()) ? "" : source),
                end(target),
                images.stream()
                        .filter(image -> image.equals(first) || holdsShifts(image))
                        .map(image -> new ShiftGrid.Subgrid(
                                shifts.degrees(image, "latitude_offset", 0),
                                shifts.degrees(image, "longitude_offset", 1)))
                        .toList());
    }

    /** Accuracies and the like may have images of their own. */
    private static boolean holdsShifts(GeoTiff image) {
        return image.bands() >= 2
                && image.item("TYPE").orElse(TYPE).equals(TYPE)
                && (image.item("DESCRIPTION").isEmpty()
                        || IntStream.range(0, image.bands())
                                .anyMatch(band -> image.item("DESCRIPTION", band)
                                        .orElse("")
                                        .equals("latitude_offset")));
    }

    private static ShiftGrid.End end(String code) {
        return DatumTable.ofCrs(code).map(ShiftGrid.End::of).orElse(new ShiftGrid.End("", null, Double.NaN));
    }

    private NodeGrid degrees(GeoTiff image, String description, int usualBand) {
        int band = IntStream.range(0, image.bands())
                .filter(i -> item(image, "DESCRIPTION", i, "").equals(description))
                .findFirst()
                .orElse(usualBand);
        if (!item(image, "DESCRIPTION", band, description).equals(description)) {
            throw new IllegalArgumentException("it has no band of " + description);
        }
        String unit = item(image, "UNITTYPE", band, "arc-second");
        double degrees = switch (unit) {
            case "arc-second" -> 1 / 3600.0;
            case "degree" -> 1;
            case "radian" -> Math.toDegrees(1);
            default ->
                throw new IllegalArgumentException(
                        "its shifts are in '" + unit + "', and arc-second, degree and radian are read");
        };
        // PROJ heeds the sign only of a band that is described as the longitude's.
        boolean westward = item(image, "DESCRIPTION", band, "").equals("longitude_offset")
                && item(image, "positive_value", band, "").equals("west");
        return image.grid(band, westward ? -degrees : degrees);
    }

    private String item(GeoTiff image, String name, int band, String otherwise) {
        return image.item(name, band).or(() -> first.item(name, band)).orElse(otherwise);
    }
}
