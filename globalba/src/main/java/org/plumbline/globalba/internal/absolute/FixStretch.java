package org.plumbline.globalba.internal.absolute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.plumbline.core.internal.geometry.Vec3;
import org.plumbline.geodesy.internal.points.Fix;

/** An unbroken run of fixes of one kind. A wrong ambiguity shifts a whole run alike, so a run is judged as a whole. */
final class FixStretch {
    /** Seconds without a fix that end a stretch. */
    static final double BREAK = 2;

    final List<Fix> fixes = new ArrayList<>();
    /** Whether it is of the best kind that the survey has. */
    final boolean best;

    boolean used;
    /** Once dropped, it is not admitted again. */
    boolean dropped;

    FixStretch(boolean best) {
        this.best = best;
    }

    /** Cuts fixes at gaps, at changes of kind, and where their offset from the path jumps. */
    static List<FixStretch> cut(List<Fix> fixes, Function<Fix, Vec3> offset) {
        Predicate<Fix> isBest = Fix.bestOf(fixes);
        List<FixStretch> stretches = new ArrayList<>();
        for (int i = 0; i < fixes.size(); i++) {
            Fix fix = fixes.get(i);
            Fix last = fixes.get(Math.max(0, i - 1));
            double step = fix.time() - last.time();
            if (i == 0
                    || step > BREAK
                    || isBest.test(fix) != isBest.test(last)
                    || offset.apply(fix).distance(offset.apply(last))
                            > 4 * fix.sigma().norm() + 0.02 + 0.1 * step) {
                stretches.add(new FixStretch(isBest.test(fix)));
            }
            stretches.get(stretches.size() - 1).fixes.add(fix);
        }
        return stretches;
    }

    double start() {
        return fixes.get(0).time();
    }

    double end() {
        return fixes.get(fixes.size() - 1).time();
    }

    double seconds() {
        return end() - start();
    }
}
