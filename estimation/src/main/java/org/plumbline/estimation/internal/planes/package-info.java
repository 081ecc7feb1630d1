/**
 * What odometry and the adjustment share about planes. A cluster is the points that one rigid piece of the survey put on
 * one plane; a twist is a small motion of such a piece, as a turn about the world's axes and a shift.
 */
@NullMarked
package org.plumbline.estimation.internal.planes;

import org.jspecify.annotations.NullMarked;
