package org.plumbline.ingest.internal.packets;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumbline.core.internal.geometry.Vec3;

/** The directions and firing delays of a spinning scanner's channels. */
public final class Beams {
    private static final int STEPS = 36_000;
    /** Azimuths come in hundredths of a degree, so a table and one linear term are exact to a float. */
    private static final double[] SINE = IntStream.range(0, STEPS + STEPS / 4)
            .mapToDouble(i -> Math.sin(2 * Math.PI * i / STEPS))
            .toArray();

    final double[] sine;
    final double[] cosine;
    final double[] azimuth;
    final double[] delay;
    final double[] height;

    /** Metres from the axis to where each beam starts: along the beam's azimuth, and to the right of it. */
    final double[] ahead;

    final double[] aside;
    private boolean rangesFromOrigin;

    /** Each channel's line, as the maker's ROS driver numbers its rings. */
    final int[] line;

    /**
     * Each array has a value for each channel.
     *
     * @param elevation degrees
     * @param azimuth degrees clockwise from the head's own azimuth
     * @param delayMicros after the time of the channel's firing sequence
     * @param focalRadius metres from the axis at which the beams cross the scanner's level plane
     */
    public Beams(double[] elevation, double[] azimuth, double[] delayMicros, double focalRadius) {
        sine = Arrays.stream(elevation)
                .map(angle -> Math.sin(Math.toRadians(angle)))
                .toArray();
        cosine = Arrays.stream(elevation)
                .map(angle -> Math.cos(Math.toRadians(angle)))
                .toArray();
        height = Arrays.stream(elevation)
                .map(angle -> -focalRadius * Math.tan(Math.toRadians(angle)))
                .toArray();
        line = IntStream.range(0, elevation.length).toArray();
        ahead = new double[elevation.length];
        aside = new double[elevation.length];
        this.azimuth = azimuth.clone();
        delay = Arrays.stream(delayMicros).map(micros -> micros * 1e-6).toArray();
    }

    /** Numbers the lines from the lowest beam, and not by channel. */
    public Beams numberedUpwards() {
        Arrays.setAll(line, channel ->
                (int) Arrays.stream(sine).filter(other -> other < sine[channel]).count());
        return this;
    }

    /**
     * Lets every beam start at an optical centre that turns with the head.
     *
     * @param centre metres to the right of the head's azimuth, along it, and up
     * @param fromOrigin whether ranges count from the scanner's origin all the same
     */
    public Beams startingAt(Vec3 centre, boolean fromOrigin) {
        rangesFromOrigin = fromOrigin;
        for (int channel = 0; channel < azimuth.length; channel++) {
            double angle = Math.toRadians(azimuth[channel]);
            ahead[channel] = centre.x() * Math.sin(angle) + centre.y() * Math.cos(angle);
            aside[channel] = centre.x() * Math.cos(angle) - centre.y() * Math.sin(angle);
            height[channel] = centre.z();
        }
        return this;
    }

    /** How far along its beam an echo of some range lies. */
    double travel(int channel, double range) {
        if (!rangesFromOrigin) {
            return range;
        }
        double along = ahead[channel] * cosine[channel] + height[channel] * sine[channel];
        double across = ahead[channel] * sine[channel] - height[channel] * cosine[channel];
        return Math.sqrt(Math.max(0, range * range - across * across - aside[channel] * aside[channel])) - along;
    }

    /** Numbers with spaces between them, repeated to fill a count. */
    public static double[] table(int count, String numbers) {
        String[] words = numbers.strip().split("\\s+", -1);
        return IntStream.range(0, count)
                .mapToDouble(i -> Double.parseDouble(words[i % words.length]))
                .toArray();
    }

    public static double[] table(int count, IntToDoubleFunction ofChannel) {
        return IntStream.range(0, count).mapToDouble(ofChannel).toArray();
    }

    static double sin(double degrees) {
        long step = Math.round(degrees * 100);
        int index = Math.floorMod(step, STEPS);
        return SINE[index] + SINE[index + STEPS / 4] * Math.toRadians(degrees - step / 100.0);
    }
}
