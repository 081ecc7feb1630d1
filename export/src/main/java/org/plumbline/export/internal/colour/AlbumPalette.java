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
        Sight sight = new Sight();
        for (int i = 0; i < count; i++) {
            for (Album.Entry entry : candidates.of(xyz, 3 * i)) {
                if (sight.aim(entry.view(), xyz, 3 * i) && sees(entry, sight)) {
                    colours[i] = colour(entry, sight.pixel);
                    break;
                }
            }
        }
        return colours;
    }

    private boolean sees(Album.Entry entry, Sight sight) {
        Sensor sensor = entry.view().sensor();
        return 1000 * sight.range <= tiles.pixel(entry.depths(), sensor.grid().columns(), sight.column, sight.row)
                && sight.project(sensor)
                && !entry.unlit().get(sensor.blockOf(sight.pixel));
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
