/** Vectors, rotations and poses. */
@NullMarked
package org.plumbline.core.internal.geometry;

import org.jspecify.annotations.NullMarked;
