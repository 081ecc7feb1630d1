package org.plumbline.export.internal.colour;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.core.internal.store.Disk;

/**
 * A scratch file of rasters with three bytes a pixel, in small square tiles. Any pixel of any picture is then one short read
 * away, and memory holds only the tiles that were last used.
 */
final class TileFile implements AutoCloseable {
    /** The largest value of a pixel. */
    static final int FULL = 0xffffff;

    private static final int SHIFT = 5;
    private static final int MASK = (1 << SHIFT) - 1;
    static final int TILE_BYTES = 3 << (2 * SHIFT);

    /** About 100 MB. */
    private static final int CACHED = 1 << 15;

    private final Path file;
    private final FileChannel channel;
    private final @Nullable Tile[] cache = new Tile[CACHED];

    private record Tile(int number, byte[] bytes) {}

    TileFile(Path file) {
        this.file = file;
        try {
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** How many tiles a raster takes. */
    static int tiles(int width, int height) {
        return ((width + MASK) >> SHIFT) * ((height + MASK) >> SHIFT);
    }

    /** A raster as it stands in the file, from its pixels by their index, row by row. */
    static ByteBuffer pack(int width, int height, IntUnaryOperator pixels) {
        byte[] bytes = new byte[tiles(width, height) * TILE_BYTES];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = tile(width, x, y) * TILE_BYTES + within(x, y);
                int value = pixels.applyAsInt(y * width + x);
                bytes[at] = (byte) value;
                bytes[at + 1] = (byte) (value >> 8);
                bytes[at + 2] = (byte) (value >> 16);
            }
        }
        return ByteBuffer.wrap(bytes);
    }

    private static int tile(int width, int x, int y) {
        return (y >> SHIFT) * ((width + MASK) >> SHIFT) + (x >> SHIFT);
    }

    private static int within(int x, int y) {
        return 3 * ((y & MASK) << SHIFT | (x & MASK));
    }

    /** Of the raster that starts at a tile. No lock is needed: two threads would read equal tiles. */
    int pixel(int first, int width, int x, int y) {
        int number = first + tile(width, x, y);
        Tile tile = cache[number & (CACHED - 1)];
        if (tile == null || tile.number != number) {
            tile = read(number);
            cache[number & (CACHED - 1)] = tile;
        }
        int at = within(x, y);
        return (tile.bytes[at] & 0xff) | (tile.bytes[at + 1] & 0xff) << 8 | (tile.bytes[at + 2] & 0xff) << 16;
    }

    private Tile read(int number) {
        ByteBuffer bytes = ByteBuffer.allocate(TILE_BYTES);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, (long) number * TILE_BYTES + bytes.position()) < 0) {
                    throw new EOFException("a scratch file has shrunk");
                }
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
        return new Tile(number, bytes.array());
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }
}
