/** Calibrating a scanner on the planes of its own cloud: what the stages share of it. */
@NullMarked
package org.plumbline.estimation.internal.calibration;

import org.jspecify.annotations.NullMarked;
