package org.plumbline.export.internal.colour;

import java.nio.file.Path;
import org.plumbline.export.internal.place.Palette;

/** Gives each point the levelled colour of its pixel in the nearest key picture in which nothing hides it. */
public final class AlbumPalette implements Palette, AutoCloseable {
    private static final int WHITE = 0xffff;

    /** Black means unseen, so no seen point is darker than this, which is 1 to a reader that keeps eight bits. */
    private static final int DARKEST = 257;

    private final Candidates candidates;
    private final TileFile tiles;

    public AlbumPalette(Album album) {
        candidates = new Candidates(album);
        tiles = new TileFile(Path.of(album.file));
    }

    @Override
    public long[] colours(double[] xyz, int count) {
        long[] colours = new long[count];
        double[] pixel = new double[2];
        for (int i = 0; i < count; i++) {
            for (Album.Entry entry : candidates.of(xyz, 3 * i)) {
                double range = entry.view().project(xyz, 3 * i, pixel);
                if (range > 0 && sees(entry, pixel, range)) {
                    colours[i] = colour(entry, pixel);
                    break;
                }
            }
        }
        return colours;
    }

    private boolean sees(Album.Entry entry, double[] pixel, double range) {
        Sensor sensor = entry.view().sensor();
        int column = (int) (pixel[0] + 0.5) / sensor.block();
        int row = (int) (pixel[1] + 0.5) / sensor.block();
        int columns = sensor.columns();
        return 1000 * range <= tiles.pixel(entry.depths(), columns, column, row)
                && !entry.unlit().get(row * columns + column);
    }

    private long colour(Album.Entry entry, double[] pixel) {
        Sensor sensor = entry.view().sensor();
        int rgb = tiles.pixel(entry.colours(), sensor.width(), (int) (pixel[0] + 0.5), (int) (pixel[1] + 0.5));
        int red = rgb & 0xff;
        int green = (rgb >> 8) & 0xff;
        int blue = rgb >> 16;
        // The exponential's series is close enough, and the same on every machine.
        double lift = -entry.vignetting() * sensor.offCentre(pixel);
        double gain = WHITE / 255.0 * entry.gain() * (1 + lift * (1 + lift * (0.5 + lift / 6)));
        // A colour that would pass white keeps its hue.
        gain = Math.min(gain, (double) WHITE / Math.max(1, Math.max(red, Math.max(green, blue))));
        return level(red, gain) | level(green, gain) << 16 | level(blue, gain) << 32;
    }

    private static long level(int sample, double gain) {
        return Math.max(DARKEST, (int) (sample * gain + 0.5));
    }

    @Override
    public void close() {
        tiles.close();
    }
}
