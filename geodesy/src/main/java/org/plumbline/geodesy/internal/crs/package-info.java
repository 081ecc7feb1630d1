/** Projected coordinate reference systems: their definitions, datum shifts and geoid grids, to and from WGS 84. */
@NullMarked
package org.plumbline.geodesy.internal.crs;

import org.jspecify.annotations.NullMarked;
