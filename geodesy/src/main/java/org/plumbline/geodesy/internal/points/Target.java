package org.plumbline.geodesy.internal.points;

import org.plumbline.core.internal.geometry.Vec3;

/**
 * The surveyed centre of a disc.
 *
 * @param place metres, in its list's frame
 * @param check whether it only judges the result
 */
public record Target(String name, Vec3 place, boolean check) {}
