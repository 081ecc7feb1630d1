/** Sets of points: voxel grids, moments and plane fits. */
@NullMarked
package org.plumbline.estimation.internal.geometry;

import org.jspecify.annotations.NullMarked;
