/** How the sensors are mounted, how noisy the IMU is, and the file that says so. */
@NullMarked
package org.plumbline.estimation.internal.rig;

import org.jspecify.annotations.NullMarked;
