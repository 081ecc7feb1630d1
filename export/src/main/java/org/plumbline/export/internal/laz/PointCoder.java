package org.plumbline.export.internal.laz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.las.LasField;

/** Codes the 30 bytes of point format 6 for one scanner channel, each field against that channel's previous point. */
final class PointCoder {
    /** The layers, in a chunk's order. */
    static final int LAYERS = 9;

    private static final int XY = 0;
    private static final int Z = 1;
    private static final int CLASS = 2;
    private static final int FLAGS = 3;
    private static final int INTENSITY = 4;
    private static final int SCAN_ANGLE = 5;
    private static final int USER_DATA = 6;
    private static final int SOURCE_ID = 7;
    private static final int TIME = 8;
    /** The format's table of which returns share a prediction of X and Y: a row for each count, a digit for each number. */
    private static final String RETURN_KINDS = "0123453445555555" + "1013333333333333" + "2124444444433333"
            + "3345444444444444" + "4344544444444444" + "5344454444444444" + "3344445444444444" + "4344444544444444"
            + "4344444454444444" + "5344444445444444" + "5344444444544444" + "5334444444455444" + "5334444444455544"
            + "5334444444445554" + "5334444444444555" + "5334444444444455";

    private final ByteBuffer in;
    private final Layer[] layers;
    private final @Nullable SymbolModel[] changes = new SymbolModel[8];
    private final @Nullable SymbolModel[] counts = new SymbolModel[16];
    private final @Nullable SymbolModel[] numbers = new SymbolModel[16];
    private final @Nullable SymbolModel[] classes = new SymbolModel[64];
    private final @Nullable SymbolModel[] flags = new SymbolModel[64];
    private final @Nullable SymbolModel[] userData = new SymbolModel[64];
    private final SymbolModel channelSteps = new SymbolModel(3);
    private final SymbolModel numberSteps = new SymbolModel(13);
    private final IntegerCoder xs;
    private final IntegerCoder ys;
    private final IntegerCoder zs;
    private final IntegerCoder intensities;
    private final IntegerCoder scanAngles;
    private final IntegerCoder sourceIds;
    private final TimeCoder times;
    private final RunningMedian[] xSteps = new RunningMedian[12];
    private final RunningMedian[] ySteps = new RunningMedian[12];
    private final int[] lastZ = new int[8];
    private final int[] lastIntensity = new int[8];
    /** Where the previous record lies. */
    private int last;

    private int lastTimeChanged;

    PointCoder(ByteBuffer in, int first, Layer[] layers) {
        this.in = in;
        this.layers = layers;
        last = first;
        xs = new IntegerCoder(layers[XY], 32, 2);
        ys = new IntegerCoder(layers[XY], 32, 22);
        zs = new IntegerCoder(layers[Z], 32, 20);
        intensities = new IntegerCoder(layers[INTENSITY], 16, 4);
        scanAngles = new IntegerCoder(layers[SCAN_ANGLE], 16, 2);
        sourceIds = new IntegerCoder(layers[SOURCE_ID], 16, 1);
        times = new TimeCoder(layers[TIME], in.getLong(first + LasField.TIME));
        Arrays.setAll(xSteps, i -> new RunningMedian());
        Arrays.setAll(ySteps, i -> new RunningMedian());
        Arrays.fill(lastZ, in.getInt(first + 8));
        Arrays.fill(lastIntensity, in.getChar(first + LasField.INTENSITY));
        layers[XY].needIf(true);
        layers[Z].needIf(true);
    }

    /**
     * Codes the record at an index.
     *
     * @param before the coder of the record before it, whose models say what has changed
     * @param channelStep how far this channel lies after that coder's, from 0 to 3
     */
    void code(int at, PointCoder before, int channelStep) {
        int number = number(at);
        int count = count(at);
        int timeChanged = in.getLong(at + LasField.TIME) != in.getLong(last + LasField.TIME) ? 1 : 0;
        boolean angleChanged = in.getChar(at + LasField.SCAN_ANGLE) != in.getChar(last + LasField.SCAN_ANGLE);
        boolean sourceChanged = in.getChar(at + LasField.SOURCE_ID) != in.getChar(last + LasField.SOURCE_ID);
        int numberStep = (number - number(last)) & 15;
        before.codeChanges(
                (sourceChanged ? 32 : 0)
                        | timeChanged << 4
                        | (angleChanged ? 8 : 0)
                        | (count != count(last) ? 4 : 0)
                        | (numberStep < 2 ? numberStep : numberStep == 15 ? 2 : 3),
                channelStep);
        if (count != count(last)) {
            layers[XY].symbol(SymbolModel.of(counts, count(last), 16), count);
        }
        if (numberStep >= 2 && numberStep < 15) {
            layers[XY].symbol(
                    timeChanged == 1 ? SymbolModel.of(numbers, number(last), 16) : numberSteps,
                    timeChanged == 1 ? number : numberStep - 2);
        }
        codePosition(at, number, count, timeChanged);
        codeAttributes(at, (number == 1 ? 2 : 0) + (number >= count ? 1 : 0), timeChanged);
        if (angleChanged) {
            codeChanged(at, SCAN_ANGLE, scanAngles, LasField.SCAN_ANGLE, timeChanged);
        }
        if (sourceChanged) {
            codeChanged(at, SOURCE_ID, sourceIds, LasField.SOURCE_ID, 0);
        }
        if (timeChanged == 1) {
            layers[TIME].needIf(true);
            times.code(in.getLong(at + LasField.TIME));
        }
        last = at;
        lastTimeChanged = timeChanged;
    }

    private void codeChanges(int changed, int channelStep) {
        int context = (number(last) == 1 ? 1 : 0) + (number(last) >= count(last) ? 2 : 0) + 4 * lastTimeChanged;
        layers[XY].symbol(SymbolModel.of(changes, context, 128), changed | (channelStep > 0 ? 64 : 0));
        if (channelStep > 0) {
            layers[XY].symbol(channelSteps, channelStep - 1);
        }
    }

    /** How badly X was predicted is the context for Y, and both for Z. */
    private void codePosition(int at, int number, int count, int timeChanged) {
        int kind = 2 * (RETURN_KINDS.charAt(16 * count + number) - '0') + timeChanged;
        int level = Math.min(7, Math.abs(count - number));
        int single = count == 1 ? 1 : 0;
        int dx = in.getInt(at) - in.getInt(last);
        int dy = in.getInt(at + 4) - in.getInt(last + 4);
        int xBits = xs.code(xSteps[kind].median(), dx, single);
        int yBits = ys.code(ySteps[kind].median(), dy, single + Math.min(20, xBits & ~1));
        zs.code(lastZ[level], in.getInt(at + 8), single + Math.min(18, ((xBits + yBits) / 2) & ~1));
        xSteps[kind].add(dx);
        ySteps[kind].add(dy);
        lastZ[level] = in.getInt(at + 8);
    }

    /** The place is 3 for an only return, 2 for a first, 1 for a last and 0 for one between. */
    private void codeAttributes(int at, int place, int timeChanged) {
        int lastClass = unsigned(last + LasField.CLASS);
        int lastUserData = unsigned(last + LasField.USER_DATA);
        codeSymbol(
                CLASS,
                SymbolModel.of(classes, 2 * (lastClass & 31) + place / 3, 256),
                lastClass,
                unsigned(at + LasField.CLASS));
        codeSymbol(FLAGS, SymbolModel.of(flags, flagsOf(last), 64), flagsOf(last), flagsOf(at));
        codeSymbol(
                USER_DATA,
                SymbolModel.of(userData, lastUserData / 4, 256),
                lastUserData,
                unsigned(at + LasField.USER_DATA));
        int intensity = in.getChar(at + LasField.INTENSITY);
        layers[INTENSITY].needIf(intensity != in.getChar(last + LasField.INTENSITY));
        intensities.code(lastIntensity[2 * place + timeChanged], intensity, place);
        lastIntensity[2 * place + timeChanged] = intensity;
    }

    private void codeSymbol(int layer, SymbolModel model, int previous, int value) {
        layers[layer].needIf(value != previous);
        layers[layer].symbol(model, value);
    }

    private void codeChanged(int at, int layer, IntegerCoder coder, int field, int context) {
        layers[layer].needIf(true);
        coder.code(in.getChar(last + field), in.getChar(at + field), context);
    }

    private int number(int at) {
        return unsigned(at + LasField.RETURNS) & 15;
    }

    private int count(int at) {
        return unsigned(at + LasField.RETURNS) >> 4;
    }

    /** Without the channel's two bits. */
    private int flagsOf(int at) {
        return (unsigned(at + LasField.FLAGS) & 15) | (unsigned(at + LasField.FLAGS) >> 6) << 4;
    }

    private int unsigned(int at) {
        return in.get(at) & 0xff;
    }
}
