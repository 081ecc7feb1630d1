package org.plumbline.gnss.internal.ppk;

import java.util.ArrayList;
import java.util.List;

/**
 * The unknown cycles of a single difference. Only double differences are whole numbers, so to fix one is to join two
 * ambiguities: from then on their arcs share one unknown.
 */
final class Ambiguity {
    final List<Arc> arcs = new ArrayList<>();

    Ambiguity(Arc arc) {
        arcs.add(arc);
    }

    /** Takes over the arcs of an ambiguity that is so many cycles greater. */
    void absorb(Ambiguity other, long cycles) {
        for (Arc arc : other.arcs) {
            arc.cycles += cycles;
            arc.ambiguity = this;
        }
        arcs.addAll(other.arcs);
        other.arcs.clear();
    }
}
