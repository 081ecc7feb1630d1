/** Inertial navigation on a turning Earth: states, the IMU's errors, preintegration and its factor. */
@NullMarked
package org.plumbline.estimation.internal.inertial;

import org.jspecify.annotations.NullMarked;
