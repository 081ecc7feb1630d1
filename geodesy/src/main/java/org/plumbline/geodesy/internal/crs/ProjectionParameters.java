package org.plumbline.geodesy.internal.crs;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A PROJCS's parameters in degrees and metres, whatever its dialect calls them. */
final class ProjectionParameters {
    private final Map<String, Double> values = new HashMap<>();
    private final double degrees;
    private final double metres;
    private final double primeMeridian;

    ProjectionParameters(Wkt projected) {
        projected.all("PARAMETER").forEach(parameter -> values.put(parameter.plainName(), parameter.number(1)));
        Wkt geographic = projected.child("GEOGCS");
        double unit = Math.toDegrees(geographic.child("UNIT").number(1));
        degrees = Math.rint(unit * 1e11) / 1e11;
        metres = projected.child("UNIT").number(1);
        primeMeridian = geographic.child("PRIMEM").number(1);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    double number(double otherwise, String... names) {
        return Stream.of(names)
                .map(values::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(otherwise);
    }

    double angle(String... names) {
        return degrees * number(0, names);
    }

    double latitude() {
        return angle(
                "latitudeoforigin",
                "latitudeofcenter",
                "latitudeofnaturalorigin",
                "latitudeofstandardparallel",
                "latitudeofprojectioncentre");
    }

    /** East of Greenwich. */
    double longitude() {
        return primeMeridian
                + angle("centralmeridian", "longitudeofcenter", "longitudeofnaturalorigin", "longitudeoforigin");
    }

    double scale() {
        return number(1, "scalefactor", "scalefactoratnaturalorigin");
    }

    double falseEasting() {
        return metres * number(0, "falseeasting", "eastingatfalseorigin");
    }

    double falseNorthing() {
        return metres * number(0, "falsenorthing", "northingatfalseorigin");
    }
}
