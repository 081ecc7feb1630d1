/** Broadcast ephemerides, and the satellite positions and clocks that they give. */
@NullMarked
package org.plumbline.gnss.internal.orbits;

import org.jspecify.annotations.NullMarked;
