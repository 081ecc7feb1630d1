package org.plumbline.geodesy.internal.crs;

import org.plumbline.core.internal.Text;
import org.plumbline.geodesy.internal.frames.Geodetic;

/** An area of use in degrees. Its west lies beyond its east when it crosses the antimeridian. */
record Area(double west, double south, double east, double north) {
    static final Area WORLD = new Area(-180, -90, 180, 90);

    static Area parse(String text) {
        double[] edges = EpsgTable.numbers(text);
        return new Area(edges[0], edges[1], edges[2], edges[3]);
    }

    double width() {
        return east - west + (east < west ? 360 : 0);
    }

    boolean holds(Geodetic place, double margin) {
        double fromMiddle = Math.IEEEremainder(place.longitude() - west - width() / 2, 360);
        return Math.abs(fromMiddle) <= width() / 2 + margin
                && place.latitude() >= south - margin
                && place.latitude() <= north + margin;
    }

    String describe() {
        return Text.format("latitudes %.2f to %.2f and longitudes %.2f to %.2f", south, north, west, east);
    }
}
