package org.plumbline.sim.internal;

import java.util.SplittableRandom;
import org.plumbline.core.internal.geometry.Vec3;

/** A receiver's errors, in units of the sigmas that it states. Ask once a fix, in order. */
interface GnssErrors {
    Vec3 next(double seconds);

    /** Gaussian and of unit variance: partly white, and partly lasting for seconds. */
    static GnssErrors asStated(SplittableRandom random) {
        Wander slow = new Wander(6, random);
        return seconds -> slow.at(seconds).times(0.8).plus(Wander.white(random), 0.6);
    }

    /**
     * 1.3 times as large as stated. Most of it lasts about a minute, as multipath does. The white part has heavy tails:
     * in one fix of 25 it is five times its usual size.
     */
    static GnssErrors worn(SplittableRandom random) {
        Wander slow = new Wander(45, random);
        return seconds -> {
            double whiteSigma = random.nextInt(25) == 0 ? 2.5 : 0.5;
            return slow.at(seconds).times(1.1).plus(Wander.white(random), whiteSigma);
        };
    }
}
