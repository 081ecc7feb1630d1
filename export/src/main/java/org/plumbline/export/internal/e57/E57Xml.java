package org.plumbline.export.internal.e57;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.plumbline.core.internal.Version;
import org.plumbline.export.internal.las.LasBounds;
import org.plumbline.export.internal.las.LasLayout;
import org.plumbline.geodesy.internal.frames.GpsTime;

/** The XML section of an E57 file. The standard's lengths are metres, whatever the unit of the CRS. */
final class E57Xml {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<String> COLOURS = List.of("colorRed", "colorGreen", "colorBlue");

    private final StringBuilder out = new StringBuilder();
    private final LasLayout layout;
    private final LasBounds bounds;

    private E57Xml(LasLayout layout, LasBounds bounds) {
        this.layout = layout;
        this.bounds = bounds;
    }

    /** The GPS second from which the points' times count. It lies before them all. */
    static double acquisitionStart(LasLayout layout) {
        return Math.floor(GpsTime.fromUnix(layout.date())) - 1;
    }

    static String of(LasLayout layout, LasBounds bounds, long pointsAt) {
        E57Xml xml = new E57Xml(layout, bounds);
        xml.root(pointsAt);
        return xml.out.toString();
    }

    private void root(long pointsAt) {
        out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        String namespaces =
                " xmlns=\"http://www.astm.org/COMMIT/E57/2010-e57-v1.0\" xmlns:las=\"http://www.astm.org/COMMIT/E57/2010-las-v1.0\"";
        element("e57Root", "Structure", namespaces, () -> {
            text("formatName", "ASTM E57 3D Imaging Data File");
            text("guid", guid("file"));
            integer("versionMajor", 1);
            integer("versionMinor", 0);
            text("e57LibraryVersion", "Plumbline " + Version.current());
            text("coordinateMetadata", layout.wkt());
            element(
                    "data3D",
                    "Vector",
                    " allowHeterogeneousChildren=\"1\"",
                    () -> structure("vectorChild", () -> scan(pointsAt)));
            element("images2D", "Vector", " allowHeterogeneousChildren=\"1\"", () -> {});
        });
    }

    private void scan(long pointsAt) {
        text("guid", guid("scan"));
        text("name", "cloud");
        // The offset is the scan's pose, so the points stay small for a reader that holds them as floats.
        structure("pose", () -> {
            structure("rotation", () -> {
                real("w", 1);
                AXES.forEach(axis -> real(axis, 0));
            });
            structure(
                    "translation",
                    () -> eachAxis(axis -> real(AXES.get(axis), layout.offset().get(axis) * unit(axis))));
        });
        structure("acquisitionStart", () -> {
            real("dateTimeValue", acquisitionStart(layout));
            integer("isAtomicClockReferenced", 0);
        });
        structure(
                "cartesianBounds",
                () -> eachAxis(axis -> {
                    real(AXES.get(axis) + "Minimum", bounds.least(axis) * step(axis));
                    real(AXES.get(axis) + "Maximum", bounds.most(axis) * step(axis));
                }));
        structure("intensityLimits", () -> limits("intensity", 0xffff));
        if (layout.coloured()) {
            structure("colorLimits", () -> COLOURS.forEach(colour -> limits(colour, 0xff)));
        }
        element(
                "points",
                "CompressedVector",
                " fileOffset=\"" + pointsAt + "\" recordCount=\"" + bounds.count() + "\"",
                () -> {
                    structure("prototype", this::prototype);
                    element("codecs", "Vector", " allowHeterogeneousChildren=\"1\"", () -> {});
                });
    }

    private void prototype() {
        eachAxis(axis -> field(
                "cartesian" + "XYZ".charAt(axis),
                "ScaledInteger",
                range(Integer.MIN_VALUE, Integer.MAX_VALUE) + " scale=\"" + step(axis) + "\""));
        field("intensity", "Integer", range(0, 0xffff));
        field("timeStamp", "Float", "");
        field("las:classification", "Integer", range(0, 0xff));
        if (layout.coloured()) {
            COLOURS.forEach(colour -> field(colour, "Integer", range(0, 0xff)));
        }
    }

    private double unit(int axis) {
        return Math.abs(layout.unit().get(axis));
    }

    private double step(int axis) {
        return unit(axis) / layout.stepsPerUnit();
    }

    /** Made from the content, so that a rerun gives the same bytes, and each tile has its own. */
    private String guid(String part) {
        StringBuilder content = new StringBuilder(part + " " + layout.date() + " " + bounds.count());
        eachAxis(axis ->
                content.append(' ').append(bounds.least(axis)).append(' ').append(bounds.most(axis)));
        return "{" + UUID.nameUUIDFromBytes(content.toString().getBytes(StandardCharsets.UTF_8)) + "}";
    }

    private static void eachAxis(IntConsumer action) {
        IntStream.range(0, 3).forEach(action);
    }

    private static String range(int least, int most) {
        return " minimum=\"" + least + "\" maximum=\"" + most + "\"";
    }

    private void limits(String field, int most) {
        integer(field + "Minimum", 0);
        integer(field + "Maximum", most);
    }

    private void field(String name, String type, String attributes) {
        element(name, type, attributes, () -> out.append(0));
    }

    private void text(String name, String value) {
        element(
                name,
                "String",
                "",
                () -> out.append("<![CDATA[")
                        .append(value.replaceAll("\\p{Cntrl}", " ").replace("]]>", "]]]]><![CDATA[>"))
                        .append("]]>"));
    }

    private void integer(String name, int value) {
        element(name, "Integer", "", () -> out.append(value));
    }

    private void real(String name, double value) {
        element(name, "Float", "", () -> out.append(value));
    }

    private void structure(String name, Runnable children) {
        element(name, "Structure", "", children);
    }

    private void element(String name, String type, String attributes, Runnable content) {
        out.append('<')
                .append(name)
                .append(" type=\"")
                .append(type)
                .append('"')
                .append(attributes)
                .append('>');
        content.run();
        out.append("</").append(name).append(">\n");
    }
}
