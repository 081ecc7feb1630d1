/** Cameras in the odometry: the visual-inertial sliding window of Bénet, Saidani and Guinamard, and the same tracks as an aid to the scans. */
@NullMarked
package org.plumbline.odometry.internal.visual;

import org.jspecify.annotations.NullMarked;
