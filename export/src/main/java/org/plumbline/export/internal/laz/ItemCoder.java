package org.plumbline.export.internal.laz;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.plumbline.export.internal.las.LasField;

/** Codes one of the items that may follow the first 30 bytes of a record, for one scanner channel. */
interface ItemCoder {
    /** Codes the record at an index against an earlier one. */
    void code(int at, int last);

    /** Red, green and blue: which of their bytes changed, then each as a difference that red's change predicts. */
    static ItemCoder colour(ByteBuffer in, Layer layer) {
        SymbolModel changes = new SymbolModel(128);
        @Nullable SymbolModel[] differences = new SymbolModel[6];
        int[] now = new int[6];
        int[] before = new int[6];
        return (at, last) -> {
            int changed = 0;
            for (int i = 0; i < 6; i++) {
                now[i] = in.get(at + LasField.COLOUR + i) & 0xff;
                before[i] = in.get(last + LasField.COLOUR + i) & 0xff;
                changed |= (now[i] != before[i] ? 1 << i : 0) | (now[i] != now[i % 2] ? 64 : 0);
            }
            layer.needIf(changed != 0);
            layer.symbol(changes, changed);
            // Both of red's bytes; then, unless it is grey, the low bytes of green and blue and their high ones.
            for (int turn = 0; turn < (changed < 64 ? 2 : 6); turn++) {
                int i = turn == 3 ? 4 : turn == 4 ? 3 : turn;
                int trend = i < 2 ? 0 : now[i % 2] - before[i % 2];
                int predicted = before[i] + (i < 4 ? trend : (trend + now[i - 2] - before[i - 2]) / 2);
                if (now[i] != before[i]) {
                    layer.symbol(
                            SymbolModel.of(differences, i, 256),
                            (now[i] - Math.max(0, Math.min(255, predicted))) & 0xff);
                }
            }
        };
    }

    /** Near infrared: which of its two bytes changed, then their differences. */
    static ItemCoder infrared(ByteBuffer in, Layer layer) {
        SymbolModel changes = new SymbolModel(4);
        SymbolModel lows = new SymbolModel(256);
        SymbolModel highs = new SymbolModel(256);
        return (at, last) -> {
            int low = (in.get(at + LasField.INFRARED) - in.get(last + LasField.INFRARED)) & 0xff;
            int high = (in.get(at + LasField.INFRARED + 1) - in.get(last + LasField.INFRARED + 1)) & 0xff;
            layer.needIf(low + high > 0);
            layer.symbol(changes, Math.min(low, 1) + 2 * Math.min(high, 1));
            if (low > 0) {
                layer.symbol(lows, low);
            }
            if (high > 0) {
                layer.symbol(highs, high);
            }
        };
    }

    /** One extra byte, as a difference. */
    static ItemCoder extraByte(ByteBuffer in, Layer layer, int field) {
        SymbolModel differences = new SymbolModel(256);
        return (at, last) -> {
            int difference = (in.get(at + field) - in.get(last + field)) & 0xff;
            layer.needIf(difference > 0);
            layer.symbol(differences, difference);
        };
    }
}
