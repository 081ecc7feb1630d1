package org.plumbline.export.internal.laz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.las.LasField;
import org.plumbline.export.internal.las.LasOutput;
import org.plumbline.export.internal.las.PointRecords;

/** Compresses a chunk: its first record as it is, the count, each layer's size, then the layers. */
final class ChunkCoder {
    private final ByteBuffer in;
    private final int format;
    private final Layer[] layers;
    /** Each of the four scanner channels has models of its own. */
    private final @Nullable PointCoder[] points = new PointCoder[4];

    private final @Nullable Items[] items = new Items[4];

    /** The coders of what follows a record's first 30 bytes. */
    private static final class Items {
        final ItemCoder[] coders;
        /** The record that they code against. */
        int last;

        Items(ItemCoder[] coders, int last) {
            this.coders = coders;
            this.last = last;
        }
    }

    private ChunkCoder(ByteBuffer in, int format, int length) {
        this.in = in;
        this.format = format;
        layers = new Layer[PointCoder.LAYERS + format - 6 + length - plainLength(format)];
        Arrays.setAll(layers, i -> new Layer());
    }

    /** A record's length without extra bytes. */
    static int plainLength(int format) {
        return format == 6 ? LasField.COLOUR : format == 7 ? LasField.INFRARED : LasField.INFRARED + 2;
    }

    /** There must be at least one record. */
    static ByteBuffer compress(PointRecords records, int format) {
        ChunkCoder coder = new ChunkCoder(records.buffer(), format, records.length());
        coder.codePoints(records);
        if (coder.layers.length > PointCoder.LAYERS) {
            coder.codeItems(records);
        }
        List<byte[]> parts = Stream.of(coder.layers).map(Layer::finish).toList();
        ByteBuffer out = LasOutput.buffer(records.length()
                + 4
                + parts.stream().mapToInt(part -> 4 + part.length).sum());
        out.put(records.content().limit(records.length())).putInt(records.count());
        parts.forEach(part -> out.putInt(part.length));
        parts.forEach(out::put);
        return out.flip();
    }

    private void codePoints(PointRecords records) {
        PointCoder before = new PointCoder(in, 0, layers);
        points[channelOf(0)] = before;
        for (int last = 0, at = records.length(); at < records.size(); last = at, at += records.length()) {
            PointCoder coder = points[channelOf(at)];
            if (coder == null) {
                coder = new PointCoder(in, last, layers);
                points[channelOf(at)] = coder;
            }
            coder.code(at, before, (channelOf(at) - channelOf(last)) & 3);
            before = coder;
        }
    }

    /**
     * Version 3 of the items, which every reader knows, has two oddities. They use a channel's models only for the point
     * at which the channel changes, and channel 0's otherwise. On a return to models used before, the previous record
     * is still read from, and kept with, the models that are being left.
     */
    private void codeItems(PointRecords records) {
        Items before = openItems(channelOf(0), 0);
        for (int at = records.length(); at < records.size(); at += records.length()) {
            int context = channelOf(at) == channelOf(at - records.length()) ? 0 : channelOf(at);
            Items models = items[context];
            if (models == null) {
                models = openItems(context, before.last);
                before = models;
            }
            for (ItemCoder coder : models.coders) {
                coder.code(at, before.last);
            }
            before.last = at;
            before = models;
        }
    }

    private int channelOf(int at) {
        return (in.get(at + LasField.FLAGS) >> LasField.CHANNEL_SHIFT) & 3;
    }

    private Items openItems(int context, int last) {
        ItemCoder[] coders = new ItemCoder[layers.length - PointCoder.LAYERS];
        int colours = format - 6;
        for (int i = 0; i < coders.length; i++) {
            Layer layer = layers[PointCoder.LAYERS + i];
            coders[i] = i >= colours
                    ? ItemCoder.extraByte(in, layer, plainLength(format) + i - colours)
                    : i == 0 ? ItemCoder.colour(in, layer) : ItemCoder.infrared(in, layer);
        }
        Items opened = new Items(coders, last);
        items[context] = opened;
        return opened;
    }
}
