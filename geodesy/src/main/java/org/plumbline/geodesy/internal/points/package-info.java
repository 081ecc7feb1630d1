/** Points on the Earth: GNSS fixes, control points and checkpoints. */
@NullMarked
package org.plumbline.geodesy.internal.points;

import org.jspecify.annotations.NullMarked;
