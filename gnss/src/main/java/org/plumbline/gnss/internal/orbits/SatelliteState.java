package org.plumbline.gnss.internal.orbits;

import org.plumbline.core.internal.geometry.Vec3;

/**
 * A satellite at one instant, in the Earth-fixed frame of that instant. The Earth's turn while the signal travels is
 * left to the caller.
 *
 * @param clock how far its clock is ahead of its system's time, in seconds, with the relativistic term and no group delay
 * @param clockDrift in seconds a second
 */
public record SatelliteState(Vec3 position, Vec3 velocity, double clock, double clockDrift) {}
