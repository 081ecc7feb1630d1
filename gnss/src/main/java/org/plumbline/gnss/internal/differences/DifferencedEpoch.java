package org.plumbline.gnss.internal.differences;

import java.util.List;
import org.plumbline.core.internal.geometry.Vec3;

/**
 * The single differences of one epoch of the rover, of which there is at least one. Most of the clocks is taken out of them.
 *
 * @param time GPS seconds, without the error of the rover's clock
 * @param position the rough position that they refer to, in the base's east, north and up
 */
public record DifferencedEpoch(double time, Vec3 position, List<Difference> differences) {}
