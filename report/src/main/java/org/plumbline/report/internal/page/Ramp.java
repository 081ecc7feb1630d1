package org.plumbline.report.internal.page;

/** Colours for the values along an axis. Each ramp of a map darkens or lightens steadily, so that it survives a grey print. */
record Ramp(Axis axis, int[] stops) {
    static final int[] HEAT = {0xfbe7a1, 0xf9a93f, 0xe25c3a, 0xa3245c, 0x451077};
    static final int[] SEA = {0xe6f2c2, 0x8fd0b0, 0x3ba3bd, 0x2560a8, 0x14225c};
    static final int[] TRACK = {0x19b8a0, 0x2b74d6, 0x8a36c0, 0xd11f3f};
    static final int[] TIME = {0xf09a1a, 0xd6455d, 0x7a3fb0, 0x153f9e};
    /** For dots on a photograph, where only bright colours show. */
    static final int[] RANGE = {0xff2020, 0xffe000, 0x20ff40, 0x00e0ff, 0x4040ff};

    private static final int SHADES = 24;

    /** As 0xRRGGBB, in a few shades; the ends serve for values beyond the axis. */
    int rgb(double value) {
        return at(Math.rint(Math.max(0, Math.min(1, axis.share(value))) * (SHADES - 1)) / (SHADES - 1));
    }

    private int at(double share) {
        double where = share * (stops.length - 1);
        int below = Math.min((int) where, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (where - below) * (((stops[below + 1] >> shift) & 0xff) - from)) << shift;
        }
        return rgb;
    }

    static String css(int rgb) {
        return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
    }

    Html legend() {
        double left = 520;
        double width = 330;
        Html svg = new Html()
                .open("svg", "viewBox", "0 0 " + Plot.WIDTH + " 34", "role", "img", "aria-label", axis.label());
        svg.element("text", axis.label(), "x", left - 14, "y", 14, "text-anchor", "end");
        for (int i = 0; i < SHADES; i++) {
            svg.element(
                    "rect",
                    "",
                    "x",
                    left + i * width / SHADES,
                    "y",
                    4,
                    "width",
                    width / SHADES + 0.5,
                    "height",
                    12,
                    "fill",
                    css(at(i / (SHADES - 1.0))));
        }
        axis.ticks(6)
                .forEach(tick -> svg.element(
                        "text",
                        Formatting.digits(tick, 4),
                        "x",
                        left + width * axis.share(tick),
                        "y",
                        30,
                        "text-anchor",
                        "middle"));
        return svg.close("svg");
    }
}
