package org.plumbline.globalba.internal.targets;

import org.plumbline.core.internal.geometry.Pose;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * A bright disc in the cloud. Lengths are metres.
 *
 * @param sigma of its centre, along any axis
 * @param time at which half of its returns had been measured
 */
record Disc(Vec3 centre, double radius, double sigma, double time) {
    Disc moved(Pose targetFromWorld) {
        return new Disc(targetFromWorld.times(centre), radius, sigma, time);
    }
}
