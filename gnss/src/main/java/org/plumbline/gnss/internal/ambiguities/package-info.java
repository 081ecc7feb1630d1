/** Integer least squares, and the choice of the ambiguities that are sure enough to fix. */
@NullMarked
package org.plumbline.gnss.internal.ambiguities;

import org.jspecify.annotations.NullMarked;
