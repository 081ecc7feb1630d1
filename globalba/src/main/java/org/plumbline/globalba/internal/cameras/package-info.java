/** Cameras in the adjustment: their tracks, their calibration, and the loops that their pictures close. */
@NullMarked
package org.plumbline.globalba.internal.cameras;

import org.jspecify.annotations.NullMarked;
