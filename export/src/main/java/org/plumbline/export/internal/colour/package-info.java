/** Colours the cloud: picks key pictures, gives each a depth map and an exposure, and finds the nearest that sees each point. */
@NullMarked
package org.plumbline.export.internal.colour;

import org.jspecify.annotations.NullMarked;
