package org.plumbline.gnss.internal.differences;

import org.plumbline.geodesy.internal.frames.Geodetic;

/** The delays of a standard atmosphere. Only their difference between two receivers has to be right. */
public final class Atmosphere {

    /** The Earth's radius over that of a thin ionosphere 350 km up. */
    private static final double SHELL = 6371.0 / (6371 + 350);

    private Atmosphere() {}

    /** Saastamoinen's zenith delay in metres, for the international standard atmosphere at half humidity. */
    public static double zenithDelay(Geodetic place) {
        double height = Math.max(-500, Math.min(11_000, place.height()));
        double kelvin = 288.15 - 0.0065 * height;
        double hectopascals = 1013.25 * Math.pow(kelvin / 288.15, 5.2559);
        double vapour = 0.5 * 6.112 * Math.exp(17.62 * (kelvin - 273.15) / (kelvin - 30.03));
        double gravity = 1 - 0.00266 * Math.cos(2 * Math.toRadians(place.latitude())) - 2.8e-7 * height;
        return 0.0022768 * hectopascals / gravity + 0.002277 * (1255 / kelvin + 0.05) * vapour;
    }

    /** Metres by which the zenith delay falls for a metre of height. */
    public static double lapse(Geodetic place) {
        return zenithDelay(place) - zenithDelay(new Geodetic(place.latitude(), place.longitude(), place.height() + 1));
    }

    /** The troposphere's slant delay over its zenith delay, from the sine of the elevation (Black and Eisner, 1984). */
    public static double troposphereMapping(double sine) {
        return 1.001 / Math.sqrt(0.002001 + sine * sine);
    }

    /** The same for the ionosphere. */
    public static double ionosphereMapping(double sine) {
        return 1 / Math.sqrt(1 - SHELL * SHELL * (1 - sine * sine));
    }
}
