package org.plumbline.export.internal.colour;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.colour.Album.Entry;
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
        @Nullable Entry[] chosen = new Entry[count];
        double[] pixels = new double[2 * count];
        Sight sight = new Sight();
        for (int i = 0; i < count; i++) {
            chosen[i] = choose(xyz, 3 * i, sight);
            pixels[2 * i] = sight.pixel[0];
            pixels[2 * i + 1] = sight.pixel[1];
        }
        // In a short loop of their own, many pixels are on their way from memory at once.
        long[] colours = new long[count];
        for (int i = 0; i < count; i++) {
            Entry entry = chosen[i];
            if (entry != null) {
                colours[i] =
                        tiles.pixel(entry.colours(), entry.view().sensor().width(), (int) (pixels[2 * i] + 0.5), (int)
                                (pixels[2 * i + 1] + 0.5));
            }
        }
        for (int i = 0; i < count; i++) {
            Entry entry = chosen[i];
            if (entry != null) {
                colours[i] = levelled(
                        (int) colours[i], entry, entry.view().sensor().offCentre(pixels[2 * i], pixels[2 * i + 1]));
            }
        }
        return colours;
    }

    /** Leaves the sight on the point's pixel in the picture that it returns. */
    private @Nullable Entry choose(double[] xyz, int at, Sight sight) {
        for (Entry entry : candidates.of(xyz, at)) {
            if (sight.aim(entry.view(), xyz, at) && sees(entry, sight)) {
                return entry;
            }
        }
        return null;
    }

    private boolean sees(Entry entry, Sight sight) {
        Sensor sensor = entry.view().sensor();
        return 1000 * sight.range <= tiles.pixel(entry.depths(), sensor.grid().columns(), sight.column, sight.row)
                && sight.project(sensor)
                && !entry.unlit().get(sensor.blockOf(sight.pixel));
    }

    private static long levelled(int rgb, Entry entry, double offCentre) {
        int red = rgb & 0xff;
        int green = (rgb >> 8) & 0xff;
        int blue = rgb >> 16;
        // The exponential's series is close enough, and the same on every machine.
        double lift = -entry.vignetting() * offCentre;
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
