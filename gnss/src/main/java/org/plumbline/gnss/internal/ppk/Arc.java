package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.core.internal.Quantile;
import org.plumbline.gnss.internal.differences.Difference;

/** One signal's carrier phase for as long as it does not slip. */
final class Arc {
    final int first;
    final List<Measurement> measurements = new ArrayList<>();
    Ambiguity ambiguity = new Ambiguity(this);
    /** The whole cycles in the phase beyond its {@link #ambiguity}. */
    long cycles;
    /** Whether its ambiguity may be fixed. */
    boolean whole;

    /** Starts at an epoch. */
    Arc(int first, Difference start) {
        this.first = first;

        whole = !start.halfCycle();
    }

    /** Once it is complete, its codes show roughly how many cycles there are. */
    void guessCycles() {
        cycles = Math.round(Quantile.median(measurements.stream()
                .map(each -> each.difference)
                .mapToDouble(each -> (each.phase() - each.code()) / each.wavelength())
                .toArray()));
    }

    int last() {
        return first + measurements.size() - 1;
    }

    /** Undoes its fix for good. */
    void release() {
        ambiguity.arcs.remove(this);
        ambiguity = new Ambiguity(this);
        whole = false;
    }
}
