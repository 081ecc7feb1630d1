/** Makes one well-calibrated scanner of a rig's, for the estimators to track. */
@NullMarked
package org.plumbline.odometry.internal.rig;

import org.jspecify.annotations.NullMarked;
