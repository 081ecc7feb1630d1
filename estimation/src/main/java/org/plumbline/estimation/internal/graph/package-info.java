/** Least squares: linearised measurements, and the normal equations that they add up to. */
@NullMarked
package org.plumbline.estimation.internal.graph;

import org.jspecify.annotations.NullMarked;
