/** The ground filter, the search for stray returns, and the terrain model as a GeoTIFF. */
@NullMarked
package org.plumbline.export.internal.ground;

import org.jspecify.annotations.NullMarked;
