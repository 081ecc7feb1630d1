/** E57, as ASTM E2807 lays it out. */
@NullMarked
package org.plumbline.export.internal.e57;

import org.jspecify.annotations.NullMarked;
