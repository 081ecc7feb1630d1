package org.plumbline.geodesy.internal.crs;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** Shifts of latitude and longitude from one datum to another, from an NTv2 or GeoTIFF file. Only the part in use is read. */
final class ShiftGrid {
    /** The most in one file. */
    static final int MOST_SUBGRIDS = 10_000;

    /** Degrees. No two datums lie further apart. */
    private static final double LARGEST_SHIFT = 0.1;

    private static final String ADVICE = ". --grid takes a whole NTv2 or GeoTIFF grid of latitude and longitude shifts";

    /** Degrees north and east. */
    record Subgrid(NodeGrid north, NodeGrid east) {}

    /**
     * What a file says of one of its two datums.
     *
     * @param datum null when EPSG has none of that name or code
     * @param radius of the ellipsoid; NaN when not stated
     */
    record End(String name, @Nullable Datum datum, double radius) {
        static End of(Datum datum) {
            return new End(datum.name(), datum, datum.radius());
        }
    }

    /** What a reader finds in a file. */
    record Content(End from, End to, List<Subgrid> subgrids) {}

    final Path file;
    final End from;
    final End to;
    /** Finest first. */
    private final List<Subgrid> subgrids;

    private ShiftGrid(Path file, Content content) {
        this.file = file;
        from = content.from;
        to = content.to;
        subgrids = content.subgrids.stream()
                .sorted(Comparator.comparingDouble(subgrid -> subgrid.north.longitudeStep()))
                .toList();
    }

    static ShiftGrid read(Path file) {
        return new GridFile(file, ADVICE)
                .read(bytes ->
                        new ShiftGrid(file, GeoTiff.recognises(bytes) ? GeoTiffShifts.read(bytes) : Ntv2.read(bytes)));
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    Geodetic forward(Geodetic place) {
        try {
            for (Subgrid subgrid : subgrids) {
                double north = subgrid.north.at(place);
                double east = Double.isNaN(north) ? north : subgrid.east.at(place);
                if (Math.hypot(north, east) > LARGEST_SHIFT) {
                    throw new IllegalArgumentException(Text.format(
                            "its shift at latitude %.5f, longitude %.5f is over the limit of %s degrees",
                            place.latitude(), place.longitude(), LARGEST_SHIFT));
                }
                if (!Double.isNaN(east)) {
                    return new Geodetic(place.latitude() + north, place.longitude() + east, place.height());
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new GridFile(file, ADVICE).damaged(e);
        }
        throw new InputException(
                file,
                Text.format(
                        "has no shift at latitude %.5f, longitude %.5f. Give a --grid that covers the whole site",
                        place.latitude(), place.longitude()));
    }

    /** The place that {@link #forward} takes to this one. The shifts change slowly, so a few rounds find it. */
    Geodetic inverse(Geodetic place) {
        Geodetic guess = place;
        for (int round = 0; round < 10; round++) {
            Geodetic reached = forward(guess);
            double north = place.latitude() - reached.latitude();
            double east = place.longitude() - reached.longitude();
            guess = new Geodetic(guess.latitude() + north, guess.longitude() + east, place.height());
            if (Math.hypot(north, east) < 1e-12) {
                break;
            }
        }
        return guess;
    }
}
