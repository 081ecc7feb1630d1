/** WGS 84, the survey's local frame, and GPS time. */
@NullMarked
package org.plumbline.geodesy.internal.frames;

import org.jspecify.annotations.NullMarked;
