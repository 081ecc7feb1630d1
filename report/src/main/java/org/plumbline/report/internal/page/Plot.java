package org.plumbline.report.internal.page;

import java.util.List;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.geometry.Vec3;

/** An SVG drawing between two axes. Marks are given in the axes' units, and those outside are left out. */
final class Plot {
    static final int WIDTH = 884;
    static final int LEFT = 56;
    static final int RIGHT = 12;
    private static final int TOP = 24;
    private static final int BOTTOM = 38;
    private final String title;
    private final Axis x;
    private final Axis y;
    private final double width;
    private final double height;
    private final Html marks = new Html();
    private final Html keys = new Html();
    private double keysStart;

    /** The size is that of the area between the axes, in pixels. */
    Plot(String title, Axis x, Axis y, double width, double height) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
        keysStart = LEFT + width;
    }

    /** As wide as the page. */
    static Plot wide(String title, Axis x, Axis y, double height) {
        return new Plot(title, x, y, WIDTH - LEFT - RIGHT, height);
    }

    private double across(double value) {
        return x.share(value) * width;
    }

    private double down(double value) {
        return (1 - y.share(value)) * height;
    }

    /** Points are x and y of a {@link Vec3}. One that is not finite breaks the line. */
    void line(List<Vec3> points, String colour, double thickness) {
        path(points, colour, thickness, true);
    }

    void dots(List<Vec3> points, String colour, double size) {
        path(points, colour, size, false);
    }

    private void path(List<Vec3> points, String colour, double thickness, boolean joined) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (Vec3 point : points) {
            double left = across(point.x());
            double top = down(point.y());
            boolean near = Math.abs(left) < 10 * WIDTH && Math.abs(top) < 10 * WIDTH;
            if (near) {
                Text.fixed(Text.fixed(path.append(drawing ? 'L' : 'M'), left, 1).append(' '), top, 1)
                        .append(drawing ? "" : "h0");
            }
            drawing = near && joined;
        }
        marks.element("path", "", "d", path, "stroke", colour, "stroke-width", thickness);
    }

    /** A band of the plot's whole height. */
    void band(double from, double to, String colour) {
        marks.element(
                "rect",
                "",
                "x",
                across(from),
                "width",
                Math.max(1, across(to) - across(from)),
                "height",
                height,
                "fill",
                colour);
    }

    void label(Vec3 point, String text) {
        if (Double.isFinite(point.x() + point.y())) {
            marks.element("text", text, "x", across(point.x()) + 6, "y", down(point.y()) - 6, "class", "label");
        }
    }

    /** A picture whose lower left corner is the plot's. */
    void image(String uri, double right, double top) {
        marks.element(
                "image",
                "",
                "href",
                uri,
                "y",
                down(top),
                "width",
                across(right),
                "height",
                height - down(top),
                "preserveAspectRatio",
                "none");
    }

    /** Adds to the legend, from the right. */
    void key(String name, String colour) {
        keysStart -= 28 + 6.4 * name.length();
        keys.element("rect", "", "x", keysStart + 12, "y", 6, "width", 10, "height", 10, "rx", 2, "fill", colour);
        keys.element("text", name, "x", keysStart + 26, "y", 15);
    }

    Html draw() {
        double full = LEFT + width + RIGHT;
        double shift = full > WIDTH / 2.0 ? (WIDTH - full) / 2 : 0;
        Html svg = new Html()
                .open(
                        "svg",
                        "viewBox",
                        Text.format("%.0f 0 %.0f %.0f", -shift, full + 2 * shift, TOP + height + BOTTOM),
                        "role",
                        "img",
                        "aria-label",
                        title);
        svg.element("text", title, "x", LEFT, "y", 15, "class", "title").add(keys);
        for (double tick : x.ticks(width / 60)) {
            svg.element(
                    "path",
                    "",
                    "d",
                    Text.format("M%.1f %dv%.1f", LEFT + across(tick), TOP, height + 4),
                    "stroke",
                    "#e8ebee");
            svg.element(
                    "text",
                    Formatting.digits(tick, 6),
                    "x",
                    LEFT + across(tick),
                    "y",
                    TOP + height + 17,
                    "text-anchor",
                    "middle");
        }
        for (double tick : y.label().isEmpty() ? List.<Double>of() : y.ticks(height / (height < 200 ? 25 : 60))) {
            svg.element(
                    "path",
                    "",
                    "d",
                    Text.format("M%d %.1fh%.1f", LEFT - 4, TOP + down(tick), width + 4),
                    "stroke",
                    "#e8ebee");
            svg.element(
                    "text", Formatting.digits(tick, 6), "x", LEFT - 7, "y", TOP + down(tick) + 4, "text-anchor", "end");
        }
        svg.element("text", x.label(), "x", LEFT + width / 2, "y", TOP + height + 33, "text-anchor", "middle");
        svg.element(
                "text",
                y.label(),
                "transform",
                Text.format("translate(11 %.1f) rotate(-90)", TOP + height / 2),
                "text-anchor",
                "middle");
        // An inner svg clips the marks to the axes.
        svg.open("svg", "x", LEFT, "y", TOP, "width", width, "height", height)
                .add(marks)
                .close("svg");
        svg.element(
                "rect", "", "x", LEFT, "y", TOP, "width", width, "height", height, "fill", "none", "stroke", "#8a94a0");
        return svg.close("svg");
    }
}
