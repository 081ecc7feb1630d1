package org.plumbline.ingest.internal.rinex;

import org.jspecify.annotations.Nullable;
import org.plumbline.core.InputException;
import org.plumbline.core.internal.Text;
import org.plumbline.core.internal.text.TextFile;
import org.plumbline.ingest.internal.rawgnss.GnssSink;

/** A file's lines, with one to put back, and a tally of those that could not be read. */
final class Lines {
    private final TextFile text;
    private @Nullable String returned;
    private int damaged;
    private int firstDamaged;
    private int lastDamaged;
    private boolean cut;

    Lines(TextFile text) {
        this.text = text;
    }

    @Nullable
    String next() {
        String line = returned != null ? returned : text.next();
        returned = null;
        return line;
    }

    void putBack(String line) {
        returned = line;
    }

    /** Whether the line last read had its line end. */
    boolean terminated() {
        return text.terminated();
    }

    int number() {
        return text.line();
    }

    InputException refusal(String cause) {
        return text.refusal(cause);
    }

    /** Notes that the line last read is passed over. */
    void damaged() {
        if (text.terminated()) {
            damaged(text.line());
        } else {
            cut = true;
        }
    }

    void damaged(int line) {
        if (line != lastDamaged) {
            firstDamaged = damaged++ == 0 ? line : firstDamaged;
            lastDamaged = line;
        }
    }

    /** Notes that the file ends within a record. */
    void cut() {
        cut = true;
    }

    boolean isCut() {
        return cut;
    }

    void tell(GnssSink sink) {
        if (damaged > 0) {
            sink.warn(Text.format(
                    damaged == 1
                            ? "line %2$d is damaged, and is left out"
                            : "%,d lines are damaged, from line %d to line %d, and are left out",
                    damaged,
                    firstDamaged,
                    lastDamaged));
        }
        if (cut) {
            sink.warn("it is cut off at line " + text.line() + ". Everything before the cut is kept");
        }
    }
}
